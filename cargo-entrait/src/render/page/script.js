"use strict";
const byId = (id) => document.getElementById(id);
const { title, nodes, edges, layout } = JSON.parse(byId("data").textContent);
const canvas = byId("canvas");
const world = byId("world");
const KINDS = {
  function: "a function as a trait",
  module: "a module as a trait",
  alias: "a name for several traits",
  leaf: "the app implements it",
  port: "an adapter fills it",
  adapter: "fills a port",
  wrapper: "stands before a port's adapter",
  observer: "sees each call of a port",
  param: "a value, found by its type",
};
const MAX_LISTED = 60;
const isFolded = layout.layers.length > 0;

function add(parent, tag, attributes = {}, text = "") {
  const element = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return parent.appendChild(element);
}

// Drawing

function frame(kind, box, label) {
  const group = add(world, "g", { class: kind });
  add(group, "rect", { ...box, rx: 8 });
  add(group, "text", { x: box.x + 9, y: isFolded ? box.y - 10 : box.y + 17 }, label);
}

/** Zoomed out, the labels and the few nodes that matter are enlarged by this, and so stay readable. */
const boost = () => (isFolded ? Math.max(1, 0.95 / view.scale) : 1);

function shownBox(number) {
  const { x, y, width, height } = layout.nodes[number];
  const grown = nodes[number].element.classList.contains("enlarged") ? width * (boost() - 1) : 0;
  return { x: x - grown / 2, y, width: width + grown, height };
}

/** Level at both ends, and within the rectangle that they span. */
function step([x1, y1], [x2, y2]) {
  const middle = (x1 + x2) / 2;
  return `C${middle} ${y1} ${middle} ${y2} ${x2} ${y2}`;
}

function curve(edge) {
  const route = layout.routes[edge];
  if (route) {
    const steps = route.slice(1).map((point, at) => step(route[at], point));
    return `M${route[0].join(" ")}${steps.join("")}`;
  }
  const [from, to] = edges[edge].map(shownBox);
  const x1 = from.x + from.width;
  const y1 = from.y + from.height / 2;
  const x2 = to.x;
  const y2 = to.y + to.height / 2;
  const pull = Math.max(40, (x2 - x1) / 2);
  return `M${x1} ${y1}C${x1 + pull} ${y1} ${x2 - pull} ${y2} ${x2} ${y2}`;
}

function arrow(parent, edge, kind = "") {
  const [from, to] = edges[edge].map((number) => nodes[number].kind);
  const fills = from === "port" && to === "adapter" ? "fills" : "";
  add(parent, "path", { class: `edge ${fills} ${kind}`, d: curve(edge) });
}

layout.layers.forEach((box, depth) => frame("layer", box, depth ? `${depth + 1}` : "layer 1"));
layout.crates.forEach(([name, box]) => frame("crate", box, name));
const routes = add(world, "g", { class: "routes" });
layout.routes.forEach((_, edge) => arrow(routes, edge));
nodes.forEach((node, number) => {
  const box = layout.nodes[number];
  const element = add(world, "g", { class: `node ${node.kind}`, "data-path": node.path });
  add(element, "rect", { ...box, rx: 5 });
  if (node.within) {
    add(element, "rect", { class: "unit", x: box.x + 3, y: box.y + 3, width: box.width - 6, height: box.height - 6, rx: 3 });
  }
  add(element, "text", { x: box.x + box.width / 2, y: box.y + box.height / 2 }, node.name);
  add(element, "title", {}, `${node.kind} ${node.path}`);
  element.addEventListener("click", () => hasDragged || choose(number));
  element.addEventListener("pointerenter", () => chosen === null && drawArrows(number));
  element.addEventListener("pointerleave", () => chosen === null && overlay.replaceChildren());
  Object.assign(node, { element, needs: [], needed: [] });
});
edges.forEach(([from, to], edge) => {
  nodes[from].needs.push(edge);
  nodes[to].needed.push(edge);
});
const overlay = add(world, "g");

function drawArrows(number) {
  overlay.replaceChildren();
  // Enlarged nodes come to the front, and must not hide an arrow.
  world.append(overlay);
  for (const kind of ["needs", "needed"]) nodes[number][kind].forEach((edge) => arrow(overlay, edge, kind));
}

// Pan and zoom

let view = { x: 0, y: 0, scale: 1 };
let hasDragged = false;

function show(next) {
  view = next;
  world.setAttribute("transform", `translate(${view.x} ${view.y}) scale(${view.scale})`);
  world.style.setProperty("--boost", boost());
  if (chosen !== null) drawArrows(chosen);
}

function fit(boxes, margin = 80) {
  if (!boxes.length) return;
  const extreme = (pick, value) => boxes.map(value).reduce((a, b) => pick(a, b));
  const left = extreme(Math.min, (it) => it.x);
  const right = extreme(Math.max, (it) => it.x + it.width);
  const top = extreme(Math.min, (it) => it.y) - 26;
  const bottom = extreme(Math.max, (it) => it.y + it.height);
  const { width, height } = canvas.getBoundingClientRect();
  const scale = Math.min(1.4, (width - margin) / (right - left), (height - margin / 2) / (bottom - top));
  show({ x: (width - (left + right) * scale) / 2, y: (height - (top + bottom) * scale) / 2, scale });
}

function zoom(factor, x = canvas.clientWidth / 2, y = canvas.clientHeight / 2) {
  const scale = Math.min(6, Math.max(0.02, view.scale * factor));
  const change = scale / view.scale;
  show({ x: x - (x - view.x) * change, y: y - (y - view.y) * change, scale });
}

const fitAll = () => fit([...layout.crates.map(([, box]) => box), ...layout.layers]);
addEventListener("resize", fitAll);
byId("fit").addEventListener("click", fitAll);
byId("zoom-in").addEventListener("click", () => zoom(1.4));
byId("zoom-out").addEventListener("click", () => zoom(1 / 1.4));
canvas.addEventListener("wheel", (event) => {
  event.preventDefault();
  const { left, top } = canvas.getBoundingClientRect();
  zoom(Math.exp(-event.deltaY / 400), event.clientX - left, event.clientY - top);
}, { passive: false });
canvas.addEventListener("pointerdown", (start) => {
  const from = view;
  const drag = (event) => {
    const dx = event.clientX - start.clientX;
    const dy = event.clientY - start.clientY;
    hasDragged ||= Math.hypot(dx, dy) > 4;
    if (hasDragged) show({ ...from, x: from.x + dx, y: from.y + dy });
  };
  hasDragged = false;
  addEventListener("pointermove", drag);
  addEventListener("pointerup", () => removeEventListener("pointermove", drag), { once: true });
});

// Choosing and searching

let chosen = null;

function light(lit, reached = new Set()) {
  world.classList.toggle("focused", lit !== null);
  nodes.forEach(({ element }, number) => {
    element.classList.toggle("lit", lit?.has(number) ?? false);
    element.classList.toggle("reached", reached.has(number));
    element.classList.toggle("chosen", number === chosen);
    if (element.classList.toggle("enlarged", isFolded && lit?.size <= 20 && lit.has(number))) world.append(element);
  });
}

const neighbours = (number, kind) => nodes[number][kind].map((edge) => edges[edge][kind === "needs" ? 1 : 0]);
const around = (number) => [number, ...neighbours(number, "needs"), ...neighbours(number, "needed")];

function goTo(number) {
  choose(number);
  if (isFolded) fit(around(number).map((it) => layout.nodes[it]), 220);
}

function list(parent, heading, numbers) {
  const section = add(parent, "section");
  add(section, "h3", {}, `${heading} (${numbers.length})`);
  for (const number of numbers.slice(0, MAX_LISTED)) {
    const { kind, name, path } = nodes[number];
    add(section, "button", { class: `link ${kind}`, title: path }, name).addEventListener("click", () => goTo(number));
  }
  if (numbers.length > MAX_LISTED) add(section, "p", {}, `and ${numbers.length - MAX_LISTED} more`);
}

function choose(number) {
  const details = byId("details");
  chosen = number;
  details.replaceChildren();
  byId("matches").replaceChildren();
  details.hidden = number === null;
  byId("help").hidden = number !== null;
  overlay.replaceChildren();
  if (number === null) return light(null);

  const { name, kind, path, place, docs, within, layers } = nodes[number];
  add(details, "h2", {}, name);
  add(details, "p", { class: "path" }, `${kind} ${path}`);
  if (place) add(details, "p", { class: "place" }, place);
  if (within) add(details, "p", { class: "within" }, `Opens a unit of work: ${within}`);
  if (docs) add(details, "p", { class: "docs" }, docs);
  const numberOf = (layer) => nodes.findIndex((it) => it.path === layer.path);
  for (const app of new Set(layers.map((it) => it.app))) {
    list(details, `Layers in ${app}, outermost first`, layers.filter((it) => it.app === app).map(numberOf));
  }
  list(details, kind === "port" ? "Adapters and needs" : "Needs", neighbours(number, "needs"));
  list(details, { adapter: "Fills", wrapper: "Wraps", observer: "Observes" }[kind] ?? "Needed by", neighbours(number, "needed"));
  const reached = new Set([number]);
  for (const next of reached) neighbours(next, "needs").forEach((it) => reached.add(it));
  light(new Set(around(number)), reached);
  drawArrows(number);
}

function search() {
  const simple = (text) => text.toLowerCase().replaceAll("_", "");
  const query = simple(byId("search").value.trim());
  choose(null);
  if (!query) return [];
  const rank = ({ name }) => (simple(name) === query ? 0 : simple(name).includes(query) ? 1 : 2);
  const found = [...nodes.keys()].filter((it) => simple(nodes[it].path).includes(query));
  found.sort((a, b) => rank(nodes[a]) - rank(nodes[b]));
  list(byId("matches"), "Matches", found);
  byId("help").hidden = true;
  light(new Set(found));
  return found;
}

byId("search").addEventListener("input", search);
byId("search").addEventListener("keydown", (event) => event.key === "Enter" && search().slice(0, 1).forEach(goTo));
canvas.addEventListener("click", (event) => hasDragged || event.target.closest(".node") || choose(null));
addEventListener("keydown", (event) => event.key === "Escape" && choose(null));

document.title = byId("title").textContent = title;
const count = (number, word) => `${number.toLocaleString("en")} ${word}${number === 1 ? "" : "s"}`;
const folded = isFolded ? " Each layer needs those to its right. Point at an item to see its arrows." : "";
byId("summary").textContent = `${count(nodes.length, "item")} in ${count(layout.crates.length, "crate")}.${folded}`;
for (const [kind, meaning] of Object.entries(KINDS)) {
  if (!nodes.some((node) => node.kind === kind)) continue;
  add(byId("legend"), "dt", { class: kind }, kind);
  add(byId("legend"), "dd", {}, meaning);
}
if (nodes.some((node) => node.within)) {
  add(byId("legend"), "dt", { class: "function unit" }, "within");
  add(byId("legend"), "dd", {}, "opens a unit of work");
}
fitAll();

//! The page in headless Chromium, through `chromedriver` on the path. `.ci/tool` runs these.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

use fantoccini::actions::{InputSource, MOUSE_BUTTON_LEFT, MouseActions, PointerAction};
use fantoccini::{Client, ClientBuilder, Locator};
use hyper_util::client::legacy::connect::HttpConnector;
use serde_json::json;

use crate::workspace::Workspace;

struct Driver(Child);

impl Drop for Driver {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// Runs `test` on the page of some crates, and closes the browser even if that fails.
async fn on_page<F: Future<Output = ()> + Send + 'static>(
    crates: &[(&str, &str)],
    test: impl FnOnce(Client) -> F,
) {
    let workspace = Workspace::new(crates);
    workspace.entrait("graph -o graph.html").expect(0);
    let mut driver = Driver(
        Command::new("chromedriver").arg("--port=0").stdout(Stdio::piped()).spawn().unwrap(),
    );
    let mut lines = BufReader::new(driver.0.stdout.as_mut().unwrap()).lines().map(Result::unwrap);
    let port = lines
        .find_map(|it| {
            Some(it.split_once("successfully on port ")?.1.trim_end_matches('.').to_owned())
        })
        .unwrap();
    let flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
                 --disable-component-update --disable-sync --window-size=1400,900";
    let is_root = workspace.run("id", "-u").expect(0).trim() == "0";
    let flags = Vec::from_iter(flags.split_whitespace().chain(is_root.then_some("--no-sandbox")));
    let options =
        [("goog:chromeOptions".to_owned(), json!({ "args": flags }))].into_iter().collect();
    let browser = ClientBuilder::new(HttpConnector::new())
        .capabilities(options)
        .connect(&format!("http://127.0.0.1:{port}"))
        .await
        .unwrap();
    browser.goto(&format!("file://{}", workspace.path("graph.html").display())).await.unwrap();
    let outcome = tokio::spawn(test(browser.clone())).await;
    browser.close().await.unwrap();
    outcome.unwrap();
}

async fn texts(page: &Client, selector: &str) -> Vec<String> {
    let mut texts = Vec::new();
    for element in page.find_all(Locator::Css(selector)).await.unwrap() {
        texts.push(element.text().await.unwrap());
    }
    texts
}

async fn click(page: &Client, selector: &str) {
    page.find(Locator::Css(selector)).await.unwrap().click().await.unwrap();
}

async fn search(page: &Client, keys: &str) {
    page.find(Locator::Id("search")).await.unwrap().send_keys(keys).await.unwrap();
}

const SMALL: &str = "use entrait::*;
#[entrait] pub trait Clock {}
/// Ends with </script><script>document.title = 'taken'</script><img src=x> <!--
#[entrait(pub Stamp)] fn stamp(_: &impl Clock) {}
#[entrait(pub StampAll)] fn stamp_all(_: &impl Stamp) {}";

#[tokio::test]
#[ignore = "needs chromedriver"]
async fn a_click_shows_the_needs_the_place_and_the_docs_as_text() {
    on_page(&[("rules", SMALL)], |page| async move {
        click(&page, "[data-path='rules::Stamp']").await;
        assert_eq!(
            texts(&page, "#details section").await,
            ["Needs (1)\nClock", "Needed by (1)\nStampAll"]
        );
        assert_eq!(texts(&page, ".place").await, ["rules/src/lib.rs:4"]);
        assert_eq!(
            texts(&page, ".docs").await,
            [SMALL.lines().nth(2).unwrap().trim_start_matches("/// ")]
        );
        assert!(texts(&page, "img").await.is_empty() && page.title().await.unwrap() != "taken");
        click(&page, "#details .link.leaf").await;
        assert_eq!(texts(&page, "#details h2").await, ["Clock"]);
    })
    .await;
}

#[tokio::test]
#[ignore = "needs chromedriver"]
async fn search_pan_and_zoom() {
    on_page(&[("rules", SMALL)], |page| async move {
        search(&page, "stamp").await;
        assert_eq!(texts(&page, "#matches .link").await, ["Stamp", "StampAll"]);
        assert_eq!(texts(&page, ".node.lit text").await, ["Stamp", "StampAll"]);
        search(&page, "_a\n").await;
        assert_eq!(texts(&page, "#details h2").await, ["StampAll"]);

        let node = page.find(Locator::Css(".node.leaf")).await.unwrap();
        let (x, _, width, _) = node.rectangle().await.unwrap();
        let drag = MouseActions::new("mouse".to_owned())
            .then(PointerAction::MoveTo { duration: None, x: 600.0, y: 50.0 })
            .then(PointerAction::Down { button: MOUSE_BUTTON_LEFT })
            .then(PointerAction::MoveBy { duration: None, x: 80.0, y: 0.0 })
            .then(PointerAction::Up { button: MOUSE_BUTTON_LEFT });
        page.perform_actions(drag).await.unwrap();
        assert_eq!((node.rectangle().await.unwrap().0 - x).round(), 80.0);
        click(&page, "#zoom-in").await;
        assert!(node.rectangle().await.unwrap().2 > width * 1.3);
    })
    .await;
}

#[tokio::test]
#[ignore = "needs chromedriver"]
async fn a_large_graph_is_folded_into_layers_and_shows_the_arrows_of_one_node() {
    let function = |number: usize| {
        let needs = number
            .checked_sub(100)
            .map_or("Sized".to_owned(), |below| format!("F{below} + F{}", below / 100 * 100));
        format!("#[entrait::entrait(pub F{number})] fn f{number}(_: &(impl {needs} + Send)) {{}}\n")
    };
    let code = String::from_iter((0..300).map(function));
    on_page(&[("rules", &code)], |page| async move {
        assert_eq!(texts(&page, ".layer text").await, ["layer 1", "2", "3"]);
        assert_eq!(texts(&page, ".edge").await.len(), 0);
        search(&page, "f150\n").await;
        assert_eq!(texts(&page, ".node.lit text").await, ["F0", "F150", "F250", "F50"]);
        assert_eq!(texts(&page, ".edge").await.len(), 3);
        assert_eq!(texts(&page, "#world > :last-child .edge").await.len(), 3, "they are in front");
    })
    .await;
}

/// Walks along each arrow as it is drawn, and gives the nodes and titles that it enters.
const CROSSED: &str = "
const crossed = new Set();
for (const obstacle of document.querySelectorAll('.node, .crate text')) {
  const box = obstacle.getBBox();
  for (const arrow of document.querySelectorAll('.edge')) {
    for (let along = 0; along < arrow.getTotalLength(); along += 4) {
      const { x, y } = arrow.getPointAtLength(along);
      const isAcross = x > box.x + 1 && x < box.x + box.width - 1;
      if (isAcross && y > box.y && y < box.y + box.height) crossed.add(obstacle.textContent);
    }
  }
}
return [...crossed];";

#[tokio::test]
#[ignore = "needs chromedriver"]
async fn arrows_keep_clear_of_nodes_and_titles_and_units_and_layers_are_shown() {
    let rules = "use entrait::*;
        pub struct Atomic;
        #[entrait(port)] pub trait Mail { fn send(&self) {} }
        #[entrait(port)] pub trait Tasks { fn start(&self) {} }
        #[entrait(port)] pub trait Orders { fn add(&self) {} }
        #[entrait(pub Place)] fn place(_: &impl Orders) {}
        #[entrait(pub Checkout, within = Atomic)]
        fn checkout(_: &(impl Place + Mail + Tasks)) -> Result<(), ()> { Ok(()) }";
    let server = "pub struct Background; impl rules::Tasks for Background {}
        pub struct LoggedMail; impl rules::Mail for LoggedMail {}
        pub struct Retry; #[entrait::entrait] impl rules::WrapMail for Retry {}
        pub struct Limit; #[entrait::entrait] impl rules::WrapMail for Limit {}
        #[entrait::entrait_app] pub struct App(
            #[entrait(wraps(rules::Mail))] Retry,
            #[entrait(wraps(rules::Mail))] Limit,
            #[entrait(provides(rules::Mail))] LoggedMail,
        );";
    on_page(&[("rules", rules), ("a_server_with_a_long_name", server)], |page| async move {
        assert_eq!(texts(&page, ".edge").await.len(), 8);
        assert_eq!(page.execute(CROSSED, Vec::new()).await.unwrap(), json!([]));
        assert_eq!(texts(&page, ".node:has(.unit) text").await, ["Checkout"]);
        click(&page, "[data-path='rules::Checkout']").await;
        assert_eq!(texts(&page, "#details .within").await, ["Opens a unit of work: Atomic"]);
        click(&page, "[data-path='rules::Mail']").await;
        assert_eq!(texts(&page, "#details section:first-of-type .link").await, ["Retry", "Limit"]);
    })
    .await;
}

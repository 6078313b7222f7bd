//! What the generated blueprints build, and the rules that their logs must keep.

use std::cell::{Cell, RefCell};

/// The singleton of this number.
pub struct Value<const N: usize>;

/// A call of a value's constructor or hook. It is also the error when that call fails.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// Of the constructor.
    Built(usize),
    /// Of the hook.
    Stopped(usize),
}

/// What the generator knows of a singleton.
pub struct Node {
    /// What its constructor and its hook take.
    pub needs: &'static [usize],
    /// Whether the constructor returns a `Result`.
    pub can_fail: bool,
    /// The same of its hook, if it has one.
    pub hook: Option<bool>,
}

thread_local! {
    static LOG: RefCell<Vec<Event>> = const { RefCell::new(Vec::new()) };
    static FAILING: Cell<[Option<Event>; 2]> = const { Cell::new([None; 2]) };
}

fn happen(event: Event) -> Result<(), Event> {
    LOG.with_borrow_mut(|log| log.push(event));
    if FAILING.get().contains(&Some(event)) { Err(event) } else { Ok(()) }
}

/// The body of every constructor.
pub fn built<const N: usize>() -> Result<Value<N>, Event> {
    happen(Event::Built(N)).map(|()| Value)
}

/// The body of every hook.
pub fn stopped(value: usize) -> Result<(), Event> {
    happen(Event::Stopped(value))
}

/// Builds and stops an app with each pair of calls failing, and checks what happened.
pub fn check(nodes: &[Node], supplied: Option<usize>, run: impl Fn() -> Result<(), Event>) {
    let mut failures = vec![None];
    for (index, node) in nodes.iter().enumerate() {
        failures.extend(node.can_fail.then_some(Some(Event::Built(index))));
        failures.extend((node.hook == Some(true)).then_some(Some(Event::Stopped(index))));
    }
    for failing in failures.iter().flat_map(|a| failures.iter().map(move |b| [*a, *b])) {
        FAILING.set(failing);
        let result = run();
        let log = LOG.take();
        let first_failure = log.iter().copied().find(|it| failing.contains(&Some(*it)));
        assert_eq!(result.err(), first_failure, "{log:?}");
        check_log(nodes, supplied, &log, first_failure);
    }
}

fn check_log(nodes: &[Node], supplied: Option<usize>, log: &[Event], failure: Option<Event>) {
    let at = |event| log.iter().position(|it| *it == event);
    let is_complete = !matches!(failure, Some(Event::Built(_)));
    assert!(log.iter().enumerate().all(|(index, it)| at(*it) == Some(index)), "twice: {log:?}");
    for (index, node) in nodes.iter().enumerate() {
        let built = at(Event::Built(index));
        let stopped = at(Event::Stopped(index));
        let is_there = if supplied == Some(index) {
            assert_eq!(built, None, "a supplied value's constructor ran: {log:?}");
            let is_needed = |(user, it): (usize, &Node)| {
                it.needs.contains(&index) && at(Event::Built(user)).is_some()
            };
            is_complete || stopped.is_some() || nodes.iter().enumerate().any(is_needed)
        } else {
            assert!(built.is_some() || !is_complete, "{index} was not built: {log:?}");
            built.is_some() && failure != Some(Event::Built(index))
        };
        assert_eq!(stopped.is_some(), is_there && node.hook.is_some(), "{index} in {log:?}");
        for (other, earlier) in (0..nodes.len()).map(|other| (other, at(Event::Built(other)))) {
            let is_needed = node.needs.contains(&other);
            assert!(!is_needed || built.is_none() || earlier < built, "{index} is early: {log:?}");
            let is_older = is_needed || (earlier.is_some() && earlier < built);
            let later = at(Event::Stopped(other)).filter(|_| is_older);
            assert!(later.is_none() || stopped < later, "{index} is stopped late: {log:?}");
        }
    }
}

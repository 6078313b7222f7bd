//! What is built when, and what `build` and `enter` look like.

use std::cell::Cell;
use std::sync::Arc;

use entrait::*;

use crate::support::{implements, sendable};

thread_local!(static TICKETS: Cell<u32> = const { Cell::new(0) });

struct Port(&'static str);
struct Listener(u16);
struct Serial(u32);
struct Ticket(u32);
struct Token(u32);
struct Caller(u32);
struct Trace(u32, u32);

#[derive(Debug, PartialEq)]
enum Failure {
    Parse,
    Denied,
}

impl From<std::num::ParseIntError> for Failure {
    fn from(_: std::num::ParseIntError) -> Self {
        Self::Parse
    }
}

#[entrait(DirectoryImpl, delegate_by = DelegateDirectory)]
trait Directory {
    fn look_up(&self, token: u32) -> u32;
}

struct ByPort;

#[entrait]
impl DirectoryImpl for ByPort {
    fn look_up(deps: &impl ParamRef<Listener>, token: u32) -> u32 {
        u32::from(deps.param_ref().0) + token
    }
}

#[entrait_blueprint(
    app(App, inputs(Port), select(DelegateDirectory = ByPort), error = Failure),
    scope(Private, inputs(Token), builds(Caller, Trace), error = Failure),
    scope(Public, builds(Trace, Ticket), error = Failure),
    scope(Bare),
)]
mod wiring {
    use super::*;

    #[scoped]
    async fn caller(deps: &impl Directory, token: &Token) -> Result<Caller, Failure> {
        tokio::task::yield_now().await;
        if token.0 == 0 { Err(Failure::Denied) } else { Ok(Caller(deps.look_up(token.0))) }
    }

    #[scoped]
    fn trace(owned: Ticket, lent: &Ticket) -> Trace {
        Trace(owned.0, lent.0)
    }

    #[transient]
    fn ticket() -> Ticket {
        Ticket(TICKETS.replace(TICKETS.get() + 1))
    }

    #[singleton]
    fn serial(ticket: Ticket) -> Serial {
        Serial(ticket.0)
    }

    #[singleton]
    fn listener(port: &Port) -> Result<Listener, std::num::ParseIntError> {
        port.0.parse().map(Listener)
    }

    #[cfg(any())]
    #[singleton]
    fn other_listener() -> Listener {
        Listener(0)
    }

    #[scoped]
    #[expect(dead_code, reason = "nothing needs it")]
    fn unneeded() -> u8 {
        unreachable!()
    }
}

#[test]
fn a_singleton_is_built_once_and_a_transient_for_each_use() {
    let app = App::build(Port("80")).unwrap();
    for first in [1, 4] {
        // Neither async nor fallible, since nothing that it runs is.
        let scope = Public::enter(&app);
        let trace: &Trace = scope.param_ref();
        let ticket: &Ticket = scope.param_ref();
        let serial: &Serial = scope.param_ref();
        assert_eq!((serial.0, trace.0, trace.1, ticket.0), (0, first, first + 1, first + 2));
    }
}

#[test]
fn a_scope_builds_only_what_it_needs() {
    let app = App::build(Port("80")).unwrap();
    let before = TICKETS.get();
    assert_eq!(Bare::enter(&app).look_up(1), 81);
    assert_eq!(TICKETS.get(), before);
    assert!(!implements!(Impl<Scope<&'static Impl<App>, App, Public>>: ParamRef<Caller>));
}

#[tokio::test]
async fn errors_convert_and_values_can_be_taken() {
    assert_eq!(App::build(Port("x")).err(), Some(Failure::Parse));
    let app = Arc::new(App::build(Port("80")).unwrap());
    assert_eq!(Private::enter(&*app, Token(0)).await.err(), Some(Failure::Denied));
    let scope = sendable(Private::enter(app, Token(2))).await.unwrap();
    let (rest, caller) = ParamTake::<Caller>::param_take(scope);
    assert_eq!((caller.0, ParamRef::<Token>::param_ref(&rest).0), (82, 2));
}

#[test]
fn a_scope_may_hold_more_values_than_a_context() {
    macro_rules! many {
        ($($row:literal)*) => {
            #[entrait_blueprint(app(Small), scope(Large, builds(u8), inputs($(
                [u8; $row], [u16; $row], [u32; $row], [u64; $row],
                [i8; $row], [i16; $row], [i32; $row], [i64; $row],
            )*)))]
            #[allow(clippy::too_many_arguments, reason = "so many inputs are the point")]
            mod large {
                #[scoped]
                fn length(last: &[i64; 8]) -> u8 {
                    last.len().try_into().unwrap()
                }
            }
            let app = Small::build();
            let scope = Large::enter(&app, $(
                [0; $row], [0; $row], [0; $row], [0; $row],
                [0; $row], [0; $row], [0; $row], [0; $row],
            )*);
            assert_eq!(Param::<u8>::param(&scope), 8);
        };
    }
    many!(1 2 3 4 5 6 7 8);
}

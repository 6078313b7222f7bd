//! Setting two context values and reading them. The full context passes through `black_box`,
//! so that the values are really stored and loaded.

#[derive(Clone)]
struct User(u64);
#[derive(Clone)]
struct Trace(u64);

/// Sets and reads through the `Param` traits that are in scope.
macro_rules! set_and_read {
    ($empty:expr, $user:expr, $trace:expr) => {{
        let full = $empty.param_set(User($user)).param_set(Trace($trace));
        let full = std::hint::black_box(&full);
        ParamRef::<User>::param_ref(full).0 + ParamRef::<Trace>::param_ref(full).0
    }};
}

/// With entrait.
pub mod ours {
    use super::{Trace, User};
    use entrait::*;

    #[entrait_context]
    struct Meta {
        user: User,
        trace: Trace,
    }

    /// The context holds the values.
    #[inline(never)]
    pub fn by_value(user: u64, trace: u64) -> u64 {
        set_and_read!(Meta::new(), user, trace)
    }

    /// A store holds the values.
    #[inline(never)]
    pub fn in_place(user: u64, trace: u64) -> u64 {
        let mut store = MetaStore::default();
        set_and_read!(store.handler(), user, trace)
    }
}

/// With certain-map.
#[allow(unsafe_op_in_unsafe_fn, reason = "in the output of `certain_map!`")]
pub mod certain {
    use super::{Trace, User};
    use certain_map::{ParamRef, ParamSet, certain_map};

    certain_map! {
        #[style = "unfilled"]
        struct Unfilled {
            user: User,
            trace: Trace,
        }
    }

    certain_map! {
        struct Prefilled {
            user: User,
            trace: Trace,
        }
    }

    /// The context holds the values.
    #[inline(never)]
    pub fn by_value(user: u64, trace: u64) -> u64 {
        set_and_read!(Unfilled::new(), user, trace)
    }

    /// A store holds the values.
    #[inline(never)]
    pub fn in_place(user: u64, trace: u64) -> u64 {
        let mut store = Prefilled::new();
        set_and_read!(store.handler(), user, trace)
    }
}

/// With `http::Extensions`.
#[inline(never)]
pub fn extensions(user: u64, trace: u64) -> u64 {
    let mut map = http::Extensions::new();
    map.insert(User(user));
    map.insert(Trace(trace));
    let map = std::hint::black_box(&map);
    map.get::<User>().expect("it was set").0 + map.get::<Trace>().expect("it was set").0
}

//! An app that another crate nests in its own.

use std::sync::atomic::{AtomicBool, Ordering};

use entrait::{entrait, entrait_blueprint};

/// A port that the app provides.
#[entrait(port)]
pub trait Mail {
    /// Sends one.
    fn send(&self) -> &'static str;
}

/// A value that the app lends.
pub struct Pool {
    /// How many connections it has.
    pub size: u8,
    /// Whether it has been stopped.
    pub is_closed: AtomicBool,
}

impl Pool {
    /// An open pool.
    pub fn new(size: u8) -> Self {
        Self { size, is_closed: AtomicBool::new(false) }
    }
}

struct Smtp;

impl Mail for Smtp {
    fn send(&self) -> &'static str {
        "sent"
    }
}

#[entrait_blueprint(app(pub Infrastructure, inputs(u8)))]
mod wiring {
    use super::*;

    #[singleton]
    fn pool(size: &u8) -> Pool {
        Pool::new(*size)
    }

    #[singleton(provides(Mail))]
    fn smtp() -> Smtp {
        Smtp
    }

    #[stop]
    fn close(pool: &Pool) {
        pool.is_closed.store(true, Ordering::Relaxed);
    }
}

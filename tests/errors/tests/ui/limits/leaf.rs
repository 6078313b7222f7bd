//! What a leaf cannot forward.
use entrait::*;

use std::sync::Arc;

#[entrait]
trait Shared { fn start(self: Arc<Self>); }

#[entrait]
trait Merge: Sized { fn merge(&self, others: &[Self]); }

#[entrait]
trait Empty: Sized { const NONE: Option<Self>; }

#[entrait]
trait Convert { fn convert<U>(&self) -> U where Self: Into<U>; }

fn uses<D: Shared + Merge + Empty + Convert + Into<u8>>(deps: Arc<D>) {
    deps.merge(&[]);
    let _: (_, u8) = (D::NONE, deps.convert());
    deps.start();
}

fn main() {}

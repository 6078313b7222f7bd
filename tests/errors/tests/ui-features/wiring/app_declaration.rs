//! Mistakes in `#[entrait_app]`.
use std::fmt::Debug;

use entrait::*;

#[entrait(RepoImpl, delegate_by = DelegateRepo)]
trait Repo {}
struct Sql;
#[entrait]
impl RepoImpl for Sql {}

#[entrait_app(select(DelegateRepo = Sql, DelegateRepo = Sql, Sql))]
struct App {
    primary: u16,
    replica: u16,
    #[entrait(skp)]
    hidden: u16,
    #[entrait]
    bare: u8,
    #[entrait(ref)]
    nameless: u32,
    #[entrait(ref = dyn Debug)]
    first: i8,
    #[entrait(ref = dyn Debug, skip = 1)]
    second: i16,
}

#[entrait_app(select)]
struct Unlisted;

assert_wired!(App: Repo, ParamRef<u16>);

fn main() {}

//! An adapter module that does not name its type or its target trait.
use entrait::*;

#[entrait(RepoImpl, delegate_by = DelegateRepo)]
trait Repo { fn load(&self); }

#[entrait_impl]
mod unmarked {
    pub struct Sql;
    pub fn load(_: &impl Sized) {}
}

#[entrait_impl]
mod no_target {
    #[derive_impl]
    pub struct Sql;
    pub fn load(_: &impl Sized) {}
}

#[entrait_impl]
mod on_function {
    #[derive_impl(super::RepoImpl)]
    pub fn load(_: &impl Sized) {}
}

fn main() {
    let _ = (unmarked::Sql, no_target::Sql);
    unmarked::load(&());
    no_target::load(&());
    on_function::load(&());
}

//! Associated types that are named again: in bounds, in each other, and by the deps.

use entrait::*;

#[test]
fn a_where_clause_on_an_associated_type_holds_in_leaves_and_ports() {
    #[entrait]
    trait Source
    where
        Self::Id: Clone,
    {
        type Id;
        fn first(&self) -> Self::Id;
    }

    #[entrait(CopierImpl, delegate_by = DelegateCopier)]
    trait Copier
    where
        Self::Id: Clone,
    {
        type Id;
        fn copy(&self, id: &Self::Id) -> Self::Id {
            id.clone()
        }
    }

    struct App;
    #[entrait]
    impl CopierImpl for App {
        type Id = u8;
    }
    impl Source for App {
        type Id = u8;
        fn first(&self) -> u8 {
            4
        }
    }
    impl DelegateCopier<Self> for App {
        type Target = Self;
    }

    let app = Impl::new(App);
    assert_eq!(app.copy(&Source::first(&app)), 4);
}

#[test]
fn one_type_of_an_adapter_names_another() {
    #[entrait(RowsImpl, delegate_by = DelegateRows)]
    trait Rows {
        type Row;
        type All: Iterator<Item = Self::Row>;
        fn all(&self) -> Self::All;
    }

    struct Memory;
    #[entrait]
    impl RowsImpl for Memory {
        type All = std::vec::IntoIter<Self::Row>;
        type Row = u8;
        fn all<D>(_: &D) -> Self::All {
            vec![1, 2].into_iter()
        }
    }
    impl DelegateRows<Self> for () {
        type Target = Memory;
    }

    assert_eq!(Impl::new(()).all().sum::<u8>(), 3);
}

#[test]
fn the_deps_bound_an_associated_type_with_impl_trait() {
    #[entrait]
    trait Keyed {
        type Key;
        fn key(&self) -> Self::Key;
    }
    impl Keyed for u8 {
        type Key = u8;
        fn key(&self) -> u8 {
            *self
        }
    }

    #[entrait(Label)]
    fn label(deps: &impl Keyed<Key = impl ToString>) -> String {
        deps.key().to_string()
    }

    assert_eq!(Impl::new(7).label(), "7");
}

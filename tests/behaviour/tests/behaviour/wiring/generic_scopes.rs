//! A function may leave a scope's pointer and context open, even for a `'static` port.

use std::ops::Deref;
use std::sync::Arc;

use entrait::contexts::ChildOf;
use entrait::*;

#[entrait(port)]
trait Clock: Send + Sync + 'static {
    fn now(&self) -> u8;
}

#[entrait(ZoneImpl, delegate_by = DelegateZone)]
trait Zone: 'static {
    fn offset(&self) -> u8;
}

struct Fixed;

#[entrait]
impl ClockImpl for Fixed {
    fn now(_: &impl Sized) -> u8 {
        7
    }
}

#[entrait]
impl ZoneImpl for Fixed {
    fn offset(_: &impl Sized) -> u8 {
        1
    }
}

#[entrait_app(select(Clock = Fixed, DelegateZone = Fixed))]
struct App {}

type AnyScope<P, C> = Impl<Scope<P, App, C>>;

fn any_context<C: Send + Sync + 'static>(scope: &AnyScope<Arc<Impl<App>>, C>) -> u8 {
    scope.now() + scope.offset()
}

fn any_pointer<P, C>(scope: &AnyScope<P, C>) -> u8
where
    P: Deref<Target = Impl<App>> + Send + Sync + 'static,
    C: ChildOf<App> + Send + Sync + 'static,
{
    scope.now() + scope.offset()
}

fn any_scope<P: Send + Sync + 'static, C: Send + Sync + 'static>(scope: &AnyScope<P, C>) -> u8 {
    scope.now() + scope.offset()
}

#[test]
fn a_static_port_asks_only_for_its_supertraits() {
    let scope = Scope::enter(Arc::new(Impl::new(App {})), ());
    assert_eq!([any_context(&scope), any_pointer(&scope), any_scope(&scope)], [8; 3]);
}

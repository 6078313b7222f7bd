//! The library's own traits that an erased function may ask for.

use alloc::boxed::Box;

use super::Erased;
use crate::wiring::param::{Param, ParamMaybeRef, ParamRef};
use crate::wiring::units::on_commit::OnCommit;

impl<X: ?Sized, T: ?Sized + ParamRef<X>> ParamRef<X> for Erased<'_, T> {
    fn param_ref(&self) -> &X {
        self.0.param_ref()
    }
}

impl<X, T: ?Sized + Param<X>> Param<X> for Erased<'_, T> {
    fn param(&self) -> X {
        self.0.param()
    }
}

impl<X, T: ?Sized + ParamMaybeRef<X>> ParamMaybeRef<X> for Erased<'_, T> {
    fn param_maybe_ref(&self) -> Option<&X> {
        self.0.param_maybe_ref()
    }
}

impl<T: ?Sized + OnCommit> OnCommit for Erased<'_, T> {
    fn on_commit(&self, action: impl FnOnce() + Send + 'static) {
        self.0.__on_commit_boxed(Box::new(action));
    }
}

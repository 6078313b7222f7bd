//! A singleton that fakes may make needless.

use core::ops::{Deref, DerefMut};

/// The singleton, if it was built.
#[derive(Clone)]
pub struct Spared<T>(pub Option<T>);

impl<T> Deref for Spared<T> {
    type Target = T;

    #[inline]
    #[track_caller]
    fn deref(&self) -> &T {
        let Some(value) = &self.0 else { missing::<T>() };
        value
    }
}

impl<T> DerefMut for Spared<T> {
    #[inline]
    #[track_caller]
    fn deref_mut(&mut self) -> &mut T {
        let Some(value) = &mut self.0 else { missing::<T>() };
        value
    }
}

#[cold]
#[track_caller]
fn missing<T>() -> ! {
    panic!(
        "`{}` was not built, since each of its ports has a fake; if the test reads it, supply one with `App::with`",
        core::any::type_name::<T>()
    )
}

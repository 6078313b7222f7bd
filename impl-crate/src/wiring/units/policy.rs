//! Tells whether a `retry` policy is sync or async.
//!
//! This is a step of its own, so that one that is neither gets one error. Its type is then unknown,
//! and the compiler says nothing of what follows.

/// A policy that answers at once.
pub struct Immediate<F>(pub(super) F);
/// An async policy.
pub struct Awaited<F>(pub(super) F);

/// The timing of a sync policy. It keeps the two impls of a trait below apart.
pub enum IsSync {}
/// The timing of an async policy.
pub enum IsAsync {}

/// Declares the trait of the policies of one kind of function, and its impl for the sync ones.
macro_rules! policy {
    ($(#[$doc:meta])* $Policy:ident, $note:literal) => {
        $(#[$doc])*
        #[diagnostic::on_unimplemented(
            message = "this is no `retry` policy for a function whose error is `{E}`",
            label = "this has another signature",
            note = $note
        )]
        pub trait $Policy<E, Timing> {
            /// `Immediate` or `Awaited`.
            type Checked;

            /// Wraps the policy.
            fn check(self) -> Self::Checked;
        }

        #[diagnostic::do_not_recommend]
        impl<E, F: Fn(&E, u32) -> bool> $Policy<E, IsSync> for F {
            type Checked = Immediate<F>;

            #[inline]
            fn check(self) -> Immediate<F> {
                Immediate(self)
            }
        }
    };
}

/// Lets async functions be such policies too.
macro_rules! awaited {
    ($Policy:ident, $Answers:ident $(, $Send:ident)?) => {
        /// An async policy, for one borrow of the error.
        pub trait $Answers<Error> {
            /// What it returns.
            type Future: Future<Output = bool> $(+ $Send)?;

            /// Calls it.
            fn ask(self, error: Error, failed: u32) -> Self::Future;
        }

        impl<Error, Fut: Future<Output = bool> $(+ $Send)?, F: FnOnce(Error, u32) -> Fut> $Answers<Error> for F {
            type Future = Fut;

            #[inline]
            fn ask(self, error: Error, failed: u32) -> Fut {
                self(error, failed)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<E $(: $Send)?, F: for<'e> $Answers<&'e E>> $Policy<E, IsAsync> for F {
            type Checked = Awaited<F>;

            #[inline]
            fn check(self) -> Awaited<F> {
                Awaited(self)
            }
        }
    };
}

policy! {
    /// The policy of a sync function whose error is `E`.
    PolicyNow,
    "write `fn policy(error: &{E}, failed: u32) -> bool`; only an async function's policy can be async"
}

/// No type has it.
pub trait Nothing {}

// With one impl alone, the compiler would count the arguments in its own words, and give no advice.
#[diagnostic::do_not_recommend]
impl<E, F: Nothing> PolicyNow<E, IsAsync> for F {
    type Checked = F;

    fn check(self) -> F {
        self
    }
}

policy! {
    /// The policy of an async function. The compiler infers `Timing`.
    Policy,
    "write `fn policy(error: &{E}, failed: u32) -> bool`; it may be `async` if its future and the error are `Send`"
}
awaited!(Policy, Answers, Send);

policy! {
    /// The policy of a `?Send` function.
    LocalPolicy,
    "write `fn policy(error: &{E}, failed: u32) -> bool`, which may be `async`"
}
awaited!(LocalPolicy, AnswersLocally);

//! A choice between two adapters, without a box.

use core::iter::FusedIterator;

/// One of two adapters, chosen at run time. It implements an `#[entrait(port)]` trait if both do,
/// and nests for a choice among more.
///
/// A call costs one branch. Both sides must have the same associated types.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum OneOf<A, B> {
    /// The first adapter.
    First(A),
    /// The second adapter.
    Second(B),
}

macro_rules! on_either {
    ($value:expr, $it:ident => $result:expr) => {
        match $value {
            OneOf::First($it) => $result,
            OneOf::Second($it) => $result,
        }
    };
}

/// Awaits whichever future it is. `OneOf` cannot be a future itself without `unsafe`.
#[inline]
pub async fn either<A: Future, B: Future<Output = A::Output>>(future: OneOf<A, B>) -> A::Output {
    on_either!(future, it => it.await)
}

impl<A: Iterator, B: Iterator<Item = A::Item>> Iterator for OneOf<A, B> {
    type Item = A::Item;

    #[inline]
    fn next(&mut self) -> Option<A::Item> {
        on_either!(self, it => it.next())
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        on_either!(self, it => it.size_hint())
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<A::Item> {
        on_either!(self, it => it.nth(n))
    }

    #[inline]
    fn fold<R, F: FnMut(R, A::Item) -> R>(self, first: R, step: F) -> R {
        on_either!(self, it => it.fold(first, step))
    }
}

impl<A: DoubleEndedIterator, B: DoubleEndedIterator<Item = A::Item>> DoubleEndedIterator
    for OneOf<A, B>
{
    #[inline]
    fn next_back(&mut self) -> Option<A::Item> {
        on_either!(self, it => it.next_back())
    }
}

impl<A: ExactSizeIterator, B: ExactSizeIterator<Item = A::Item>> ExactSizeIterator for OneOf<A, B> {}

impl<A: FusedIterator, B: FusedIterator<Item = A::Item>> FusedIterator for OneOf<A, B> {}

//! Takes turns on one value, without a lock that could be waited for in vain.
//!
//! Under a plain lock, a statement would wait for ever for a stream that its own task has paused.
//! Here the running *job* belongs to the queue, and whoever waits for a turn drives it. What the job
//! yields goes to its owner's mailbox.
//!
//! So a job also survives its owner. It stops only between two items, and never half-way through an
//! exchange with the server.

use std::collections::VecDeque;
use std::pin::Pin;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::task::{Context, Poll, Wake, Waker};

use futures_util::lock::{Mutex as Lease, OwnedMutexGuard};
use futures_util::stream::{BoxStream, Stream, StreamExt};

use crate::error::Refusal;

/// The value, for the length of a turn.
pub(crate) type Guard<V> = OwnedMutexGuard<V>;

pub(crate) struct Queue<V> {
    value: Arc<Lease<V>>,
    running: Mutex<Option<Job>>,
    waiting: Arc<Waiting>,
    turns: AtomicU64,
}

struct Job {
    turn: u64,
    /// Each item says whether the owner is still there.
    steps: BoxStream<'static, bool>,
}

/// The turns that wait for the running job. As its waker, it wakes them all.
#[derive(Default)]
struct Waiting(Mutex<Vec<(u64, Waker)>>);

/// A panic cannot leave any of our lists half changed.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Waiting {
    fn add(&self, turn: u64, waker: &Waker) {
        let mut all = lock(&self.0);
        all.retain(|(other, _)| *other != turn);
        all.push((turn, waker.clone()));
    }

    fn wake_all_but(&self, turn: Option<u64>) {
        let mut all = lock(&self.0);
        all.retain(|(other, _)| Some(*other) != turn);
        let others = Vec::from_iter(all.drain(..));
        drop(all);
        for (_, waker) in others {
            waker.wake();
        }
    }
}

impl Wake for Waiting {
    fn wake(self: Arc<Self>) {
        self.wake_all_but(None);
    }
}

impl<V> Queue<V> {
    pub fn new(value: V) -> Self {
        Self {
            value: Arc::new(Lease::new(value)),
            running: Mutex::new(None),
            waiting: Arc::default(),
            turns: AtomicU64::new(0),
        }
    }

    /// The items of the job that `start` makes, once the jobs before it have ended.
    pub fn stream<T, S, F>(&self, start: F) -> Turn<'_, V, T, F>
    where
        F: FnOnce(Guard<V>) -> S,
        S: Stream<Item = sqlx::Result<T>> + Send + 'static,
    {
        let number = self.turns.fetch_add(1, Ordering::Relaxed);
        Turn { queue: self, number, start: Some(start), mailbox: Arc::default() }
    }

    /// The same for a job with one result.
    pub async fn run<T, Fut>(&self, start: impl FnOnce(Guard<V>) -> Fut) -> sqlx::Result<T>
    where
        T: Send + 'static,
        Fut: Future<Output = sqlx::Result<T>> + Send + 'static,
    {
        let mut turn = self.stream(|guard| futures_util::stream::once(start(guard)));
        turn.next().await.unwrap_or_else(|| Err(Refusal::ended().into()))
    }

    /// Has the running job polled again, if anyone waits for it.
    pub fn wake(&self) {
        self.waiting.wake_all_but(None);
    }

    /// Drops the running job. Gives the value, unless someone has kept it beyond their turn.
    pub fn interrupt(&self) -> Option<Guard<V>> {
        drop(lock(&self.running).take());
        self.waiting.wake_all_but(None);
        self.value.try_lock_owned()
    }
}

pub(crate) struct Turn<'a, V, T, F> {
    queue: &'a Queue<V>,
    number: u64,
    /// `None` once the job has started.
    start: Option<F>,
    mailbox: Arc<Mutex<VecDeque<sqlx::Result<T>>>>,
}

// Nothing in it is ever pinned.
impl<V, T, F> Unpin for Turn<'_, V, T, F> {}

impl<V, T, S, F> Turn<'_, V, T, F>
where
    T: Send + 'static,
    F: FnOnce(Guard<V>) -> S,
    S: Stream<Item = sqlx::Result<T>> + Send + 'static,
{
    fn job(&self, start: F) -> Result<Job, Refusal> {
        let guard = self.queue.value.try_lock_owned().ok_or_else(Refusal::lent)?;
        let mailbox = Arc::downgrade(&self.mailbox);
        let deliver = move |item| mailbox.upgrade().map(|it| lock(&it).push_back(item)).is_some();
        Ok(Job { turn: self.number, steps: start(guard).map(deliver).boxed() })
    }
}

impl<V, T, S, F> Stream for Turn<'_, V, T, F>
where
    T: Send + 'static,
    F: FnOnce(Guard<V>) -> S,
    S: Stream<Item = sqlx::Result<T>> + Send + 'static,
{
    type Item = sqlx::Result<T>;

    fn poll_next(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        let Queue { running, waiting, .. } = self.queue;
        let mut running = lock(running);
        loop {
            if let Some(item) = lock(&self.mailbox).pop_front() {
                return Poll::Ready(Some(item));
            }
            // Out of the queue while it is polled, a job that panics is dropped.
            let job = running.take_if(|job| self.start.is_some() || job.turn == self.number);
            let mut job = match job.map(Ok).or_else(|| self.start.take().map(|it| self.job(it))) {
                Some(Ok(job)) => job,
                Some(Err(refusal)) => return Poll::Ready(Some(Err(refusal.into()))),
                None => return Poll::Ready(None),
            };
            waiting.add(self.number, context.waker());
            let waker = Waker::from(Arc::clone(waiting));
            let step = job.steps.poll_next_unpin(&mut Context::from_waker(&waker));
            if matches!(step, Poll::Pending | Poll::Ready(Some(true))) {
                *running = Some(job);
            }
            if step.is_pending() {
                return Poll::Pending;
            }
            // The job no longer waits for the server, which therefore will not wake the others.
            waiting.wake_all_but(Some(self.number));
        }
    }
}

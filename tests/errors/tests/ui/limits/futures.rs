//! Futures that cannot be `Send`, or must be boxed.
use entrait::*;

#[entrait(Retry)]
async fn retry(_: &impl Sized, action: impl AsyncFn()) { action().await }

#[entrait(delegate_by = ref)]
trait Mail: Sync {
    async fn send(&self);
    async fn flush(&self);
}

async fn uses(mail: &impl Mail, _: &dyn Mail) {
    Impl::new(()).retry(async || {}).await;
    mail.send().await;
    mail.flush().await;
}

fn main() {}

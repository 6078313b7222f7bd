pub fn count(_: &impl Sized) {}

//! Ports whose items mention `Self` in types that ask something of it.

use entrait::*;

pub struct Named<T>(&'static str, T);

pub trait Blocks {
    type Size;
}

impl<T> Blocks for Impl<T> {
    type Size = u8;
}

type ErrorOf<S> = <S as Stream>::Error;
type SizeOf<S> = <S as Blocks>::Size;

#[entrait(port)]
pub trait Stream: Blocks + Sized {
    type Error;
    type Width: Into<SizeOf<Self>>;

    fn next(&self) -> Result<u8, ErrorOf<Self>>;
    fn width(&self) -> Self::Width;

    fn or_else<F: Fn(Self::Error) -> u8>(&self, recover: F) -> u8
    where
        Self: Stream,
    {
        self.next().unwrap_or_else(recover)
    }

    fn wrapped(self) -> Peekable<Self> {
        Peekable(self)
    }
}

pub struct Peekable<S: Stream>(S);

pub struct Empty;

#[entrait]
impl StreamImpl for Empty {
    type Error = bool;
    type Width = u8;

    fn next<D>(_: &D) -> Result<u8, bool> {
        Err(true)
    }

    fn width<D>(_: &D) -> u8 {
        8
    }
}

#[entrait(ModesImpl, delegate_by = DelegateModes)]
pub trait Modes: Sized + 'static {
    const ALL: &'static [Named<Self>];
    const FIRST: Option<&'static Self> = None;
    const SIZE: usize = size_of::<Self>();
}

#[entrait(ConvertImpl, delegate_by = DelegateConvert)]
pub trait Convert: Sized {
    fn convert<U>(self) -> Result<U, Self::Error>
    where
        Self: TryInto<U>,
    {
        self.try_into()
    }
}

pub struct App(u64);

impl ModesImpl<App> for Empty {
    const ALL: &'static [Named<Impl<App>>] = &[Named("only", Impl::new(App(7)))];
}

#[entrait]
impl ConvertImpl for Empty {}

impl DelegateStream<Self> for App {
    type Target = Empty;
}

impl DelegateModes<Self> for App {
    type Target = Empty;
}

impl DelegateConvert<Self> for App {
    type Target = Empty;
}

impl From<Impl<App>> for App {
    fn from(app: Impl<App>) -> Self {
        app.into_inner()
    }
}

#[test]
fn an_alias_of_the_port_s_own_type() {
    let stream = Impl::new(App(0)).wrapped().0;
    assert_eq!(stream.next(), Err(true));
    assert_eq!(stream.or_else(u8::from), 1);
    assert_eq!(stream.width(), 8);
}

#[test]
fn constants_that_hold_or_measure_self() {
    let Named(name, app) = &Impl::<App>::ALL[0];
    assert_eq!((*name, app.0), ("only", 7));
    assert!(Impl::<App>::FIRST.is_none());
    assert_eq!(Impl::<App>::SIZE, size_of::<Impl<App>>());
}

#[test]
fn a_type_of_the_method_s_own_bound() {
    assert_eq!(Impl::new(App(3)).convert::<App>().map(|app| app.0), Ok(3));
}

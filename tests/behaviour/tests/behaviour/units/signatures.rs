//! The shapes that a `within` function can have.

use std::error::Error;
use std::fmt::Display;
use std::io;

use entrait::*;

struct Atomic;
struct Tx;

#[entrait(port)]
trait Parse<'a> {
    fn first(&self, text: &'a str) -> &'a str;
}

impl<'a> Parse<'a> for Tx {
    fn first(&self, text: &'a str) -> &'a str {
        &text[..1]
    }
}

#[entrait_blueprint(app(App), scope(InTx, unit = Atomic, builds(Tx), error = io::Error))]
mod wiring {
    use super::*;

    #[scoped(provides(Parse))]
    fn begin() -> io::Result<Tx> {
        Ok(Tx)
    }
}

#[entrait(Initial, within = Atomic)]
async fn initial<'a>(deps: &impl Parse<'a>, text: &'a str) -> io::Result<&'a str> {
    Ok(deps.first(text))
}

#[entrait(Blind, within = Atomic)]
async fn blind<D>(_: &D, (a, b): (u8, u8), shown: impl Display) -> Result<String, Box<dyn Error>> {
    Ok(format!("{}{shown}", a + b))
}

#[entrait(Generic, within = Atomic)]
async fn generic<V: Clone, const N: usize, E>(
    _: &impl ParamRef<Tx>,
    value: &V,
    _: Option<E>,
) -> Result<[V; N], E>
where
    E: From<io::Error>,
{
    Ok(std::array::from_fn(|_| value.clone()))
}

enum Refused<'a> {
    Text(&'a str),
    Storage,
}

impl From<io::Error> for Refused<'_> {
    fn from(_: io::Error) -> Self {
        Self::Storage
    }
}

#[entrait(Several, within = Atomic)]
mod several {
    use super::*;

    pub fn same<V>(_: &impl ParamRef<Tx>, value: V) -> io::Result<V> {
        Ok(value)
    }

    pub async fn refuse<'a>(
        _: &impl Sized,
        text: &'a str,
        count: &mut u8,
    ) -> Result<(), Refused<'a>> {
        *count += 1;
        Err(Refused::Text(text))
    }
}

#[cfg(feature = "async-trait")]
#[entrait(Boxed, within = Atomic, async_trait)]
async fn boxed(deps: &impl Initial, text: &str) -> io::Result<usize> {
    Ok(deps.initial(text).await?.len())
}

#[tokio::test]
async fn each_works_in_a_spawned_task() {
    let app = App::build();
    let task = tokio::spawn(async move {
        let text = String::from("text");
        assert_eq!(app.initial(&text).await.unwrap(), "t");
        assert_eq!(app.blind((1, 2), '!').await.unwrap(), "3!");
        let copies: [u8; 2] = app.generic(&7, None::<io::Error>).await.unwrap();
        assert_eq!((copies, app.same('x').unwrap()), ([7, 7], 'x'));
        let mut count = 0;
        assert!(matches!(app.refuse(&text, &mut count).await, Err(Refused::Text("text"))));
        assert_eq!(count, 1);
        #[cfg(feature = "async-trait")]
        assert_eq!(app.boxed(&text).await.unwrap(), 1);
    });
    task.await.unwrap();
}

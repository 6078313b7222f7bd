use entrait::__private::unimock::Unimock;
use entrait::*;

trait Stream {}

#[entrait(export, mock_api = HistoryMock)]
trait History {
    fn total(&self) -> u32;
    fn all(&self) -> impl Stream;
}

#[entrait(export, port)]
trait Ids {
    type Id;
}

#[entrait]
trait Misplaced {
    #[entrait(mock_as = u8)]
    const LIMIT: u8 = 1;
    #[entrait(mock_as = u8)]
    fn plain(&self) -> u8;
    #[entrait(mock_as)]
    type Vague;
}

fn needs(_: &impl Ids) {}

fn main() {
    let _ = HistoryMock::total.next_call(&|matching| matching.func(|_, _| true)).returns(1u32);
    needs(&Unimock::new(()));
}

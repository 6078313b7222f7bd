//! `Impl<Unimock>` stands in for an app.

use entrait::*;
use unimock::*;

#[entrait(Currency)]
fn currency(code: &char) -> char {
    *code
}

#[entrait(mock_api = ClockMock)]
trait Clock {
    fn now(&self) -> u32;
}

#[entrait(delegate_by = ref, mock_api = DiceMock)]
trait Dice: 'static {
    fn roll(&self) -> u32;
}

#[entrait(delegate_by = Borrow, mock_api = CoinMock)]
trait Coin: 'static {
    fn toss(&self) -> u32;
}

#[entrait(RepoImpl, delegate_by = DelegateRepo, mock_api = RepoMock)]
trait Repo {
    async fn load(&self, id: u32) -> u32;
}

#[entrait(MailImpl, delegate_by = ref, mock_api = MailMock)]
trait Mail {
    fn mail(&self, amount: u32) -> bool;
}

#[entrait(SmsImpl, delegate_by = Borrow, mock_api = SmsMock)]
trait Sms {
    fn sms(&self, amount: u32) -> bool;
}

#[entrait(Prize)]
fn prize(deps: &(impl Currency + Clock + Dice + Coin)) -> String {
    format!("{}{}", deps.currency(), deps.now() + deps.roll() + deps.toss())
}

#[entrait(Remind)]
async fn remind(deps: &(impl Repo + Mail + Sms), id: u32) -> bool {
    let amount = deps.load(id).await;
    deps.mail(amount) || deps.sms(amount)
}

assert_wired!(Unimock: Prize, Remind);

#[test]
fn static_and_dyn_leaves_reach_the_mock() {
    let app = Impl::new(Unimock::new((
        currency::Fn.each_call(matching!()).returns('$'),
        ClockMock::now.each_call(matching!()).returns(100u32),
        DiceMock::roll.each_call(matching!()).returns(20u32),
        CoinMock::toss.each_call(matching!()).returns(3u32),
    )));
    assert_eq!(app.prize(), "$123");
}

#[tokio::test]
async fn static_and_dyn_ports_reach_the_mock() {
    let app = Impl::new(Unimock::new((
        RepoMock::load.next_call(matching!(1)).returns(40u32),
        MailMock::mail.next_call(matching!(40)).returns(false),
        SmsMock::sms.next_call(matching!(40)).returns(true),
    )));
    assert!(app.remind(1).await);
}

//! An option with a value that it cannot take, or without its comma.
use entrait::*;

struct App;

#[entrait(FlagValue, no_deps = yes)]
fn flag_value() {}

#[entrait(FlagList, export(true))]
fn flag_list(_: &impl Sized) {}

#[entrait(Comma, no_deps export)]
fn comma() {}

#[entrait(Visible, pub export)]
fn visible(_: &impl Sized) {}

#[entrait(NoApi, mock_api)]
fn no_api(_: &impl Sized) {}

#[entrait(QuotedApi, mock_api = "Api")]
fn quoted_api(_: &impl Sized) {}

#[entrait(QuotedCrate, crate = "entrait")]
fn quoted_crate(_: &impl Sized) {}

#[entrait(EmptyCycle, cycle())]
fn empty_cycle(_: &impl Sized) {}

#[entrait(AssignedCycle, cycle = Other)]
fn assigned_cycle(_: &impl Sized) {}

#[entrait(delegate_by)]
trait NoDelegate { fn no_delegate(&self) {} }
impl NoDelegate for App {}

#[entrait(QuotedSelectorImpl, delegate_by = "DelegateQuotedSelector")]
trait QuotedSelector { fn quoted_selector(&self); }
#[entrait]
impl QuotedSelectorImpl for App { fn quoted_selector(_: &impl Sized) {} }
impl DelegateQuotedSelector<Self> for App { type Target = App; }

#[entrait(Literal, 42)]
fn literal(_: &impl Sized) {}

#[entrait(ApiPath, mock_api = mocks::Api)]
fn api_path(_: &impl Sized) {}

#[entrait(Stray, export: true)]
fn stray(_: &impl Sized) {}

fn main() {
    let app = Impl::new(App);
    app.flag_value();
    app.flag_list();
    app.comma();
    app.visible();
    app.no_api();
    app.quoted_api();
    app.quoted_crate();
    app.empty_cycle();
    app.assigned_cycle();
    app.no_delegate();
    app.quoted_selector();
    app.literal();
    app.api_path();
    app.stray();
}

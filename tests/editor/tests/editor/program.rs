//! Every form. Each name that starts with `my_` or `My` is checked, and stands for one thing.

use entrait::*;

#[entrait(mock_api = MyClockMock)]
pub trait MyClock {
    fn my_now(&self) -> u64;
}

#[entrait]
pub trait MyMeasure: Sync {
    type MyUnit;
    fn my_unit(&self) -> Self::MyUnit;
    async fn my_default(&self, my_extra: u64) -> u64 {
        let _ = self.my_unit();
        my_extra
    }
}

#[entrait(delegate_by = ref)]
pub trait MyLog {
    fn my_lines(&self) -> u64;
}

#[entrait(pub MyDeadline)]
fn my_deadline<MyDeps: MyClock, MyWait: Into<u64>>(deps: &MyDeps, my_wait: MyWait) -> u64 {
    deps.my_now() + my_wait.into()
}

#[entrait(pub MyDouble, no_deps, mock_api = MyDoubleMock)]
async fn my_double(my_value: u64) -> u64 {
    my_value * 2
}

pub struct MyConfig(u64);

#[entrait(pub MyLimit)]
fn my_limit(config: &MyConfig) -> u64 {
    config.0
}

#[entrait(pub MyTax)]
mod my_tax {
    pub fn my_rate<D>(_: &D) -> u64 {
        25
    }
}

#[entrait(MyRepoTarget, delegate_by = MyRepoSelector)]
pub trait MyRepo {
    fn my_load(&self) -> u64;
    fn my_twice(&self) -> u64 {
        self.my_load() * 2
    }
}

pub struct MySql;

#[entrait]
impl MyRepoTarget for MySql {
    fn my_load<D>(_: &D) -> u64 {
        1
    }
}

#[entrait(MyMailTarget, delegate_by = ref)]
pub trait MyMail {
    fn my_send(&self) -> u64;
}

#[entrait_dyn_impl]
mod smtp {
    #[derive_impl(super::MyMailTarget)]
    pub struct MySmtp;

    pub fn my_send<D>(_: &D) -> u64 {
        1
    }
}

#[entrait(port)]
pub trait MyRates {
    fn my_quote(&self) -> u64;
}

impl MyRates for MyConfig {
    fn my_quote(&self) -> u64 {
        self.0
    }
}

#[entrait(alias)]
pub trait MyStorage: MyRepo + MyMail + MyLog + MyRates {}

#[entrait_app]
pub struct MyPlain {
    #[entrait(provides(MyRates))]
    my_field: MyConfig,
    smtp: smtp::MySmtp,
}

#[entrait_context(parent = MyPlain)]
pub struct MyRequest {
    my_user: u8,
}

pub struct MyPool;

#[entrait_blueprint(app(pub MyApp, select(MyRepoSelector = MySql)), scope(pub MyJob, builds(u8)))]
mod wiring {
    use super::*;

    #[singleton]
    fn my_pool() -> MyPool {
        MyPool
    }

    #[scoped]
    fn my_number(_: &MyPool) -> u8 {
        1
    }
}

pub async fn uses(
    deps: &(impl MyDeadline<u8> + MyDouble + MyLimit + MyTax + MyStorage + MyMeasure),
    plain: &MyPlain,
) -> u64 {
    let _ = (MyJob::enter(&MyApp::build()), MyRequest::new(), &plain.my_field);
    let _ = (MyClockMock::my_now, MyDoubleMock, my_tax::my_rate(deps));
    let sum = deps.my_deadline(1)
        + deps.my_limit()
        + deps.my_rate()
        + deps.my_quote()
        + deps.my_default(1).await;
    deps.my_double(sum + deps.my_twice() + deps.my_load() + deps.my_send() + deps.my_lines()).await
}

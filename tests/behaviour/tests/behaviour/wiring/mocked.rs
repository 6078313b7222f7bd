//! The `Param` traits that read, on a mock.

use entrait::*;
use unimock::*;

#[derive(Clone)]
struct Limit(u32);

#[entrait(Remaining)]
fn remaining(deps: &(impl ParamRef<Limit> + Param<u32> + ParamMaybeRef<u8>)) -> u32 {
    deps.param_ref().0 - deps.param() - deps.param_maybe_ref().map_or(0, |it| u32::from(*it))
}

#[test]
fn values_come_from_the_mock() {
    let deps = Unimock::new_partial((
        ParamRefMock::param_ref.with_types::<Limit>().each_call(matching!()).returns(Limit(10)),
        ParamMock::param.with_types::<u32>().each_call(matching!()).returns(3u32),
        ParamMaybeRefMock::param_maybe_ref
            .with_types::<u8>()
            .each_call(matching!())
            .returns(Some(1u8)),
    ));
    assert_eq!(deps.remaining(), 6);
}

//! A blueprint of singletons with stop hooks, whose test fails each constructor and hook in turn.

use std::fmt::Write;

use fastrand::Rng;

/// Some of the values before `index`.
fn earlier(rng: &mut Rng, index: usize) -> Vec<usize> {
    (0..index).filter(|_| rng.u8(..3) == 0).collect()
}

fn function(mark: &str, is_async: bool, name: &str, needs: &[usize], rest: &str) -> String {
    let needs: String = needs.iter().map(|it| format!("_: &Value<{it}>, ")).collect();
    format!("#[{mark}] {} fn {name}({needs}) {rest}\n", if is_async { "async" } else { "" })
}

pub fn item(rng: &mut Rng) -> String {
    let count = rng.usize(2..7);
    let mut functions = Vec::new();
    let mut values = String::new();
    for index in 0..count {
        // The first makes `build` and `stop` async and fallible in every program.
        let mut flag = || index == 0 || rng.bool();
        let [is_async, can_fail, has_hook, hook_is_async, hook_can_fail] = [(); 5].map(|()| flag());
        let needs = earlier(rng, index);
        let hook_needs = earlier(rng, if has_hook { index } else { 0 });
        let rest = match can_fail {
            true => format!("-> Result<Value<{index}>, Event> {{ built() }}"),
            false => format!("-> Value<{index}> {{ built().unwrap() }}"),
        };
        functions.push(function("singleton", is_async, &format!("build_{index}"), &needs, &rest));
        if has_hook {
            let rest = match hook_can_fail {
                true => format!("-> Result<(), Event> {{ stopped({index}) }}"),
                false => format!("{{ stopped({index}).unwrap() }}"),
            };
            let needs = [vec![index], hook_needs.clone()].concat();
            functions.push(function(
                "stop",
                hook_is_async,
                &format!("stop_{index}"),
                &needs,
                &rest,
            ));
        }
        let needs = [needs, hook_needs].concat();
        let hook = has_hook.then_some(hook_can_fail);
        write!(values, "Node {{ needs: &{needs:?}, can_fail: {can_fail}, hook: {hook:?} }},")
            .unwrap();
    }
    rng.shuffle(&mut functions);
    let functions = functions.concat();
    let supplied = rng.usize(..count);
    format!(
        "use crate::lifecycle::*;
        #[entrait::entrait_blueprint(app(App, error = Event))]
        mod wiring {{ use super::*; {functions} }}
        #[test]
        fn each_built_value_is_stopped_once_in_order() {{
            let stop = |app: Result<_, Event>| pollster::block_on(App::stop(&app?));
            let nodes = [{values}];
            check(&nodes, None, || stop(pollster::block_on(App::build())));
            check(&nodes, Some({supplied}), || stop(pollster::block_on(App::with(Value::<{supplied}>).build())));
        }}"
    )
}

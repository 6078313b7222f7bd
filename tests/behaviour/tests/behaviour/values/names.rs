//! No name of the user's changes what `select` means, or clashes with one that is made of a port's.

use entrait::*;

#[entrait(port)]
trait DelegateTask {
    fn assignee(&self) -> u8;
}

// The usual names of both its selector and its target trait are taken.
#[entrait(port)]
trait Task {
    fn size(&self) -> u8;
}

struct TaskImpl;

impl DelegateTask for TaskImpl {
    fn assignee(&self) -> u8 {
        1
    }
}

impl Task for TaskImpl {
    fn size(&self) -> u8 {
        2
    }
}

#[entrait(QueueImpl, delegate_by = Chooser)]
trait Queue {
    fn length(&self) -> u8;
}

#[entrait(port)]
trait Clock {
    fn hour(&self) -> u8;
}

struct Fixed;

#[entrait]
impl QueueImpl for Fixed {
    fn length<D>(_: &D) -> u8 {
        3
    }
}

#[entrait]
impl ClockImpl for Fixed {
    fn hour<D>(_: &D) -> u8 {
        4
    }
}

#[entrait_app(select(DelegateTask = TaskImpl, Task = TaskImpl, Chooser = Fixed, DelegateClock = Fixed))]
struct App(TaskImpl);

#[test]
fn each_name_selects_what_it_stands_for() {
    let app = Impl::new(App(TaskImpl));
    assert_eq!([app.assignee(), app.size(), app.length(), app.hour()], [1, 2, 3, 4]);
}

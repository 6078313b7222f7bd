//! What must come of a tree: a stack of drafts, of which each joins the nearest of its kind.

use super::tree::{Fault, Kind, Node, Outcome, Record, Statement};

struct Draft {
    kind: Kind,
    rows: Vec<u32>,
    actions: Vec<u32>,
}

struct Model {
    fault: Option<Fault>,
    open: Vec<Draft>,
    record: Record,
}

pub fn run(tree: &Node, fault: Option<Fault>) -> Record {
    let mut model = Model { fault, open: Vec::new(), record: Record::BLANK };
    let outcome = model.call(tree).err().unwrap_or(Outcome::Done);
    Record { outcome, ..model.record }
}

impl Model {
    fn step(&mut self) -> Result<(), Outcome> {
        match self.record.step(self.fault) {
            Outcome::Done => Ok(()),
            fault => Err(fault),
        }
    }

    fn call(&mut self, node: &Node) -> Result<(), Outcome> {
        let is_outermost = self.open.iter().all(|it| it.kind != node.kind);
        match self.unit(node) {
            Err(Outcome::Failed) if is_outermost && node.kind == Kind::Atomic => self.unit(node),
            result => result,
        }
    }

    fn unit(&mut self, node: &Node) -> Result<(), Outcome> {
        self.step()?;
        self.open.push(Draft { kind: node.kind, rows: Vec::new(), actions: Vec::new() });
        let result = self.body(node);
        let draft = self.open.pop().unwrap();
        self.record.aborts += usize::from(result == Err(Outcome::Failed));
        result?;
        self.step()?;
        if let Some(outer) = self.open.iter_mut().rfind(|it| it.kind == node.kind) {
            outer.rows.extend(draft.rows);
            outer.actions.extend(draft.actions);
        } else {
            self.record.stored.extend(draft.rows);
            let stored = self.record.stored.len();
            self.record.actions.extend(draft.actions.into_iter().map(|id| (id, stored)));
        }
        Ok(())
    }

    fn body(&mut self, node: &Node) -> Result<(), Outcome> {
        for statement in &node.body {
            match statement {
                Statement::Write(row) => {
                    self.step()?;
                    self.open.last_mut().unwrap().rows.push(*row);
                }
                Statement::OnCommit(id) => self.open.last_mut().unwrap().actions.push(*id),
                Statement::Call(inner) => self.call(inner)?,
                Statement::Try(inner) => _ = self.call(inner),
            }
        }
        if node.refuses { Err(Outcome::Failed) } else { Ok(()) }
    }
}

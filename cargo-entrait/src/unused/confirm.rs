//! Gives back the bounds that the chosen build can do without, but another one needs.

use std::collections::{HashMap, HashSet};

use anyhow::Result;
use indicatif::ProgressBar;

use super::builds::Builds;
use super::conditions::Conditions;
use super::mirror::{Mirror, Position, place};
use super::source::{Removed, Sources};
use crate::build::invocation::Invocation;

/// `units` are those of the chosen build, which compile without the bounds that were `found`.
pub fn in_other_builds(
    builds: &Builds,
    mut units: Vec<Invocation>,
    sources: &mut Sources,
    found: Removed,
    progress: &ProgressBar,
) -> Result<Removed> {
    let chosen = units.len();
    let mut stems: HashSet<_> = units.iter().map(Invocation::stem).collect();
    for build in &builds.all {
        for unit in builds.workspace.invocations(&build.before)? {
            if stems.insert(unit.stem()) {
                sources.add_unit(&unit)?;
                units.push(unit);
            }
        }
    }
    progress.set_message("trying the bounds in other builds");
    let conditions = Conditions::read(builds)?;
    let mut removed = found.clone();
    removed.retain(|id| !conditions.may_need_bounds_of(&sources.function(*id).contacts));

    let mut trials = Trials::new(&units, sources)?;
    // The search has checked these, and no other unit needs their metadata.
    for unit in (0..chosen).filter(|it| !trials.mirror.has_dependents(*it)) {
        trials.passed.insert(unit, trials.felt_by(unit, &found));
    }
    trials.most_of(removed)
}

struct Trials<'a> {
    mirror: Mirror<'a>,
    /// For each unit, its files and those of all that it depends on.
    reach: Vec<HashSet<usize>>,
    /// What was removed in a unit's last check, if that passed.
    passed: HashMap<usize, Removed>,
}

impl<'a> Trials<'a> {
    fn new(units: &'a [Invocation], sources: &'a Sources) -> Result<Self> {
        let mirror = Mirror::new(units, sources)?;
        let mut reach = Vec::<HashSet<usize>>::new();
        for (unit, files) in sources.of_units.iter().enumerate() {
            let own = files.iter().filter_map(|(_, number)| *number);
            let below = mirror.dependencies(unit).flat_map(|it| &reach[it]).copied();
            reach.push(own.chain(below).collect());
        }
        Ok(Self { mirror, reach, passed: HashMap::new() })
    }

    fn felt_by(&self, unit: usize, removed: &Removed) -> Removed {
        removed.iter().filter(|id| self.reach[unit].contains(&id.file)).copied().collect()
    }

    /// Checks every unit. If one does not compile, gives its functions with errors.
    fn check(&mut self, removed: &Removed) -> Result<Result<(), HashSet<Position>>> {
        for unit in 0..self.reach.len() {
            let felt = self.felt_by(unit, removed);
            if felt.is_empty() {
                self.mirror.withdraw(unit);
                continue;
            }
            if self.passed.get(&unit) != Some(&felt) {
                self.passed.remove(&unit);
                if let Err(blamed) = self.mirror.check(unit, removed)? {
                    return Ok(Err(blamed));
                }
                self.passed.insert(unit, felt);
            }
            self.mirror.publish(unit);
        }
        Ok(Ok(()))
    }

    /// As many of the bounds as every unit can do without.
    fn most_of(&mut self, mut doubtful: Removed) -> Result<Removed> {
        let mut accepted = Removed::new();
        // A caller's bound can go only after its callee's, so each gain is worth another round.
        loop {
            let before = accepted.len();
            self.accept(&mut accepted, doubtful.clone())?;
            doubtful.retain(|id| !accepted.contains(id));
            if accepted.len() == before {
                return Ok(accepted);
            }
        }
    }

    fn accept(&mut self, accepted: &mut Removed, trial: Removed) -> Result<()> {
        let mut pending = vec![Vec::from_iter(trial)];
        while let Some(mut trial) = pending.pop() {
            if trial.is_empty() {
                continue;
            }
            let together = accepted.iter().chain(&trial).copied().collect();
            let Err(blamed) = self.check(&together)? else {
                *accepted = together;
                continue;
            };
            if trial.len() > 1 {
                // Where the errors do not tell the bounds apart, halving does.
                let (suspect, other): (Vec<_>, Vec<_>) =
                    trial.iter().partition(|id| blamed.contains(&place(id)));
                match suspect.is_empty() || other.is_empty() {
                    true => pending.extend([trial.split_off(trial.len() / 2), trial]),
                    false => pending.extend([suspect, other]),
                }
            }
        }
        Ok(())
    }
}

//! Finds bounds that can all go together, in a few checks for each crate.
//!
//! A bound is accepted only by a check that passes with it and all earlier ones removed.

use std::collections::{BTreeMap, HashSet};

use anyhow::Result;
use indicatif::ProgressBar;

use super::called::{Resolutions, Traits};
use super::mirror::{Mirror, place};
use super::source::{Id, Removed, Sources};
use crate::build::Unit;

pub fn unused_bounds(
    units: &[Unit],
    sources: &Sources,
    mirror: Mirror,
    progress: &ProgressBar,
) -> Result<Removed> {
    let traits = Traits::new(units);
    let mut search = Search { sources, mirror, removed: Removed::new(), is_built: false };
    // A file can be part of several crates. The first one judges it, and the others must agree.
    let mut judged = HashSet::new();
    for (number, unit) in units.iter().enumerate() {
        progress.set_message(format!(
            "trying the bounds of {} ({} of {})",
            unit.invocation.root.display(),
            number + 1,
            units.len()
        ));
        search.is_built = false;
        if search.mirror.differs(number, &search.removed) {
            search.follow_earlier_units(number)?;
        }
        let mut suspects =
            if unit.is_selected { suspects(sources, &traits, unit, number) } else { Vec::new() };
        suspects.retain(|id| !judged.contains(&place(id)));
        if !suspects.is_empty() {
            let mut functions = Vec::from_iter(suspects.iter().map(place));
            functions.dedup();
            let compiled = search.mirror.compiled(number, &functions)?;
            suspects.retain(|id| compiled.contains(&place(id)));
            judged.extend(compiled);
            search.try_all(number, suspects)?;
        }
        if search.mirror.differs(number, &search.removed) && search.mirror.has_dependents(number) {
            if !search.is_built {
                search.mirror.require(number, &search.removed)?;
            }
            search.mirror.publish(number);
        }
    }
    Ok(search.removed)
}

/// The unit's bounds that only the compiler can judge.
fn suspects(sources: &Sources, traits: &Traits, unit: &Unit, number: usize) -> Vec<Id> {
    let resolutions = Resolutions::new(&unit.docs);
    let mut suspects = Vec::new();
    for (path, file) in
        sources.of_units[number].iter().filter_map(|(path, file)| Some((path, (*file)?)))
    {
        for (function, found) in
            sources.all[file].functions.iter().enumerate().filter(|(_, it)| !it.has_conditions)
        {
            let used = traits.used(&resolutions, path, found).unwrap_or_default();
            let bounds = found
                .bounds
                .iter()
                .enumerate()
                .filter(|(_, it)| it.name != "Sized" && !used.contains(&it.name.as_str()));
            suspects.extend(bounds.map(|(bound, _)| Id { file, function, bound }));
        }
    }
    suspects
}

struct Search<'a, 'm> {
    sources: &'a Sources,
    mirror: Mirror<'m>,
    removed: Removed,
    /// The unit's last check was with just these removed, so its metadata is there.
    is_built: bool,
}

impl Search<'_, '_> {
    fn with(&self, more: &[Id]) -> Removed {
        self.removed.iter().chain(more).copied().collect()
    }

    /// Tries all at once, and then one bound of each function at a time.
    fn try_all(&mut self, unit: usize, mut suspects: Vec<Id>) -> Result<()> {
        let mut round = suspects.clone();
        while !round.is_empty() {
            let before = self.removed.clone();
            self.try_together(unit, round.clone())?;
            let mut queues = BTreeMap::<_, Vec<_>>::new();
            round.iter().for_each(|id| queues.entry(place(id)).or_default().push(*id));
            // A function's only suspect has had its own try.
            queues.retain(|_, queue| queue.len() > 1 && !self.removed.contains(&queue[0]));
            for turn in 0..queues.values().map(Vec::len).max().unwrap_or_default() {
                self.try_together(
                    unit,
                    queues.values().filter_map(|queue| queue.get(turn).copied()).collect(),
                )?;
            }
            // A function that passes its deps to one that now needs less may need less too.
            let eased: HashSet<_> = self
                .removed
                .difference(&before)
                .map(|id| self.sources.function(*id).name.clone())
                .collect();
            suspects.retain(|id| !self.removed.contains(id));
            round = suspects
                .iter()
                .filter(|id| !self.sources.function(**id).words.is_disjoint(&eased))
                .copied()
                .collect();
        }
        Ok(())
    }

    /// Removes as many of the bounds as can go, but all of a function's or none.
    fn try_together(&mut self, unit: usize, mut trial: Vec<Id>) -> Result<()> {
        while !trial.is_empty() {
            let outcome = self.mirror.check(unit, &self.with(&trial))?;
            self.is_built = outcome.is_ok();
            let Err(blamed) = outcome else {
                self.removed.extend(trial);
                break;
            };
            if trial.iter().any(|id| blamed.contains(&place(id))) {
                trial.retain(|id| !blamed.contains(&place(id)));
                continue;
            }
            // The error is somewhere else, such as an impl that now overlaps. Halving finds its cause.
            self.mirror.require(unit, &self.removed)?;
            if trial.len() > 1 {
                let second = trial.split_off(trial.len() / 2);
                self.try_together(unit, trial)?;
                self.try_together(unit, second)?;
            }
            break;
        }
        Ok(())
    }

    /// Checks the unit against what has gone from earlier ones, and takes back what it cannot do without.
    fn follow_earlier_units(&mut self, unit: usize) -> Result<()> {
        if self.mirror.check(unit, &self.removed)?.is_err() {
            let mut pending = vec![Vec::from_iter(std::mem::take(&mut self.removed))];
            while let Some(mut trial) = pending.pop() {
                if self.rebuild(unit, &self.with(&trial)).is_ok() {
                    self.removed.extend(trial);
                } else if trial.len() > 1 {
                    pending.extend([trial.split_off(trial.len() / 2), trial]);
                }
            }
            self.rebuild(unit, &self.removed.clone())?;
        }
        self.is_built = true;
        Ok(())
    }

    fn rebuild(&mut self, last: usize, removed: &Removed) -> Result<()> {
        for unit in 0..=last {
            self.mirror.require(unit, removed)?;
            self.mirror.publish(unit);
        }
        Ok(())
    }
}

//! Running child processes, and measuring what they use.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

/// Runs a command to success and gives what it printed.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command.output().with_context(|| format!("cannot start {command:?}"))?;
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{command:?} failed:\n{errors}");
    Ok(String::from_utf8(output.stdout)?)
}

/// What a command and its children used, in each round.
#[derive(Default)]
pub struct Usage {
    pub cpu_seconds: Vec<f64>,
    pub wall_seconds: Vec<f64>,
    pub peak_mebibytes: Vec<f64>,
}

impl Usage {
    fn add_run(&mut self, command: &mut Command) -> Result<()> {
        let start = Instant::now();
        let end = command.stdout(Stdio::null()).spawn()?.wait4()?;
        ensure!(end.status.success(), "{command:?} failed");
        self.wall_seconds.push(start.elapsed().as_secs_f64());
        self.cpu_seconds.push((end.rusage.utime + end.rusage.stime).as_secs_f64());
        self.peak_mebibytes.push(end.rusage.maxrss as f64 / f64::from(1 << 20));
        Ok(())
    }
}

/// Runs the commands in turn, each after `reset`: one round, and more while they fit the budget.
pub fn interleave<const N: usize>(
    budget: Duration,
    mut commands: [Command; N],
    reset: impl Fn() -> Result<()>,
) -> Result<[Usage; N]> {
    let mut usages = std::array::from_fn(|_| Usage::default());
    let start = Instant::now();
    let mut rounds = 0;
    while rounds == 0 || start.elapsed() / rounds * (rounds + 1) <= budget {
        // Each round starts with another command, so that none is always first.
        for index in (0..N).map(|it| (it + rounds as usize) % N) {
            reset()?;
            usages[index].add_run(&mut commands[index])?;
        }
        rounds += 1;
    }
    Ok(usages)
}

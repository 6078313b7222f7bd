//! A workspace for one test. All share a target folder, so that entrait is built once.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

pub struct Workspace(TempDir);

#[derive(Debug)]
pub struct Outcome {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Workspace {
    pub fn empty() -> Self {
        Self(tempfile::Builder::new().prefix("a workspace é ").tempdir().unwrap())
    }

    /// Each crate is its name and its `lib.rs`, and depends on those before it.
    pub fn new(crates: &[(&str, &str)]) -> Self {
        let workspace = Self::empty();
        let entrait = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("entrait");
        // Cargo would take two packages of one name and version for the same.
        let mut hasher = DefaultHasher::new();
        std::thread::current().name().hash(&mut hasher);
        let version = hasher.finish();
        let mut dependencies =
            format!("entrait = {{ path = {entrait:?}, features = ['wiring'] }}\n");
        for (name, code) in crates {
            let package =
                format!("[package]\nname = '{name}'\nversion = '0.0.{version}'\nedition = '2024'");
            workspace.write(
                &format!("{name}/Cargo.toml"),
                &format!("{package}\n[features]\nextra = []\n[dependencies]\n{dependencies}"),
            );
            workspace.write(&format!("{name}/src/lib.rs"), code);
            dependencies += &format!("{name} = {{ path = '../{name}' }}\n");
        }
        let members = Vec::from_iter(crates.iter().map(|(name, _)| name));
        workspace
            .write("Cargo.toml", &format!("[workspace]\nresolver = '3'\nmembers = {members:?}"));
        workspace
    }

    pub fn path(&self, file: &str) -> PathBuf {
        self.0.path().join(file)
    }

    pub fn write(&self, file: &str, text: &str) {
        fs::create_dir_all(self.path(file).parent().unwrap()).unwrap();
        fs::write(self.path(file), text).unwrap();
    }

    /// Writes a shell script that can be run, and gives its path.
    #[cfg(unix)]
    pub fn script(&self, file: &str, commands: &str) -> PathBuf {
        use std::os::unix::fs::PermissionsExt;
        self.write(file, &format!("#!/bin/sh\n{commands}\n"));
        fs::set_permissions(self.path(file), PermissionsExt::from_mode(0o755)).unwrap();
        self.path(file)
    }

    /// Commits all files, to a new repository if there is none.
    pub fn commit(&self) {
        let author = "-c user.name=test -c user.email=test@localhost";
        self.run("git", "init").expect(0);
        self.run("git", "add .").expect(0);
        self.run("git", &format!("{author} commit --no-gpg-sign --allow-empty -m all")).expect(0);
    }

    pub fn read(&self, file: &str) -> String {
        fs::read_to_string(self.path(file)).unwrap()
    }

    /// Every file, with its contents.
    pub fn contents(&self) -> Vec<(PathBuf, Vec<u8>)> {
        let all = glob::glob(&format!("{}/**/*", self.0.path().display())).unwrap();
        all.filter_map(|path| Some((path.as_ref().ok()?.clone(), fs::read(path.ok()?).ok()?)))
            .collect()
    }

    pub fn command(&self, program: &str, arguments: &str) -> Command {
        let mut command = Command::new(program);
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command
            .env("CARGO_TARGET_DIR", env!("CARGO_TARGET_TMPDIR"))
            .env("CARGO_NET_OFFLINE", "true");
        command
    }

    pub fn run(&self, program: &str, arguments: &str) -> Outcome {
        Outcome::of(&mut self.command(program, arguments))
    }

    pub fn tool(&self, arguments: &str) -> Command {
        self.command(env!("CARGO_BIN_EXE_cargo-entrait"), &format!("entrait {arguments}"))
    }

    pub fn entrait(&self, arguments: &str) -> Outcome {
        Outcome::of(&mut self.tool(arguments))
    }
}

impl Outcome {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            code: output.status.code().unwrap(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }

    #[track_caller]
    pub fn expect(self, code: i32) -> String {
        assert_eq!(self.code, code, "{}{}", self.out, self.err);
        self.out
    }

    /// That it is one error with these words, and nothing else.
    #[track_caller]
    pub fn assert_refused(&self, words: &str) {
        assert_eq!((self.code, &*self.out, self.err.lines().count()), (2, "", 1), "{self:?}");
        assert!(self.err.starts_with("error: ") && self.err.contains(words), "{self:?}");
    }
}

//! Gives a file a new text, so that a kill leaves the old text or the new one.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Seek, Write};
use std::path::Path;

use anyhow::{Context, Result, ensure};

/// Writes `wanted` over `expected`, and over no other text. The path has no symbolic link in it, so
/// those that lead to the file stay as they are.
pub fn replace(path: &Path, expected: &str, wanted: &str) -> Result<()> {
    ensure!(!fs::metadata(path)?.permissions().readonly(), "it is read-only");
    // A rename would not ask for the right to write to the file, and this does.
    let mut file = File::options().write(true).open(path)?;
    let found = fs::read(path)?;
    if found == wanted.as_bytes() {
        return Ok(());
    }
    ensure!(found == expected.as_bytes(), "it changed in the meantime");
    if rename_over(path, wanted)? {
        return Ok(());
    }
    if let Err(error) = overwrite(&mut file, wanted) {
        overwrite(&mut file, expected).context("it may be half written")?;
        return Err(error.into());
    }
    Ok(())
}

/// False if no new file can stand in for this one. Nothing has changed then.
fn rename_over(path: &Path, text: &str) -> Result<bool> {
    let folder = path.parent().context("a file has no folder")?;
    let mut new = match tempfile::Builder::new().prefix(".entrait-").tempfile_in(folder) {
        Err(error) if error.kind() == ErrorKind::PermissionDenied => return Ok(false),
        other => other?,
    };
    new.write_all(text.as_bytes())?;
    if !take_identity(new.as_file(), path).unwrap_or(false) {
        return Ok(false);
    }
    new.as_file().sync_all()?;
    // It fails for a file that is mounted by itself, for instance.
    Ok(new.persist(path).is_ok())
}

/// Gives `new` the owner, extended attributes and mode of `old`. Hard links it cannot have.
#[cfg(unix)]
fn take_identity(new: &File, old: &Path) -> io::Result<bool> {
    use std::os::unix::fs::{MetadataExt, fchown};

    use xattr::FileExt;

    let metadata = fs::metadata(old)?;
    if metadata.nlink() > 1 {
        return Ok(false);
    }
    fchown(new, Some(metadata.uid()), Some(metadata.gid()))?;
    // A new file may have inherited an access list from its folder.
    for name in new.list_xattr().into_iter().flatten() {
        if xattr::get(old, &name)?.is_none() {
            new.remove_xattr(&name)?;
        }
    }
    for name in xattr::list(old).into_iter().flatten() {
        let value = xattr::get(old, &name)?;
        if new.get_xattr(&name)? != value {
            new.set_xattr(&name, &value.unwrap_or_default())?;
        }
    }
    new.set_permissions(metadata.permissions())?;
    Ok(true)
}

#[cfg(not(unix))]
fn take_identity(new: &File, old: &Path) -> io::Result<bool> {
    new.set_permissions(fs::metadata(old)?.permissions())?;
    Ok(true)
}

/// One write covers all of the earlier text, with line ends where the new one is shorter. So a kill
/// before the cut leaves only blank lines too many, and a full disk leaves room for the earlier text.
fn overwrite(file: &mut File, text: &str) -> io::Result<()> {
    let mut padded = text.as_bytes().to_vec();
    padded.resize(text.len().max(file.metadata()?.len() as usize), b'\n');
    file.rewind()?;
    file.write_all(&padded)?;
    file.set_len(text.len() as u64)?;
    file.sync_all()
}

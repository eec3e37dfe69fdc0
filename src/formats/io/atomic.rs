//! Writing a file whole or not at all: into a neighbour, which then takes its name.
//!
//! What cannot be replaced is written in place: a device, a pipe, or a stream like `/dev/stdout`.

use super::headroom;
use std::fs::{self, File, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// The step that creates the neighbour. A program that must remove it on a signal takes note of it here.
pub type Creation<'a> = &'a dyn Fn() -> io::Result<NamedTempFile>;

enum Destination {
    Stream(File),
    /// A regular file or none, behind any links.
    File(PathBuf),
}

/// The endings `.gz`, `.bz2` and `.xz` compress the file. `contents` does its own buffering.
pub fn write(
    path: &Path,
    watch: impl FnOnce(Creation) -> io::Result<NamedTempFile>,
    contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let target = match destination(path)? {
        Destination::Stream(stream) => return compress(path, &stream, contents),
        Destination::File(target) => target,
    };
    let permissions = fs::metadata(&target).ok().map(|metadata| metadata.permissions());
    if let Some(permissions) = &permissions {
        // Renaming asks only the folder, so the file's own protection is checked here.
        if permissions.readonly() {
            return Err(io::Error::new(
                ErrorKind::PermissionDenied,
                "it is read-only; remove it, or name another file",
            ));
        }
        OpenOptions::new().write(true).open(&target)?;
    }
    let neighbour = watch(&|| create_in(folder(&target)))?;
    if let Some(permissions) = permissions {
        neighbour.as_file().set_permissions(permissions)?;
    }
    compress(path, neighbour.as_file(), contents)?;
    neighbour.persist(target).map(drop).map_err(|error| error.error)
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn create_in(folder: &Path) -> io::Result<NamedTempFile> {
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    // The message of the original error names the neighbour, which the user never asked for.
    builder.prefix(".mppg-").tempfile_in(folder).map_err(|error| error.kind().into())
}

/// Follows links one at a time, since the last may lead nowhere yet, and any may stand for an open stream.
fn destination(path: &Path) -> io::Result<Destination> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        #[cfg(unix)]
        if let Some(stream) = open_stream(&path) {
            return stream.map(Destination::Stream);
        }
        match fs::symlink_metadata(&path) {
            Ok(metadata) if metadata.is_symlink() => path = folder(&path).join(fs::read_link(&path)?),
            Ok(metadata) if !metadata.is_file() => return File::create(path).map(Destination::Stream),
            _ => return Ok(Destination::File(path)),
        }
    }
    Err(io::Error::other("its links go in a circle"))
}

/// The stream that a path like `/dev/fd/1` names. It goes on where it stands, even if a file is behind it.
#[cfg(unix)]
fn open_stream(path: &Path) -> Option<io::Result<File>> {
    use std::os::fd::AsFd;
    let folder = fs::canonicalize(folder(path)).ok()?;
    let own = fs::canonicalize("/dev/fd").is_ok_and(|own| own == folder);
    let any = own || (folder.starts_with("/proc") && folder.ends_with("fd"));
    any.then(|| match path.file_name().and_then(|name| name.to_str()) {
        Some("1") if own => io::stdout().as_fd().try_clone_to_owned().map(File::from),
        Some("2") if own => io::stderr().as_fd().try_clone_to_owned().map(File::from),
        _ => OpenOptions::new().append(true).open(path),
    })
}

fn compress(
    path: &Path,
    file: &File,
    contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    fn fill<W: Write>(mut sink: W, contents: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<W> {
        contents(&mut sink).map(|()| sink)
    }
    match path.extension().and_then(|ending| ending.to_str()) {
        Some("gz") => {
            headroom::check(1)?;
            fill(flate2::write::GzEncoder::new(file, Default::default()), contents)?.finish()
        }
        Some("bz2") => {
            headroom::check(8)?;
            fill(bzip2::write::BzEncoder::new(file, Default::default()), contents)?.finish()
        }
        Some("xz") => {
            headroom::check(48)?;
            fill(lzma_rust2::XzWriter::new(file, lzma_rust2::XzOptions::with_preset(3))?, contents)?.finish()
        }
        _ => fill(file, contents),
    }
    .map(drop)
}

//! Writing a file whole or not at all: into a neighbour, which then takes its name.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

/// The endings `.gz`, `.bz2` and `.xz` compress the file.
pub fn write(path: &Path, contents: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        // A device or a pipe cannot be replaced.
        return compress(path, &File::create(path)?, contents);
    }
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    let folder = target.parent().unwrap_or(Path::new("."));
    // The message of the original error names the neighbour, which the user never asked for.
    let neighbour =
        builder.prefix(".mppg-").tempfile_in(folder).map_err(|error| io::Error::from(error.kind()))?;
    if let Some(metadata) = existing {
        neighbour.as_file().set_permissions(metadata.permissions())?;
    }
    compress(path, neighbour.as_file(), contents)?;
    neighbour.persist(target).map(drop).map_err(|error| error.error)
}

fn compress(
    path: &Path,
    file: &File,
    contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    fn fill<W: Write>(sink: W, contents: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<W> {
        let mut out = BufWriter::with_capacity(1 << 16, sink);
        contents(&mut out)?;
        out.into_inner().map_err(io::IntoInnerError::into_error)
    }
    match path.extension().and_then(|ending| ending.to_str()) {
        Some("gz") => fill(flate2::write::GzEncoder::new(file, Default::default()), contents)?.finish(),
        Some("bz2") => fill(bzip2::write::BzEncoder::new(file, Default::default()), contents)?.finish(),
        Some("xz") => {
            fill(lzma_rust2::XzWriter::new(file, lzma_rust2::XzOptions::with_preset(3))?, contents)?.finish()
        }
        _ => fill(file, contents),
    }
    .map(drop)
}

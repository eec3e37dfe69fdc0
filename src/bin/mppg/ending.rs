//! What the ending of an output file's name promises.

use crate::notes::warn;
use std::path::Path;

/// Endings that make other programs expect a certain format.
const TELLING: &str = "bmp csv dot eps gif gml graphml gv html jpeg jpg json npy parquet pdf png ps sol svg tex \
    tsv webp xls xlsx xml yaml zip zst";

/// The ending in lower case, behind any for compression.
pub fn of(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    name.rsplit('.').find(|ending| !matches!(*ending, "gz" | "bz2" | "xz")).unwrap_or_default().to_owned()
}

/// Warns if the ending promises a format, and is none of those that `fit` the `contents`.
pub fn check(path: Option<&Path>, fit: &[&str], contents: &str) {
    let Some(path) = path.filter(|path| path.extension().is_some()) else { return };
    let ending = of(path);
    if TELLING.split(' ').any(|telling| telling == ending) && !fit.contains(&&*ending) {
        warn(format_args!("{} ends in .{ending}, but gets {contents}", path.display()));
    }
}

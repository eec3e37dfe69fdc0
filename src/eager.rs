//! The fuzzer and the unit tests switch to every fallback early, so that small games reach those too.

pub(crate) const EAGER: bool = cfg!(any(fuzzing, test));

/// A limit with one value as the library is released, and another for them.
pub(crate) const fn tuned<T: Copy>(usual: T, eager: T) -> T {
    if EAGER { eager } else { usual }
}

//! The time and the memory that one call may take. Whatever grows with a specification is added through here.

use crate::error::{Error, ErrorKind, Halt, Result};
use crate::memory::{self, Grow};
use crate::meter::{Control, Meter};
use crate::solve::Options;
use foldhash::fast::RandomState;
use indexmap::{IndexMap, IndexSet};
use std::cell::Cell;
use std::hash::Hash;
use std::time::Instant;

/// Distinct items, numbered in the order in which they came.
pub type Numbering<T> = IndexSet<T, RandomState>;
pub type Map<K, V> = IndexMap<K, V, RandomState>;

/// For work whose size another limit bounds already.
pub const UNLIMITED: u32 = u32::MAX;

/// What a hash table or the allocator adds to an item.
const OVERHEAD: usize = 32;
const POLL_INTERVAL: usize = 1 << 14;

pub struct Budget<'c> {
    control: &'c Control,
    /// Since the last look at the clock.
    work: Cell<usize>,
    used: Cell<usize>,
    mebibytes: u32,
}

impl<'c> Budget<'c> {
    pub fn new(control: &'c Control, mebibytes: u32) -> Budget<'c> {
        Budget { control, work: 0.into(), used: 0.into(), mebibytes }
    }

    /// Runs one call under the timeout and the token of the options.
    pub fn run<T>(options: &Options, mebibytes: u32, call: impl FnOnce(&Budget) -> Result<T>) -> Result<T> {
        let deadline = options.timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        let control = Control { deadline, token: options.token.clone(), ..Control::default() };
        control.poll()?;
        call(&Budget::new(&control, mebibytes))
    }

    /// A budget with the same deadline and a limit of its own.
    pub fn limited(&self, mebibytes: u32) -> Budget<'c> {
        Budget::new(self.control, mebibytes)
    }

    /// The options for solving a game in the time that is left.
    pub fn rest_of(&self, options: &Options) -> Options {
        let deadline = self.control.deadline;
        let timeout = deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()));
        Options { timeout, strategies: false, ..options.clone() }
    }

    /// For code that counts its work itself.
    pub fn meter(&self) -> Meter<'c> {
        Meter::new(self.control)
    }

    #[inline]
    pub fn charge(&self, work: usize) -> Result<()> {
        let work = self.work.get() + work;
        self.work.set(if work < POLL_INTERVAL { work } else { 0 });
        if work < POLL_INTERVAL { Ok(()) } else { Ok(self.control.poll()?) }
    }

    /// Fails unless the limit leaves room for so many more bytes.
    #[inline]
    pub fn allow(&self, bytes: usize) -> Result<()> {
        if self.used.get().saturating_add(bytes) as u64 <= u64::from(self.mebibytes) << 20 {
            return Ok(());
        }
        let message = format!(
            "the decision diagrams and their tables pass the limit of {} MiB; raise it with --max-memory \
             (in the library: the specification's memory limit), or use fewer weights and monitors",
            self.mebibytes
        );
        Err(Error::new(ErrorKind::Limit, message))
    }

    /// Counts bytes that stay in use.
    #[inline]
    pub fn spend(&self, bytes: usize) -> Result<()> {
        self.allow(bytes)?;
        self.used.set(self.used.get() + bytes);
        self.charge(1 + bytes / 16)
    }

    /// Runs a step that frees what it allocates, or whose result the caller counts.
    pub fn scratch<T>(&self, step: impl FnOnce() -> Result<T>) -> Result<T> {
        let before = self.used.get();
        step().inspect(|_| self.used.set(before))
    }

    #[inline]
    pub fn push<T>(&self, items: &mut Vec<T>, item: T) -> Result<()> {
        // A list may have room for twice its length.
        self.spend(2 * size_of::<T>())?;
        Ok(items.try_push(item)?)
    }

    pub fn insert<K: Hash + Eq, V>(&self, map: &mut Map<K, V>, key: K, value: V) -> Result<()> {
        self.spend(2 * size_of::<(K, V)>() + OVERHEAD)?;
        map.try_reserve(1).map_err(|_| Halt::OutOfMemory)?;
        map.insert(key, value);
        Ok(())
    }

    /// The item's number, which is the next one if it is new.
    pub fn number<T: Hash + Eq>(&self, numbering: &mut Numbering<T>, item: T) -> Result<u32> {
        numbering.try_reserve(1).map_err(|_| Halt::OutOfMemory)?;
        let (number, is_new) = numbering.insert_full(item);
        self.spend(if is_new { 2 * size_of::<T>() + OVERHEAD } else { 0 })?;
        u32::try_from(number).map_err(|_| Error::new(ErrorKind::Limit, "a table passes 2^32 entries"))
    }

    /// As [`Budget::number`], for a list that is copied only if it is new.
    pub fn number_list<T: Hash + Eq + Copy>(&self, lists: &mut Numbering<Vec<T>>, list: &[T]) -> Result<u32> {
        if let Some(number) = lists.get_index_of(list) {
            return self.charge(1 + list.len()).map(|()| number as u32);
        }
        self.spend(size_of_val(list) + OVERHEAD)?;
        self.number(lists, memory::copied(list)?)
    }
}

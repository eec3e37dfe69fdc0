//! Allocation that reports failure. Whatever grows with the game is allocated through here,
//! because Rust's ordinary allocation aborts the host.

use crate::error::{Halt, Run};
use std::ops::{Deref, DerefMut, Index, IndexMut, Range};

pub(crate) fn with_capacity<T>(capacity: usize) -> Run<Vec<T>> {
    let mut items = Vec::new();
    items.try_reserve_exact(capacity)?;
    Ok(items)
}

#[cold]
pub(crate) fn reserve<T>(items: &mut Vec<T>, more: usize) -> Run {
    Ok(items.try_reserve(more)?)
}

pub(crate) fn filled<T: Clone>(len: usize, value: T) -> Run<Vec<T>> {
    let mut items = with_capacity(len)?;
    items.resize(len, value);
    Ok(items)
}

pub(crate) fn copied<T: Copy>(source: &[T]) -> Run<Vec<T>> {
    let mut items = with_capacity(source.len())?;
    items.extend_from_slice(source);
    Ok(items)
}

pub(crate) fn collect<T>(source: impl IntoIterator<Item = T>) -> Run<Vec<T>> {
    let mut items = Vec::new();
    items.try_extend(source)?;
    Ok(items)
}

/// `push` and `extend` that report a failed allocation.
pub(crate) trait Grow<T> {
    fn try_push(&mut self, item: T) -> Run;
    fn try_extend(&mut self, source: impl IntoIterator<Item = T>) -> Run;
}

impl<T> Grow<T> for Vec<T> {
    #[inline]
    fn try_push(&mut self, item: T) -> Run {
        self.try_reserve(1)?;
        self.push(item);
        Ok(())
    }

    fn try_extend(&mut self, source: impl IntoIterator<Item = T>) -> Run {
        let mut source = source.into_iter();
        let (least, most) = source.size_hint();
        self.try_reserve(least)?;
        if most == Some(least) {
            self.extend(source);
            return Ok(());
        }
        source.try_for_each(|item| self.try_push(item))
    }
}

/// An array indexed by `u32`: by vertex, by edge or by position.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Table<T>(pub Vec<T>);

impl<T> Table<T> {
    pub fn filled(len: u32, value: T) -> Run<Self>
    where
        T: Clone,
    {
        filled(len as usize, value).map(Table)
    }

    /// Pages that are never written stay untouched.
    pub fn zeroed(len: u32) -> Run<Self>
    where
        T: bytemuck::Zeroable,
    {
        bytemuck::allocation::try_zeroed_vec(len as usize).map(Table).map_err(|()| Halt::OutOfMemory)
    }

    pub fn from_fn(len: u32, item: impl FnMut(u32) -> T) -> Run<Self> {
        collect((0..len).map(item)).map(Table)
    }
}

impl<T> Default for Table<T> {
    fn default() -> Self {
        Table(Vec::new())
    }
}

impl<T> Deref for Table<T> {
    type Target = Vec<T>;
    fn deref(&self) -> &Vec<T> {
        &self.0
    }
}

impl<T> DerefMut for Table<T> {
    fn deref_mut(&mut self) -> &mut Vec<T> {
        &mut self.0
    }
}

impl<T> Index<u32> for Table<T> {
    type Output = T;
    #[inline]
    fn index(&self, index: u32) -> &T {
        &self.0[index as usize]
    }
}

impl<T> IndexMut<u32> for Table<T> {
    #[inline]
    fn index_mut(&mut self, index: u32) -> &mut T {
        &mut self.0[index as usize]
    }
}

impl<T> Index<Range<u32>> for Table<T> {
    type Output = [T];
    #[inline]
    fn index(&self, range: Range<u32>) -> &[T] {
        &self.0[range.start as usize..range.end as usize]
    }
}

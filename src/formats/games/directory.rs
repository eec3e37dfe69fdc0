//! Vertices that a file calls by name, and the ids that they get.

use super::draft::too_many_vertices;
use crate::error::{Halt, Result, Run};
use crate::formats::io::scanner::Scanner;
use crate::formats::io::warnings::Doubt;
use crate::game::MAX_VERTICES;
use crate::memory::{self, Grow, Table};
use crate::printable::quote;
use hashbrown::HashTable;
use std::hash::{BuildHasher, RandomState};
use xxhash_rust::xxh3::xxh3_64_with_seed;

/// Many short texts in one allocation, numbered from 0.
#[derive(Default)]
pub struct Texts {
    text: String,
    ends: Table<usize>,
}

impl Texts {
    pub fn len(&self) -> u32 {
        self.ends.len() as u32
    }

    pub fn push(&mut self, text: &str) -> Run<u32> {
        let number = Some(self.len()).filter(|&number| number < u32::MAX).ok_or(Halt::OutOfMemory)?;
        self.text.try_reserve(text.len())?;
        self.ends.try_push(self.text.len() + text.len())?;
        self.text.push_str(text);
        Ok(number)
    }

    #[inline]
    pub fn get(&self, number: u32) -> &str {
        &self.text[number.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[number]]
    }

    pub fn clear(&mut self) {
        self.text.clear();
        self.ends.clear();
    }
}

/// Distinct names. Each has a *place*, in the order in which the file first mentions them.
pub struct Directory {
    names: Texts,
    places: HashTable<u32>,
    seed: u64,
}

impl Default for Directory {
    fn default() -> Directory {
        Directory { names: Texts::default(), places: HashTable::new(), seed: RandomState::new().hash_one(0) }
    }
}

/// Whether a name is a whole number without a sign.
pub fn is_number(name: &str) -> bool {
    !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_digit())
}

impl Directory {
    pub fn len(&self) -> u32 {
        self.names.len()
    }

    pub fn name(&self, place: u32) -> &str {
        self.names.get(place)
    }

    #[inline]
    pub fn find(&self, name: &str) -> Option<u32> {
        self.places
            .find(xxh3_64_with_seed(name.as_bytes(), self.seed), |&place| self.name(place) == name)
            .copied()
    }

    /// The place of `name`, which is the next one if the name is new.
    #[inline]
    pub fn place(&mut self, scanner: &Scanner, name: &str) -> Result<u32> {
        if let Some(place) = self.find(name) {
            return Ok(place);
        } else if self.len() == MAX_VERTICES {
            return Err(too_many_vertices(scanner));
        }
        let place = self.names.push(name)?;
        let hash = |&place: &u32| xxh3_64_with_seed(self.names.get(place).as_bytes(), self.seed);
        self.places.try_reserve(1, hash).map_err(|_| Halt::OutOfMemory)?;
        self.places.insert_unique(hash(&place), place, hash);
        Ok(place)
    }

    /// The id that a name spells, if any.
    pub fn number(&self, place: u32) -> Option<u32> {
        Some(self.name(place)).filter(|name| is_number(name))?.parse().ok()
    }

    /// Each place's id. With `keep`, names that spell one get it. The others count on in `order`.
    /// A number that ends up with another id gets a warning for its `line`.
    pub fn ids(
        &self,
        scanner: &Scanner,
        order: &[u32],
        keep: bool,
        line: impl Fn(u32) -> u64,
    ) -> Result<Table<u32>> {
        // Of `1` and `01`, the shorter gets the id.
        let claim = |place| Some((self.number(place)?, self.name(place).len() as u32, place));
        let mut kept = memory::collect((0..self.len()).filter(|_| keep).filter_map(claim))?;
        kept.sort_unstable();
        kept.dedup_by_key(|&mut (id, ..)| id);
        let (mut ids, mut has_id) = (Table::filled(self.len(), 0)?, Table::filled(self.len(), false)?);
        kept.iter().for_each(|&(id, _, place)| (ids[place], has_id[place]) = (id, true));

        let above = kept.last().map_or(0, |&(greatest, ..)| u64::from(greatest) + 1)..=u64::from(u32::MAX);
        let gaps = (0..).filter(|id| kept.binary_search_by_key(id, |&(id, ..)| id).is_err());
        for (&place, id) in
            order.iter().filter(|&&place| !has_id[place]).zip(above.map(|id| id as u32).chain(gaps))
        {
            ids[place] = id;
            let cause = match self.number(place) {
                Some(number) if number == id => continue,
                Some(_) if keep => "another name spells the same number",
                Some(_) => "pass --keep-ids to use the numbers as ids",
                None if keep && is_number(self.name(place)) => "ids end at 4294967295",
                None => continue,
            };
            let name = quote(self.name(place));
            scanner.warn(
                Doubt::Renumbered,
                line(place),
                format_args!("the vertex {name} gets the id {id}; {cause}"),
            );
        }
        Ok(ids)
    }
}

//! What the controller can choose from, after each input.

use crate::error::Result;
use crate::memory::{self, Grow};
use crate::synthesis::budget::Numbering;
use crate::synthesis::diagrams::{Diagrams, Set};
use std::cmp::Reverse;

/// How many menus each other one is compared with. It keeps the search for needless ones linear.
const MOST_RIVALS: usize = 128;

/// The effect of one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Entry {
    pub target: u32,
    pub priority: u32,
    pub weight: i128,
}

impl Entry {
    /// Whether a controller that takes this step instead of the other is never worse off.
    pub fn matches(self, other: Entry) -> bool {
        self.target == other.target && self.weight >= other.weight && self.reward() >= other.reward()
    }

    /// Sorts the entries of one target together, each before those that it matches.
    pub fn rank(self) -> impl Ord {
        (self.target, Reverse(self.weight), Reverse(self.reward()))
    }

    /// The priority, in the controller's order of preference.
    fn reward(self) -> i64 {
        let distance = (1 << 32) - i64::from(self.priority);
        if self.priority.is_multiple_of(2) { distance } else { -distance }
    }
}

/// An entry, the inputs after which the controller can choose it, and the letters with which it does.
#[derive(Clone, Copy)]
pub struct Offer {
    pub entry: Entry,
    pub inputs: Set,
    pub letters: Set,
}

/// Places among offers that are sorted by rank.
#[derive(Default)]
struct Menu {
    places: Vec<u32>,
    /// A bit for each target, by its remainder. It refutes most comparisons at once.
    targets: u64,
}

impl Menu {
    fn fill(&mut self, places: impl Iterator<Item = u32>, offers: &[Offer]) -> Result<()> {
        self.places.clear();
        self.places.try_extend(places)?;
        self.targets =
            self.places.iter().fold(0, |bits, &place| bits | 1 << (offers[place as usize].entry.target % 64));
        Ok(())
    }

    /// Whether one of the first rivals offers no more, so that the environment may as well pick that.
    fn is_needless(&self, rivals: &[Menu], offers: &[Offer]) -> bool {
        let entry = |place: u32| offers[place as usize].entry;
        let is_matched = |&wanted: &u32| {
            let target = entry(wanted).target;
            let from = &self.places[self.places.partition_point(|&place| entry(place).target < target)..];
            from.iter()
                .take_while(|&&place| entry(place).target == target)
                .any(|&place| entry(place).matches(entry(wanted)))
        };
        let mut rivals = rivals.iter().take(MOST_RIVALS);
        rivals.any(|rival| rival.targets & !self.targets == 0 && rival.places.iter().all(is_matched))
    }
}

/// The menus that the environment has reason to pick, as places among offers that are sorted by rank.
pub fn menus(offers: &[Offer], diagrams: &Diagrams) -> Result<impl Iterator<Item = Vec<u32>> + use<>> {
    let mut menus = diagrams.budget.scratch(|| split(offers, diagrams))?;
    let worth = |menu: &Menu| {
        let entries = menu.places.iter().map(|&place| offers[place as usize].entry);
        entries.fold((menu.places.len(), 0, 0), |(len, weight, reward), entry| {
            (len, weight + entry.weight, reward + entry.reward())
        })
    };
    let mut order = memory::collect(menus.iter().map(worth).zip(0usize..))?;
    order.sort_unstable();
    let mut kept = Vec::new();
    for (_, place) in order {
        diagrams.budget.charge(MOST_RIVALS)?;
        let menu = std::mem::take(&mut menus[place]);
        kept.try_extend((!menu.is_needless(&kept, offers)).then_some(menu))?;
    }
    Ok(kept.into_iter().map(|menu| menu.places))
}

/// Walks through the diagrams of all offers at once. A point of the walk lists the offers that the inputs so far
/// leave possible, each with its node. Where all those nodes are true, it is a menu.
///
/// The poorer branch comes first, and the walk turns back where the offers that are certain make a needless menu.
fn split(offers: &[Offer], diagrams: &Diagrams) -> Result<Vec<Menu>> {
    let budget = diagrams.budget;
    let inputs = memory::collect(offers.iter().map(|offer| diagrams.get(offer.inputs)))?;
    let (mut points, mut menus, mut certain) = (Numbering::default(), Vec::new(), Menu::default());
    let mut root = memory::collect((0u32..).zip(&inputs).map(|(offer, diagram)| (offer, diagram.root())))?;
    drop_matched(&mut root, offers);
    let mut pending = vec![budget.number_list(&mut points, &root)?];
    let (mut nodes, mut branches) = (memory::with_capacity(offers.len())?, [root, Vec::new()]);
    while let Some(point) = pending.pop() {
        let point = &points[point as usize];
        certain.fill(point.iter().filter(|&&(_, place)| place == 1).map(|&(offer, _)| offer), offers)?;
        if certain.is_needless(&menus, offers) {
            continue;
        }
        nodes.clear();
        nodes.extend(point.iter().map(|&(offer, place)| (offer, place, inputs[offer as usize].node(place))));
        let tests = nodes.iter().filter(|(_, place, _)| *place > 1);
        let Some(variable) = tests.map(|(.., node)| node.variable).min() else {
            budget.push(&mut menus, std::mem::take(&mut certain))?;
            continue;
        };
        for (value, branch) in branches.iter_mut().enumerate() {
            branch.clear();
            memory::reserve(branch, nodes.len())?;
            branch.extend(nodes.iter().filter_map(|&(offer, place, node)| {
                let place = if node.variable == variable { node.children[value] } else { place };
                (place != 0).then_some((offer, place))
            }));
            drop_matched(branch, offers);
        }
        branches.sort_unstable_by_key(|branch| Reverse(branch.len()));
        for branch in &branches {
            let known = points.len();
            let number = budget.number_list(&mut points, branch)?;
            pending.try_extend((points.len() > known).then_some(number))?;
        }
    }
    Ok(menus)
}

/// Drops the offers that one which is certain by now matches.
fn drop_matched(point: &mut Vec<(u32, u32)>, offers: &[Offer]) {
    // Weights fall within a target, so the last certain offer has the best priority so far.
    let mut best: Option<Entry> = None;
    point.retain(|&(offer, place)| {
        let entry = offers[offer as usize].entry;
        let needed = !best.is_some_and(|best| best.matches(entry));
        if needed && place == 1 {
            best = Some(entry);
        }
        needed
    });
}

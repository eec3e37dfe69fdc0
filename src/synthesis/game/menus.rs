//! What the controller can choose from, after each input.

use crate::error::Result;
use crate::memory::{self, Grow};
use crate::synthesis::budget::Numbering;
use crate::synthesis::diagrams::{Diagrams, Set};
use std::cmp::Reverse;

/// How many of the shortest menus each other one is compared with. It keeps the search for needless ones linear.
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

/// The menus that the environment has reason to pick, as places among offers that are sorted by rank.
pub fn menus(offers: &[Offer], diagrams: &Diagrams) -> Result<Vec<Vec<u32>>> {
    let mut menus = diagrams.budget.scratch(|| split(offers, diagrams))?;
    let entry = |place: u32| offers[place as usize].entry;
    let worth = |menu: &[u32]| {
        menu.iter().fold((0, 0), |sum, &at| (sum.0 + entry(at).weight, sum.1 + entry(at).reward()))
    };
    let mut order =
        memory::collect(menus.iter().enumerate().map(|(place, menu)| (menu.len(), worth(menu), place)))?;
    order.sort_unstable();

    let mut kept: Vec<Vec<u32>> = Vec::new();
    for (.., place) in order {
        let menu = std::mem::take(&mut menus[place]);
        let offers_as_much = |rival: &Vec<u32>| {
            rival.iter().all(|&wanted| {
                let first = menu.partition_point(|&at| entry(at).target < entry(wanted).target);
                let mut same_target =
                    menu[first..].iter().take_while(|&&at| entry(at).target == entry(wanted).target);
                same_target.any(|&at| entry(at).matches(entry(wanted)))
            })
        };
        let rivals = &kept[..kept.len().min(MOST_RIVALS)];
        diagrams.budget.charge(rivals.len() + menu.len())?;
        if !rivals.iter().any(offers_as_much) {
            kept.try_push(menu)?;
        }
    }
    Ok(kept)
}

/// Walks through the diagrams of all offers at once. A point of the walk lists the offers that the inputs so far
/// leave possible, each with its node. Where all those nodes are true, it is a menu.
fn split(offers: &[Offer], diagrams: &Diagrams) -> Result<Vec<Vec<u32>>> {
    let inputs = memory::collect(offers.iter().map(|offer| diagrams.get(offer.inputs)))?;
    let (mut points, mut menus) = (Numbering::default(), Vec::new());
    let mut point = memory::collect((0u32..).zip(&inputs).map(|(offer, diagram)| (offer, diagram.root())))?;
    let mut nodes = memory::with_capacity(offers.len())?;
    drop_matched(&mut point, offers);
    diagrams.budget.number_list(&mut points, &point)?;
    for visited in 0.. {
        let Some(current) = points.get_index(visited) else { break };
        nodes.clear();
        nodes
            .extend(current.iter().map(|&(offer, place)| (offer, place, inputs[offer as usize].node(place))));
        let Some(variable) =
            nodes.iter().filter(|(_, place, _)| *place > 1).map(|(.., node)| node.variable).min()
        else {
            menus.try_push(memory::collect(current.iter().map(|&(offer, _)| offer))?)?;
            continue;
        };
        for value in [0, 1] {
            point.clear();
            point.extend(nodes.iter().filter_map(|&(offer, place, node)| {
                let place = if node.variable == variable { node.children[value] } else { place };
                (place != 0).then_some((offer, place))
            }));
            drop_matched(&mut point, offers);
            diagrams.budget.number_list(&mut points, &point)?;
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

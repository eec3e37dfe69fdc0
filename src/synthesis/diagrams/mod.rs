//! Sets of letters as binary decision diagrams, from `biodivine-lib-bdd`.
//!
//! Each diagram is kept once, so equal sets have equal numbers, and the results of operations are remembered.

mod compile;
mod guard;

use super::budget::{Budget, Map, Numbering};
use crate::error::Result;
use crate::memory::{self, Grow};
use biodivine_lib_bdd::{Bdd, BddNode, BddPointer, BddVariable, op_function};
use guard::{Guard, Rule};
use std::cell::Cell;

/// A place in the order of the variables.
pub type Variable = u16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Set(u32);

impl Set {
    pub const EMPTY: Set = Set(0);
    pub const ALL: Set = Set(1);

    /// Sets are numbered in the order in which their store first had them.
    pub fn numbered(number: u32) -> Set {
        Set(number)
    }

    pub fn number(self) -> usize {
        self.0 as usize
    }
}

/// A test of a variable. Places 0 and 1 of a diagram are false and true, children come before their
/// parents, and the root is last.
#[derive(Clone, Copy)]
pub struct Node {
    pub variable: Variable,
    /// For the values false and true.
    pub children: [u32; 2],
}

/// One diagram, to walk through.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Diagram(Bdd);

impl Diagram {
    pub fn root(&self) -> u32 {
        self.0.size() as u32 - 1
    }

    /// The variable of false and of true comes after all others.
    #[inline]
    pub fn node(&self, place: u32) -> Node {
        let pointer = BddPointer::from_index(place as usize);
        let children = [self.0.low_link_of(pointer), self.0.high_link_of(pointer)];
        Node {
            variable: self.0.var_of(pointer).to_index() as Variable,
            children: children.map(|child| child.to_index() as u32),
        }
    }

    /// The nodes but false and true, in order.
    pub fn tests(&self) -> impl ExactSizeIterator<Item = Node> + Clone {
        (2..self.root() + 1).map(|place| self.node(place))
    }

    pub fn contains(&self, value: impl Fn(Variable) -> bool) -> bool {
        let mut place = self.root();
        while place > 1 {
            let node = self.node(place);
            place = node.children[usize::from(value(node.variable))];
        }
        place == 1
    }

    /// The tests on one way to true, which takes false wherever it can.
    pub fn first_path(&self) -> impl Iterator<Item = (Variable, bool)> {
        let mut place = self.root();
        std::iter::from_fn(move || {
            let node = (place > 1).then(|| self.node(place))?;
            let value = node.children[0] == 0;
            place = node.children[usize::from(value)];
            Some((node.variable, value))
        })
    }

    fn bytes(&self) -> usize {
        2 * self.0.size() * size_of::<BddNode>()
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Operation {
    And,
    Or,
    Minus,
    Iff,
    DisjointOr,
    Project,
}

pub struct Diagrams<'b> {
    pub budget: &'b Budget<'b>,
    /// For each variable, whether projections keep it.
    is_input: Vec<bool>,
    kept: Numbering<Diagram>,
    results: Map<(Operation, Set, Set), Set>,
}

impl<'b> Diagrams<'b> {
    pub fn new(budget: &'b Budget<'b>, is_input: Vec<bool>) -> Result<Diagrams<'b>> {
        let mut diagrams = Diagrams { budget, is_input, kept: Numbering::default(), results: Map::default() };
        for count in [1, 2] {
            diagrams.keep(diagrams.adopt(&diagrams.terminals()[..count])?)?;
        }
        Ok(diagrams)
    }

    pub fn get(&self, set: Set) -> &Diagram {
        &self.kept[set.number()]
    }

    pub fn variable_count(&self) -> usize {
        self.is_input.len()
    }

    /// The value of each variable in one letter of a set that is not empty.
    pub fn member(&self, set: Set) -> Result<Vec<bool>> {
        let mut values = memory::filled(self.variable_count(), false)?;
        self.get(set).first_path().for_each(|(variable, value)| values[usize::from(variable)] = value);
        Ok(values)
    }

    /// A diagram that outlives this store.
    pub fn export(&self, set: Set) -> Result<Diagram> {
        self.copy(self.get(set))
    }

    /// Takes in a diagram over the same variables.
    pub fn import(&mut self, diagram: &Diagram) -> Result<Set> {
        self.keep(self.copy(diagram)?)
    }

    /// The letters in which these variables have these values.
    pub fn cube(&mut self, literals: impl IntoIterator<Item = (Variable, bool)>) -> Result<Set> {
        self.keep(self.chain(&mut memory::collect(literals)?)?)
    }

    /// The set without the branches that `allowed` refuses, given a node's place and a value.
    pub fn prune(&mut self, set: Set, allowed: impl Fn(u32, bool) -> bool) -> Result<Set> {
        let mut nodes = memory::copied(&self.terminals())?;
        nodes.try_extend((2..).zip(self.get(set).tests()).map(|(place, Node { variable, children })| {
            node(
                variable,
                [false, true].map(|value| children[usize::from(value)] * u32::from(allowed(place, value))),
            )
        }))?;
        // An operation reduces it again.
        self.keep(self.apply(&self.adopt(&nodes)?, self.get(set), op_function::and)?)
    }

    pub fn and(&mut self, left: Set, right: Set) -> Result<Set> {
        match (left.min(right), left.max(right)) {
            (Set::EMPTY, _) => Ok(Set::EMPTY),
            (first, second) if first == Set::ALL || first == second => Ok(second),
            (first, second) => self.combine((Operation::And, first, second), op_function::and),
        }
    }

    pub fn or(&mut self, left: Set, right: Set) -> Result<Set> {
        match (left.min(right), left.max(right)) {
            (Set::ALL, _) => Ok(Set::ALL),
            (first, second) if first == Set::EMPTY || first == second => Ok(second),
            (first, second) => self.combine((Operation::Or, first, second), op_function::or),
        }
    }

    pub fn minus(&mut self, left: Set, right: Set) -> Result<Set> {
        match right {
            Set::EMPTY => Ok(left),
            _ if right == Set::ALL || left == Set::EMPTY || left == right => Ok(Set::EMPTY),
            _ => self.combine((Operation::Minus, left, right), op_function::and_not),
        }
    }

    pub fn not(&mut self, set: Set) -> Result<Set> {
        self.minus(Set::ALL, set)
    }

    /// The letters in which the variable tells whether they are in the set.
    pub fn define(&mut self, variable: Variable, set: Set) -> Result<Set> {
        let holds = self.cube([(variable, true)])?;
        self.combine((Operation::Iff, holds, set), op_function::iff)
    }

    /// The inputs with which some letter is in both sets.
    pub fn inputs_of(&mut self, left: Set, right: Set) -> Result<Set> {
        self.remembered((Operation::Project, left, right), |diagrams, left, right| {
            Guard::run(diagrams.budget, left.0.size() + right.0.size(), |guard| {
                let is_hidden = |variable: BddVariable| !diagrams.is_input[variable.to_index()];
                let (and, or) = (guard.watch(op_function::and), guard.watch(op_function::or));
                Diagram(Bdd::binary_op_nested(&left.0, &right.0, is_hidden, and, or))
            })
        })
    }

    pub fn intersection(&mut self, sets: Vec<Set>) -> Result<Set> {
        Ok(in_pairs(sets, |left, right| self.and(left, right))?.unwrap_or(Set::ALL))
    }

    pub fn union(&mut self, sets: Vec<Set>) -> Result<Set> {
        Ok(in_pairs(sets, |left, right| self.or(left, right))?.unwrap_or(Set::EMPTY))
    }

    /// Whether no letter is in two of the sets. Neighbours are joined, which shows an overlap, for as long as the
    /// unions hardly outgrow their parts. Otherwise the parts are compared in pairs.
    pub fn are_disjoint(&mut self, sets: Vec<Set>) -> Result<bool> {
        let overlap = Cell::new(false);
        let or = |left, right| {
            // Every node but false leads to true.
            if matches!((left, right), (Some(true), None | Some(true)) | (None, Some(true))) {
                overlap.set(true);
            }
            op_function::or(left, right)
        };
        let mut apart = Vec::new();
        let rest = in_pairs(sets, |left, right| {
            if left == Set::EMPTY || right == Set::EMPTY || overlap.get() {
                return Ok(left.max(right));
            }
            let task = (Operation::DisjointOr, left, right);
            let union = self.combine(task, or)?;
            if overlap.get() {
                // Only what was disjoint stays remembered.
                self.results.swap_remove(&task);
            } else if self.get(union).root() / 2 > self.get(left).root() + self.get(right).root() {
                apart.try_extend([left, right])?;
                return Ok(Set::EMPTY);
            }
            Ok(union)
        })?;
        apart.try_extend(rest)?;
        while let Some(last) = apart.pop().filter(|_| !overlap.get()) {
            for &other in &apart {
                overlap.set(overlap.get() || self.and(last, other)? != Set::EMPTY);
            }
        }
        Ok(!overlap.get())
    }

    fn combine(&mut self, task: (Operation, Set, Set), rule: impl Rule) -> Result<Set> {
        self.remembered(task, |diagrams, left, right| diagrams.apply(left, right, rule))
    }

    fn remembered(
        &mut self,
        task: (Operation, Set, Set),
        compute: impl FnOnce(&Self, &Diagram, &Diagram) -> Result<Diagram>,
    ) -> Result<Set> {
        if let Some(&known) = self.results.get(&task) {
            return self.budget.charge(1).map(|()| known);
        }
        let result = self.keep(compute(self, self.get(task.1), self.get(task.2))?)?;
        self.budget.insert(&mut self.results, task, result).map(|()| result)
    }

    fn apply(&self, left: &Diagram, right: &Diagram, rule: impl Rule) -> Result<Diagram> {
        Guard::run(self.budget, left.0.size() + right.0.size(), |guard| {
            Diagram(Bdd::binary_op(&left.0, &right.0, guard.watch(rule)))
        })
    }

    fn keep(&mut self, diagram: Diagram) -> Result<Set> {
        let (known, bytes) = (self.kept.len(), diagram.bytes());
        let number = self.budget.number(&mut self.kept, diagram)?;
        self.budget.spend(if self.kept.len() > known { bytes } else { 0 }).map(|()| Set(number))
    }

    fn copy(&self, diagram: &Diagram) -> Result<Diagram> {
        guard::claim(self.budget, diagram.bytes()).map(|()| diagram.clone())
    }

    /// The conjunction of the literals.
    fn chain(&self, literals: &mut Vec<(Variable, bool)>) -> Result<Diagram> {
        literals.sort_unstable();
        literals.dedup();
        if literals.windows(2).any(|pair| pair[0].0 == pair[1].0) {
            return self.export(Set::EMPTY);
        }
        let mut nodes = memory::with_capacity(literals.len() + 2)?;
        nodes.extend(self.terminals());
        nodes.extend(
            literals
                .iter()
                .rev()
                .zip(1..)
                .map(|(&(variable, value), rest)| node(variable, if value { [0, rest] } else { [rest, 0] })),
        );
        self.adopt(&nodes)
    }

    fn terminals(&self) -> [BddNode; 2] {
        let count = self.is_input.len() as Variable;
        [BddNode::mk_zero(count), BddNode::mk_one(count)]
    }

    fn adopt(&self, nodes: &[BddNode]) -> Result<Diagram> {
        guard::claim(self.budget, size_of_val(nodes))?;
        Ok(Diagram(Bdd::from_nodes(nodes).expect("the nodes are in order")))
    }
}

fn node(variable: Variable, children: [u32; 2]) -> BddNode {
    let [low, high] = children.map(|child| BddPointer::from_index(child as usize));
    BddNode::mk_node(BddVariable::from_index(variable.into()), low, high)
}

/// Combines neighbours, round after round. An operation copies its operands, so a fold would be quadratic.
fn in_pairs<T>(mut items: Vec<T>, mut combine: impl FnMut(T, T) -> Result<T>) -> Result<Option<T>> {
    while items.len() > 1 {
        let halved = memory::with_capacity(items.len().div_ceil(2))?;
        let mut rest = std::mem::replace(&mut items, halved).into_iter();
        while let Some(first) = rest.next() {
            items.push(match rest.next() {
                Some(second) => combine(first, second)?,
                None => first,
            });
        }
    }
    Ok(items.pop())
}

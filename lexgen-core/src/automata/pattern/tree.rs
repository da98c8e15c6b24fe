//! Builds the `Hir` of a syntax tree from the bottom up, and pays for each node before it is made.

use std::collections::HashSet;

use regex_syntax::ast::{self, Ast, ClassSetItem, GroupKind, RepetitionKind, RepetitionRange};
use regex_syntax::hir::{Capture, Class, Hir, HirKind, Repetition};

use super::atoms::{self, Atoms};
use super::class::{self, RANGE_COST};
use super::flags::Flags;
use super::parse::bytes_of;
use super::reference::{Reference, Resolve};
use crate::automata::Error;
use crate::automata::limits::Budget;
use crate::collect::PushAll;

/// The steps that it costs to move a node to a new parent.
const NODE_COST: usize = 8;

pub(super) fn build(
    ast: &Ast,
    pattern: &str,
    flags: Flags,
    atoms: &mut Atoms,
    budget: &mut Budget,
    resolve: Resolve,
) -> Result<Hir, Error> {
    let builder = Builder {
        pattern,
        flags,
        atoms,
        budget,
        resolve,
        parents: Vec::new(),
        children: Vec::new(),
        text: String::new(),
    };
    ast::visit(ast, builder)
}

struct Builder<'a> {
    pattern: &'a str,
    flags: Flags,
    atoms: &'a mut Atoms,
    budget: &'a mut Budget,
    resolve: Resolve<'a>,
    /// The nodes that have been entered and not yet left, outermost first.
    parents: Vec<Parent>,
    /// The finished children of the innermost of them.
    children: Vec<Hir>,
    /// Plain characters that follow `children` in a sequence, and will make one literal.
    text: String,
}

struct Parent {
    is_sequence: bool,
    earlier_siblings: Vec<Hir>,
    outer_flags: Flags,
}

impl Builder<'_> {
    /// The character that `node` adds to [`text`](Self::text), if it can go there.
    fn plain_character(&self, node: &Ast) -> Option<char> {
        let Ast::Literal(literal) = node else {
            return None;
        };
        let is_plain = !self.flags.ignore_case && (self.flags.unicode || literal.c.is_ascii());
        (is_plain && self.parents.last()?.is_sequence).then_some(literal.c)
    }

    fn end_text(&mut self) {
        if !self.text.is_empty() {
            let text = std::mem::take(&mut self.text);
            self.children.push(Hir::literal(text.into_bytes()));
        }
    }

    /// Leaves the innermost parent, and returns its children and the flags at its start.
    fn leave(&mut self) -> (Vec<Hir>, Flags) {
        self.end_text();
        let parent = self.parents.pop().expect("the node has been entered");
        let children = std::mem::replace(&mut self.children, parent.earlier_siblings);
        (children, parent.outer_flags)
    }

    fn named_class(&mut self, item: &ClassSetItem) -> Result<Hir, Error> {
        let (pattern, flags) = (self.pattern, self.flags);
        if let Some(reference) = Reference::at(pattern, bytes_of(item.span()), flags, false) {
            return Ok((self.resolve)(reference));
        }
        let members = self.atoms.named_class(item, pattern, flags, self.budget)?;
        self.budget.spend(RANGE_COST * members.ranges().len())?;
        Ok(atoms::tree_of(members.clone(), flags))
    }

    fn node(&mut self, node: &Ast) -> Result<Hir, Error> {
        Ok(match node {
            Ast::Empty(_) => Hir::empty(),
            Ast::Flags(set) => {
                self.flags.apply(&set.flags);
                Hir::empty()
            }
            Ast::Literal(_) | Ast::Dot(_) | Ast::Assertion(_) => {
                atoms::translate(node, self.pattern, self.flags)?
            }
            Ast::ClassPerl(class) => self.named_class(&ClassSetItem::Perl((**class).clone()))?,
            Ast::ClassUnicode(class) => {
                self.named_class(&ClassSetItem::Unicode((**class).clone()))?
            }
            Ast::ClassBracketed(_) => {
                let (pattern, flags) = (self.pattern, self.flags);
                let members =
                    class::members(node, pattern, flags, self.atoms, self.budget, self.resolve)?;
                atoms::tree_of(members, flags)
            }
            Ast::Repetition(repetition) => {
                let (min, max) = bounds(&repetition.op.kind);
                Hir::repetition(Repetition {
                    min,
                    max,
                    greedy: repetition.greedy != self.flags.swap_greed,
                    sub: Box::new(only(self.leave().0)),
                })
            }
            Ast::Group(group) => {
                let (children, outer_flags) = self.leave();
                self.flags = outer_flags;
                capture(&group.kind, only(children))
            }
            Ast::Concat(_) => {
                let (mut parts, _) = self.leave();
                self.budget.spend(parts.iter().map(flattening_cost).sum())?;
                parts.retain(|part| !matches!(part.kind(), HirKind::Empty));
                Hir::concat(parts)
            }
            Ast::Alternation(_) => {
                let (branches, _) = self.leave();
                pay_for_alternation(&branches, self.budget)?;
                Hir::alternation(branches)
            }
        })
    }
}

impl ast::Visitor for Builder<'_> {
    type Output = Hir;
    type Err = Error;

    fn finish(self) -> Result<Hir, Error> {
        Ok(only(self.children))
    }

    fn visit_pre(&mut self, node: &Ast) -> Result<(), Error> {
        if self.plain_character(node).is_none() {
            self.end_text();
        }
        if let Ast::Repetition(_) | Ast::Group(_) | Ast::Concat(_) | Ast::Alternation(_) = node {
            self.parents.push(Parent {
                is_sequence: matches!(node, Ast::Concat(_)),
                earlier_siblings: std::mem::take(&mut self.children),
                outer_flags: self.flags,
            });
        }
        if let Ast::Group(group) = node
            && let Some(changes) = group.flags()
        {
            self.flags.apply(changes);
        }
        Ok(())
    }

    fn visit_post(&mut self, node: &Ast) -> Result<(), Error> {
        match self.plain_character(node) {
            Some(character) => self.text.push(character),
            None => {
                let hir = self.node(node)?;
                self.children.push(hir);
            }
        }
        Ok(())
    }
}

fn only(mut children: Vec<Hir>) -> Hir {
    debug_assert_eq!(children.len(), 1);
    children.pop().unwrap_or_else(Hir::empty)
}

fn bounds(kind: &RepetitionKind) -> (u32, Option<u32>) {
    match *kind {
        RepetitionKind::ZeroOrOne => (0, Some(1)),
        RepetitionKind::ZeroOrMore => (0, None),
        RepetitionKind::OneOrMore => (1, None),
        RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
        RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
        RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
    }
}

fn capture(kind: &GroupKind, sub: Hir) -> Hir {
    let (index, name) = match kind {
        GroupKind::NonCapturing(_) => return sub,
        GroupKind::CaptureIndex(index) => (*index, None),
        GroupKind::CaptureName { name, .. } => (name.index, Some(name.name.as_str().into())),
    };
    let sub = Box::new(sub);
    Hir::capture(Capture { index, name, sub })
}

/// A sequence takes over the children of a sequence within it, and joins literals, at each level.
fn flattening_cost(child: &Hir) -> usize {
    match child.kind() {
        HirKind::Literal(literal) => literal.0.len() / 8,
        kind => NODE_COST * kind.subs().len(),
    }
}

/// An alternation flattens too. It also tries to join the classes that end its branches into one,
/// and sorts all the ranges so far for each.
fn pay_for_alternation(branches: &[Hir], budget: &mut Budget) -> Result<(), Error> {
    let mut ranges = HashSet::new();
    for branch in branches {
        let flattened = match branch.kind() {
            HirKind::Alternation(inner) => inner,
            _ => std::slice::from_ref(branch),
        };
        for branch in flattened {
            budget.spend(NODE_COST + flattening_cost(branch))?;
            let last = match branch.kind() {
                HirKind::Concat(parts) => parts.last().unwrap_or(branch),
                _ => branch,
            };
            // A class of bytes has too few ranges to matter.
            if let HirKind::Class(Class::Unicode(class)) = last.kind() {
                budget.spend(RANGE_COST * class.ranges().len() + 2 * ranges.len())?;
                ranges.push_all(class.iter().map(|range| (range.start(), range.end())));
            }
        }
    }
    Ok(())
}

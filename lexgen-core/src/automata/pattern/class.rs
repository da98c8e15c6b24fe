//! Works out the members of a bracketed class.
//!
//! Under `(?i)` each item is folded, and the set operations then keep the cases together. Folding
//! their results again would change nothing but a subpattern that turns the flag off.

use regex_syntax::ast::{self, Ast, ClassSetBinaryOp, ClassSetBinaryOpKind, ClassSetItem};
use regex_syntax::hir::ClassUnicodeRange;

use super::atoms::{self, Atoms, Members};
use super::flags::Flags;
use super::parse::bytes_of;
use super::reference::{Reference, Resolve};
use crate::automata::Error;
use crate::automata::limits::Budget;

/// The steps that it costs to copy, sort or keep one range of a class, which takes 8 bytes.
pub(crate) const RANGE_COST: usize = 8;

/// The members of `class`, which is an [`Ast::ClassBracketed`].
pub(super) fn members(
    class: &Ast,
    pattern: &str,
    flags: Flags,
    atoms: &mut Atoms,
    budget: &mut Budget,
    resolve: Resolve,
) -> Result<Members, Error> {
    let evaluator = Evaluator {
        pattern,
        flags,
        atoms,
        budget,
        resolve,
        current: Operand::default(),
        enclosing: Vec::new(),
    };
    let mut members = ast::visit(class, evaluator)?;
    if matches!(class, Ast::ClassBracketed(class) if class.negated) {
        atoms::negate(&mut members, flags);
    }
    Ok(members)
}

/// The items so far of a bracket, or of one side of `&&`, `--` or `~~`. They are sorted only once.
#[derive(Default)]
struct Operand {
    /// Characters and ranges as they are written.
    unfolded: Vec<ClassUnicodeRange>,
    folded: Vec<ClassUnicodeRange>,
}

struct Evaluator<'a> {
    pattern: &'a str,
    flags: Flags,
    atoms: &'a mut Atoms,
    budget: &'a mut Budget,
    resolve: Resolve<'a>,
    current: Operand,
    enclosing: Vec<Operand>,
}

impl Evaluator<'_> {
    fn open(&mut self) {
        self.enclosing.push(std::mem::take(&mut self.current));
    }

    /// The members of the current operand. The one around it becomes current.
    fn close(&mut self) -> Result<Members, Error> {
        let outer = self.enclosing.pop().unwrap_or_default();
        let Operand { unfolded, folded } = std::mem::replace(&mut self.current, outer);
        let mut members = Members::new(unfolded);
        atoms::fold_case(&mut members, self.flags, self.budget)?;
        if !folded.is_empty() {
            members.union(&Members::new(folded));
        }
        Ok(members)
    }

    fn add_range(
        &mut self,
        item: &ClassSetItem,
        first: &ast::Literal,
        last: &ast::Literal,
    ) -> Result<(), Error> {
        let unfolded = &mut self.current.unfolded;
        if self.flags.unicode || last.c.is_ascii() {
            unfolded.push(ClassUnicodeRange::new(first.c, last.c));
        } else {
            // `\xFF` is a byte, and `ÿ` is an error.
            unfolded.extend_from_slice(
                atoms::exact_members(item.clone(), self.pattern, self.flags)?.ranges(),
            );
        }
        Ok(())
    }

    fn add_named(&mut self, item: &ClassSetItem) -> Result<(), Error> {
        let (pattern, flags) = (self.pattern, self.flags);
        let mut included;
        let members = match Reference::at(pattern, bytes_of(item.span()), flags, true) {
            Some(reference) => {
                included = atoms::members_of(&(self.resolve)(reference), flags);
                // A subpattern sees to `(?i)` itself, but not to the ASCII case of a lone letter.
                let ignore_case = false;
                atoms::fold_case(
                    &mut included,
                    Flags {
                        ignore_case,
                        ..flags
                    },
                    self.budget,
                )?;
                &included
            }
            None => self.atoms.named_class(item, pattern, flags, self.budget)?,
        };
        self.current.add(members, self.budget)
    }
}

impl Operand {
    fn add(&mut self, folded: &Members, budget: &mut Budget) -> Result<(), Error> {
        budget.spend(RANGE_COST * folded.ranges().len())?;
        self.folded.extend_from_slice(folded.ranges());
        Ok(())
    }
}

impl ast::Visitor for Evaluator<'_> {
    type Output = Members;
    type Err = Error;

    fn finish(mut self) -> Result<Members, Error> {
        self.close()
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Error> {
        if let ClassSetItem::Bracketed(_) = item {
            self.open();
        }
        Ok(())
    }

    fn visit_class_set_item_post(&mut self, item: &ClassSetItem) -> Result<(), Error> {
        match item {
            ClassSetItem::Empty(_) | ClassSetItem::Union(_) => Ok(()),
            ClassSetItem::Literal(literal) => self.add_range(item, literal, literal),
            ClassSetItem::Range(range) => self.add_range(item, &range.start, &range.end),
            ClassSetItem::Ascii(_) | ClassSetItem::Perl(_) | ClassSetItem::Unicode(_) => {
                self.add_named(item)
            }
            ClassSetItem::Bracketed(class) => {
                let mut members = self.close()?;
                if class.negated {
                    atoms::negate(&mut members, self.flags);
                }
                self.current.add(&members, self.budget)
            }
        }
    }

    fn visit_class_set_binary_op_pre(&mut self, _: &ClassSetBinaryOp) -> Result<(), Error> {
        self.open();
        Ok(())
    }

    fn visit_class_set_binary_op_in(&mut self, _: &ClassSetBinaryOp) -> Result<(), Error> {
        self.open();
        Ok(())
    }

    fn visit_class_set_binary_op_post(&mut self, op: &ClassSetBinaryOp) -> Result<(), Error> {
        let right = self.close()?;
        let mut left = self.close()?;
        match op.kind {
            ClassSetBinaryOpKind::Intersection => left.intersect(&right),
            ClassSetBinaryOpKind::Difference => left.difference(&right),
            ClassSetBinaryOpKind::SymmetricDifference => left.symmetric_difference(&right),
        }
        self.current.add(&left, self.budget)
    }
}

//! What a subpattern adds to a bracketed class that includes it, as in `[^(?&stop)]`.

use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange};
use regex_syntax::hir::{Hir, HirKind};

use crate::automata::Error;
use crate::automata::bytewise::{Budget, included};
use crate::automata::pattern::{Flags, RANGE_COST};
use crate::collect::PushAll;

/// `hir` as one class, if it is a class, a character, a byte, or a choice of these.
/// `class_of` says the same of an include.
pub(super) fn as_class<'a>(
    hir: &'a Hir,
    class_of: &dyn Fn(usize) -> Option<&'a Class>,
    budget: &mut Budget,
) -> Result<Option<Class>, Error> {
    let (mut characters, mut bytes) = (Vec::new(), Vec::new());
    let mut pending = vec![hir];
    while let Some(node) = pending.pop() {
        let single;
        let class = match node.kind() {
            HirKind::Class(class) => Some(class),
            HirKind::Literal(literal) => {
                single = single_member(&literal.0);
                single.as_ref()
            }
            HirKind::Capture(capture) if included(capture).is_some() => {
                included(capture).and_then(class_of)
            }
            HirKind::Capture(_) | HirKind::Alternation(_) => {
                pending.push_all(node.kind().subs());
                continue;
            }
            _ => None,
        };
        let known = characters.len() + bytes.len();
        match class {
            Some(Class::Unicode(class)) => characters.extend_from_slice(class.ranges()),
            Some(Class::Bytes(class)) => bytes.extend_from_slice(class.ranges()),
            None => return Ok(None),
        }
        budget.spend(RANGE_COST * (characters.len() + bytes.len() - known))?;
    }
    // ASCII counts as either kind. Anything more of both kinds makes no class.
    let (mut characters, mut bytes) = (ClassUnicode::new(characters), ClassBytes::new(bytes));
    if let Some(ascii) = bytes.to_unicode_class() {
        characters.union(&ascii);
        return Ok(Some(Class::Unicode(characters)));
    }
    Ok(characters.to_byte_class().map(|ascii| {
        bytes.union(&ascii);
        Class::Bytes(bytes)
    }))
}

fn single_member(literal: &[u8]) -> Option<Class> {
    if let [byte] = *literal {
        let range = ClassBytesRange::new(byte, byte);
        return Some(Class::Bytes(ClassBytes::new([range])));
    }
    let c = str::from_utf8(literal).ok()?.parse().ok()?;
    let range = ClassUnicodeRange::new(c, c);
    Some(Class::Unicode(ClassUnicode::new([range])))
}

/// Whether a result of [`as_class`] can join a class of either kind.
pub(super) fn is_ascii(class: &Class) -> bool {
    matches!(class, Class::Unicode(class) if class.is_ascii())
}

/// A result of [`as_class`] as the kind of class that `flags` call for, if it can be one.
pub(super) fn convert(class: &Class, flags: Flags, written_in_ascii: bool) -> Option<Class> {
    match (class, flags.unicode) {
        (Class::Unicode(_), true) | (Class::Bytes(_), false) => Some(class.clone()),
        (Class::Bytes(_), true) => None,
        (Class::Unicode(class), false) => {
            let mut class = class.clone();
            // `(?i)` adds `ſ` and the Kelvin sign to `[a-z]`, but a class of bytes folds ASCII only.
            if written_in_ascii {
                class.intersect(&ClassUnicode::new([ClassUnicodeRange::new('\0', '\x7F')]));
            }
            class.to_byte_class().map(Class::Bytes)
        }
    }
}

//! Parses the fields whose types the generator knows, as generated code would.

use std::ops::Range;

use lexgen::__private::{Parser, Reparse, diagnose_field};
use lexgen::Diagnosis;
use lexgen_core::__private::Rule;

/// The fields of one rule.
pub struct Fields<'l> {
    name: Option<&'l str>,
    /// Each has the name of its group, unless it is made from the whole token.
    parsers: Vec<(Option<&'l str>, Parser)>,
}

impl<'l> Fields<'l> {
    pub fn of(rule: &'l Rule) -> Self {
        let parsers = rule.parsed_fields.iter().filter_map(|field| {
            let group = field.group.map(|it| &*rule.groups[it].name);
            Some((group, parser(field.ty)?))
        });
        let (name, parsers) = (rule.label.as_deref(), parsers.collect());
        Self { name, parsers }
    }

    /// That of the first which does not parse, in a token at `span`. `find` gives the span and the text of a group,
    /// or of the token.
    #[inline]
    pub fn diagnose<'t>(
        &self,
        span: Range<u64>,
        find: impl Fn(Option<&str>) -> Option<(Range<u64>, &'t [u8])>,
    ) -> Option<Diagnosis<'t>>
    where
        'l: 't,
    {
        self.parsers.iter().find_map(|&(group, parser)| {
            let (at, text) = find(group)?;
            let spans = [&span, &at].map(|it| it.start as usize..it.end as usize);
            // Bytes that are not UTF-8 parse as no type, and nor does this.
            let text = str::from_utf8(text).unwrap_or("\u{FFFD}\u{FFFD}");
            diagnose_field(self.name, spans, text, parser)
        })
    }
}

fn parser(ty: &str) -> Option<Parser> {
    macro_rules! among {
        ($($known:ident)*) => {
            match ty {
                $(stringify!($known) => Some(Reparse::<$known, 0>::NEW.__lexgen_parser()),)*
                _ => None,
            }
        };
    }
    among!(bool char f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize)
}

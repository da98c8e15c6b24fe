//! The data for closers and groups.

use lexgen_abi::{Bound, Closer, Echo};

use super::byte_string;
use crate::collect::Collect;
use crate::plan::Plan;

/// An element of the tables' `closers`.
pub(super) fn closer(&Closer { search, echo, skip }: &Closer, core: &str) -> String {
    let echo = echo.map(
        |Echo {
             group,
             tagger,
             is_run,
             rest,
         }| {
            let (group, tagger, rest) = (
                bounds(group),
                option(tagger.map(number), core),
                number(rest),
            );
            format!(
                "rt::Echo {{ group: {group}, tagger: {tagger}, is_run: {is_run}, rest: {rest} }}"
            )
        },
    );
    format!(
        "rt::Closer {{ search: {}, echo: {}, skip: {skip} }},",
        number(search),
        option(echo, core)
    )
}

/// A constant for each rule whose groups are used. The compiler then sees which bounds are fixed.
pub(super) fn groups(plan: &Plan, core: &str) -> String {
    let constants = plan.sequels.groups.iter().map(|(rule, data)| {
        let all = data.bounds.iter().copied().map(bounds).collect_vec().join(", ");
        let (code, tagger) = (plan.code(*rule), option(data.tagger.as_deref().map(byte_string), core));
        format!("const GROUPS_{code}: rt::Groups<'static> = rt::Groups {{ bounds: &[{all}], tagger: {tagger} }};")
    });
    match String::from_iter(constants) {
        none if none.is_empty() => none,
        constants => format!("impl __LexgenEngine {{ {constants} }}"),
    }
}

fn bounds(pair: [Bound; 2]) -> String {
    let [start, end] = pair.map(|bound| match bound {
        Bound::FromStart(bytes) => format!("FromStart({})", number(bytes)),
        Bound::FromEnd(bytes) => format!("FromEnd({})", number(bytes)),
        Bound::Register(_) | Bound::Absent => format!("{bound:?}"),
    });
    format!("[rt::Bound::{start}, rt::Bound::{end}]")
}

fn option(value: Option<String>, core: &str) -> String {
    value.map_or(format!("{core}::option::Option::None"), |it| {
        format!("{core}::option::Option::Some({it})")
    })
}

/// Clippy wants the digits of a long literal in groups.
fn number(value: u32) -> String {
    match [value / 1_000_000, value / 1000 % 1000, value % 1000] {
        [0, 0..100, _] => value.to_string(),
        [0, thousands, ones] => format!("{thousands}_{ones:03}"),
        [millions, thousands, ones] => format!("{millions}_{thousands:03}_{ones:03}"),
    }
}

//! The data for closers and groups.

use lexgen_abi::{Bound, Closer, Echo, Tagger};

use super::graph::Graph;
use super::{byte_string, direct, number};
use crate::collect::Collect;
use crate::plan::Plan;

/// An element of the tables' `closers`.
pub(super) fn closer(&Closer { search, echo, skip }: &Closer, core: &str) -> String {
    let echo = echo.map(
        |Echo {
             group,
             tagger,
             cases,
             is_run,
             rest,
         }| {
            let (group, tagger, rest) = (bounds(group), tagger_of(tagger.map(|&it| number(it))), number(rest));
            let cases = option(cases.map(|it| format!("[{}]", it.map(number).join(", "))), core);
            format!(
                "rt::Echo {{ group: {group}, tagger: {tagger}, cases: {cases}, is_run: {is_run}, rest: {rest} }}"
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
        let (code, tagger) = (plan.code(*rule), tagger_of(data.tagger.map(|it| byte_string(it))));
        let small = data.small.as_ref().filter(|_| plan.uses_direct_code());
        let direct = small.and_then(|it| Some(direct::tagger(&Graph::of_tagger(it)?, &it.operations, core)));
        let direct = direct_field(direct.map(|items| items + " tag"), core);
        format!("const GROUPS_{code}: rt::Groups<'static> = rt::Groups {{ bounds: &[{all}], tagger: {tagger}, {direct} }};")
    });
    match String::from_iter(constants) {
        none if none.is_empty() => none,
        constants => format!("impl __LexgenEngine {{ {constants} }}"),
    }
}

/// The field `direct`, with any `block` of code. As for the scanner's, clippy sees none.
fn direct_field(block: Option<String>, core: &str) -> String {
    let none = format!("direct: {}", option(None, core));
    match block {
        Some(block) => {
            let some = option(Some(format!("{{ {block} }}")), core);
            format!("#[cfg(clippy)] {none}, #[cfg(not(clippy))] direct: {some}")
        }
        None => none,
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

fn tagger_of(tagger: Tagger<String>) -> String {
    match tagger {
        Tagger::None => "rt::Tagger::None".to_owned(),
        Tagger::Dfa(data) => format!("rt::Tagger::Dfa({data})"),
        Tagger::Nfa(data) => format!("rt::Tagger::Nfa({data})"),
    }
}

pub(super) fn option(value: Option<String>, core: &str) -> String {
    value.map_or(format!("{core}::option::Option::None"), |it| {
        format!("{core}::option::Option::Some({it})")
    })
}

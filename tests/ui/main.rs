//! Pins what the compiler says about each kind of mistake. Each case also uses its lexer, to show
//! that nothing cascades. After a deliberate change, run with `TRYBUILD=overwrite`.

#[test]
#[cfg_attr(miri, ignore = "runs the compiler")]
fn mistakes_are_reported_at_their_spans() {
    trybuild::TestCases::new().compile_fail("tests/ui/cases/*.rs");
}

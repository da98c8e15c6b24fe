fn main() {
    #[cfg(feature = "build")]
    lexgen_build::Builder::from_file("src/rules.rs")
        .and_then(|builder| builder.write("rules.rs"))
        .unwrap();
}

mod gcc;
#[path = "../../../tests/skip/mod.rs"]
mod skip;

use crate::c_source::output;
use crate::{SAMPLE, report};

/// The kind and the last column for each of `numbers`, which must be one row each.
fn classify(numbers: &[&str]) -> Vec<(String, String)> {
    let (rows, _) = output(report, &numbers.join("\n"));
    let rows: Vec<Vec<_>> = rows.lines().map(|row| row.split('\t').collect()).collect();
    for (row, number) in rows.iter().zip(numbers) {
        assert_eq!(row[2], *number);
    }
    assert_eq!(rows.len(), numbers.len());
    rows.iter()
        .map(|row| (row[1].to_owned(), row[3].to_owned()))
        .collect()
}

/// Each line of `table` is a number and the last column of its row.
fn check(kind: &str, table: &str) {
    for line in table.trim().lines() {
        let (number, value) = line.trim().split_once(' ').unwrap();
        assert_eq!(
            classify(&[number]),
            [(kind.to_owned(), value.to_owned())],
            "{number}"
        );
    }
}

#[test]
fn integers() {
    check("octal", "0 0\n0'755u 493");
    check("binary", "0B1'01LLU 5\n0b1wb 1");
    check(
        "hex",
        "0xbwb 11
         0XFFFF'ffff'FFFF'ffff 18446744073709551615
         0x1'0000'0000'0000'0000 overflow: too large for unsigned long long
         0x1'0000'0000'0000'0000'0000'0000'0000'0000uWB 340282366920938463463374607431768211456",
    );
    check(
        "decimal",
        "9223372036854775807 9223372036854775807
         9223372036854775808 overflow: too large for long long
         9223372036854775808u 9223372036854775808
         18446744073709551616WBu 18446744073709551616",
    );
    let widest = format!("0b{}", "1".repeat(65535));
    check(
        "binary",
        &format!("{widest}wb overflow: too large for _BitInt(65535)"),
    );
    assert!(
        classify(&[&format!("{widest}uwb")])[0]
            .1
            .ends_with("578367")
    );
}

#[test]
fn floats() {
    check(
        "float",
        "10.1 10.1
         10. 10.0
         .12 0.12
         1e5 100000.0
         10.1E+4 101000.0
         09.5e-1'0 9.5e-10
         0.00125L 0.00125
         16777217.f 16777216.0
         2049.f16 2048.0
         1e-400 0.0
         0e99999999999999999999 0.0
         1e99999999999999999999 overflow: too large for double
         1e39f overflow: too large for float
         1e400L 1e400
         1.2e4932L overflow: too large for long double
         1.2345665df 1.234566
         1.2345675DF 1.234568
         1.23456650001d32 1.234567
         6e-102df 1e-101
         5e-102df 0.0
         1e-99999999999dd 0.0
         9.9999995e96df overflow: too large for _Decimal32",
    );
    check(
        "hex-float",
        "0x1.8p3 12.0
         0X.fP0f 0.9375
         0x1p-1074 5e-324
         0x1.00000000000008p0 1.0
         0x1.000000000000080000000000000000001p0 1.0000000000000002
         0x1.fffffffffffff8p1023 overflow: too large for double
         0x0p99999999999999999999 0.0
         0x1p-99999999999999999999 0.0
         0x1p99999999999999999999L overflow: too large for long double",
    );
}

#[test]
fn an_invalid_number_is_one_row_with_its_reason() {
    check(
        "invalid",
        "09 8 and 9 are not octal digits
         0b12u only 0 and 1 are binary digits
         1e the exponent has no digits
         0x1p+ the exponent has no digits
         1..2 more than one point
         0x no digits after the prefix
         0x.p-1 no digits after the prefix
         0x1.8 a hexadecimal float needs a p exponent
         0x1e+1 a sign after e is part of the number; put a space before it
         0x'1 a digit separator must stand between digits
         1'u a digit separator must stand between digits
         1lL invalid suffix on an integer constant
         12abc invalid suffix on an integer constant
         1Wb invalid suffix on an integer constant
         1f invalid suffix on an integer constant
         1.0dF invalid suffix on a floating constant
         0x1p1df invalid suffix on a floating constant
         5µs invalid suffix",
    );
}

#[test]
fn digits_elsewhere_are_not_numbers() {
    let file = r#"x1 é2 $3 \u00e94 /* 5 */ "6\" 7" '8' u8'\'' L"9" // 10 \
        11
        #include <12/13.h>
        #if __has_include(<14.h>)
        a...15"#;
    assert_eq!(output(report, file).0, "5:13\tdecimal\t15\t15\n");
}

#[test]
fn a_header_name_hides_only_its_own_digits() {
    let file = r#"/* 1 */ # /* 2 */ include /* 3 */ <4/*5.h>
        #embed "6\" limit(7)
        #if __has_include /**/ (<8//'.h>) > 9
        #define A(include) #include <10>"#;
    let (rows, messages) = output(report, file);
    let numbers = Vec::from_iter(rows.lines().filter_map(|row| row.split('\t').nth(2)));
    assert_eq!(numbers, ["7", "9", "10"]);
    assert_eq!(messages, "numbers: 3, decimal: 3, overflows: 0\n");
}

#[test]
fn line_ends_and_a_byte_order_mark_change_nothing() {
    let plain = output(report, "/* é */ 1\n2\\\n3 // 4\n5");
    assert_eq!(
        plain.0,
        "1:9\tdecimal\t1\t1\n2:1\tdecimal\t23\t23\n4:1\tdecimal\t5\t5\n"
    );
    assert_eq!(
        output(report, "\u{FEFF}/* é */ 1\r\n2\\\r\n3 // 4\r\n5"),
        plain
    );
}

#[test]
fn what_is_never_closed_draws_a_warning() {
    let (rows, messages) = output(report, "#error can't be 1\n2 /* 3");
    assert_eq!(rows, "2:1\tdecimal\t2\t2\n");
    assert_eq!(
        messages,
        "1:18: unterminated character constant: expected `'`\n\
         2:7: unterminated comment: expected `*/`\n\
         numbers: 1, decimal: 1, overflows: 0\n"
    );
}

#[test]
fn the_summary_counts_each_kind() {
    assert_eq!(
        output(report, SAMPLE).1,
        "numbers: 23, binary: 1, decimal: 4, float: 8, hex: 1, hex-float: 1, invalid: 6, \
         octal: 2, overflows: 2\n"
    );
}

//! The values of constants that the lexer has found valid.

use num_bigint::BigUint;
use rustc_apfloat::ieee::{Double, Half, Quad, Single, X87DoubleExtended};
use rustc_apfloat::{Float, Round};

/// The constant does not fit in this C type, the widest that it may have.
pub struct Overflow(pub &'static str);

/// The value of an integer constant, given without its `0x` or `0b`.
pub fn integer(text: &str, radix: u32) -> Result<String, Overflow> {
    let text = text.replace('\'', "").to_ascii_lowercase();
    let (digits, suffix) = text.split_at(text.find(['u', 'l', 'w']).unwrap_or(text.len()));
    let (bits, c_type) = match (suffix.contains("wb"), suffix.contains('u')) {
        // The widest `_BitInt` is the compiler's choice; this is gcc's.
        (true, true) => (65535, "unsigned _BitInt(65535)"),
        (true, false) => (65534, "_BitInt(65535)"),
        // Only a suffix makes a decimal constant unsigned.
        (false, false) if radix == 10 => (63, "long long"),
        (false, _) => (64, "unsigned long long"),
    };
    // Conversion takes quadratic time, so it is not tried on what cannot fit.
    (digits.trim_start_matches('0').len() as u64 <= bits)
        .then(|| BigUint::parse_bytes(digits.as_bytes(), radix).expect("the rule checks digits"))
        .filter(|value| value.bits() <= bits)
        .map(|value| value.to_string())
        .ok_or(Overflow(c_type))
}

/// The value of a floating constant, rounded to its type, in the fewest digits that identify it.
pub fn float(text: &str) -> Result<String, Overflow> {
    let text = text.replace('\'', "").to_ascii_lowercase();
    // Before a `p`, the letters d and f are digits.
    let from = text.find('p').unwrap_or(0);
    let end = text[from..]
        .find(['f', 'l', 'd'])
        .map_or(text.len(), |at| from + at);
    let (number, suffix) = text.split_at(end);
    let (value, c_type) = match suffix {
        "" | "f64" | "f32x" => (double(number), "double"),
        "f" | "f32" => (single(number), "float"),
        "l" | "f64x" => (binary::<X87DoubleExtended>(number), "long double"),
        "f16" => (binary::<Half>(number), "_Float16"),
        "f128" => (binary::<Quad>(number), "_Float128"),
        "df" | "d32" => (Scientific::parse(number).round(7, 96), "_Decimal32"),
        "dd" | "d64" => (Scientific::parse(number).round(16, 384), "_Decimal64"),
        "dl" | "d128" | "d64x" => (Scientific::parse(number).round(34, 6144), "_Decimal128"),
        _ => unreachable!("the rule allows no suffix {suffix}"),
    };
    value.map(|value| value.spell()).ok_or(Overflow(c_type))
}

/// The nearest `F`, or `None` on overflow.
fn nearest<F: Float>(number: &str) -> Option<F> {
    let parsed = F::from_str_r(number, Round::NearestTiesToEven).expect("the rule checks syntax");
    Some(parsed.value).filter(|value| value.is_finite())
}

// The standard library prints its own two types much faster than `binary` does.
fn double(number: &str) -> Option<Scientific> {
    let value = f64::from_bits(nearest::<Double>(number)?.to_bits() as u64);
    Some(Scientific::parse(&format!("{value:e}")))
}

fn single(number: &str) -> Option<Scientific> {
    let value = f32::from_bits(nearest::<Single>(number)?.to_bits() as u32);
    Some(Scientific::parse(&format!("{value:e}")))
}

fn binary<F: Float>(number: &str) -> Option<Scientific> {
    let value = nearest::<F>(number)?;
    let print = |digits: usize| format!("{value:.digits$}");
    // A decimal digit holds more than three bits, so the last of these lengths is enough.
    let lengths: Vec<_> = (1..=F::PRECISION / 3 + 2).collect();
    let too_short = lengths.partition_point(|&digits| nearest(&print(digits)) != Some(value));
    Some(Scientific::parse(&print(too_short + 1)))
}

/// The number `d.ddd… × 10^exponent`.
struct Scientific {
    /// With no zero at either end, so none at all for zero.
    digits: String,
    exponent: i64,
}

impl Scientific {
    fn parse(number: &str) -> Self {
        let (mantissa, exponent) = number.split_once(['e', 'E']).unwrap_or((number, "0"));
        let beyond_any_type = if exponent.starts_with('-') {
            i32::MIN
        } else {
            i32::MAX
        };
        let exponent = exponent.parse().unwrap_or(beyond_any_type);
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        Self::scaled(
            &[whole, fraction].concat(),
            i64::from(exponent) - fraction.len() as i64,
        )
    }

    /// The number `integer × 10^scale`.
    fn scaled(integer: &str, scale: i64) -> Self {
        let integer = integer.trim_start_matches('0');
        let exponent = if integer.is_empty() {
            0
        } else {
            scale + integer.len() as i64 - 1
        };
        Self {
            digits: integer.trim_end_matches('0').to_owned(),
            exponent,
        }
    }

    /// The nearest value of a decimal floating type, ties to even, or `None` on overflow.
    fn round(mut self, precision: i64, max_exponent: i64) -> Option<Self> {
        // The last digit that is kept stands for 10^scale. Subnormal numbers keep fewer.
        let scale = self.exponent.max(1 - max_exponent) - (precision - 1);
        let Ok(kept) = usize::try_from(self.exponent - scale + 1) else {
            return Some(Self::scaled("0", 0));
        };
        if let Some((head, dropped)) = self.digits.split_at_checked(kept) {
            let head = head
                .bytes()
                .fold(0, |value, digit| value * 10 + u128::from(digit - b'0'));
            let up = dropped > "5" || (dropped == "5" && head % 2 == 1);
            self = Self::scaled(&(head + u128::from(up)).to_string(), scale);
        }
        (self.exponent <= max_exponent).then_some(self)
    }

    /// As Rust spells a float: `0.001`, `1000.0` or `1.5e30`.
    fn spell(&self) -> String {
        let Self { digits, exponent } = self;
        let places = exponent.unsigned_abs() as usize;
        match exponent {
            -4..0 => format!("0.{}{digits}", "0".repeat(places - 1)),
            0..16 => {
                let padded = format!("{digits:0<width$}", width = places + 2);
                format!("{}.{}", &padded[..=places], &padded[places + 1..])
            }
            _ if digits.len() == 1 => format!("{digits}e{exponent}"),
            _ => format!("{}.{}e{exponent}", &digits[..1], &digits[1..]),
        }
    }
}

//! What the binary operators compute. Two integers give an integer, and a float on either side gives a float.

use std::cmp::Ordering;

use super::tree::{Arithmetic, Comparison, Operator};
use super::value::Value::{self, Boolean, Float, Integer};

const DIVISION_BY_ZERO: &str = "division by zero";

pub fn apply<'a>(op: Operator, a: &Value, b: &Value) -> Result<Value<'a>, String> {
    Ok(match (op, a, b) {
        (Operator::Equal, ..) => Boolean(equal(a, b)?),
        (Operator::Unequal, ..) => Boolean(!equal(a, b)?),
        (Operator::Compare(Comparison::Less), ..) => Boolean(order(a, b)?.is_lt()),
        (Operator::Compare(Comparison::LessOrEqual), ..) => Boolean(order(a, b)?.is_le()),
        (Operator::Compare(Comparison::Greater), ..) => Boolean(order(a, b)?.is_gt()),
        (Operator::Compare(Comparison::GreaterOrEqual), ..) => Boolean(order(a, b)?.is_ge()),
        // A negative power is a fraction.
        (Operator::Arithmetic(op @ Arithmetic::Power), _, Integer(..0)) => Float(on_floats(op, float(a)?, float(b)?)?),
        (Operator::Arithmetic(op), Integer(a), Integer(b)) => Integer(on_integers(op, *a, *b)?),
        (Operator::Arithmetic(op), ..) => Float(on_floats(op, float(a)?, float(b)?)?),
    })
}

fn equal(a: &Value, b: &Value) -> Result<bool, String> {
    match (a, b) {
        (Boolean(a), Boolean(b)) => Ok(a == b),
        _ => order(a, b).map(Ordering::is_eq).map_err(|_| format!("cannot compare `{a}` with `{b}`")),
    }
}

fn order(a: &Value, b: &Value) -> Result<Ordering, String> {
    match (a, b) {
        (Integer(a), Integer(b)) => Ok(a.cmp(b)),
        _ => Ok(float(a)?.partial_cmp(&float(b)?).expect("every float is finite")),
    }
}

fn float(value: &Value) -> Result<f64, String> {
    match *value {
        Integer(integer) => Ok(integer as f64),
        Float(float) => Ok(float),
        _ => Err(format!("expected a number, found `{value}`")),
    }
}

fn on_integers(op: Arithmetic, a: i64, b: i64) -> Result<i64, &'static str> {
    let result = match op {
        Arithmetic::Add => a.checked_add(b),
        Arithmetic::Subtract => a.checked_sub(b),
        Arithmetic::Multiply => a.checked_mul(b),
        Arithmetic::Divide if b == 0 => return Err(DIVISION_BY_ZERO),
        Arithmetic::Divide => a.checked_div(b),
        // Only -1, 0 and 1 survive an exponent beyond `u32`, and for them its parity is all that counts.
        Arithmetic::Power => a.checked_pow(u32::try_from(b).unwrap_or(u32::MAX - u32::from(b % 2 == 0))),
    };
    result.ok_or("integer overflow")
}

fn on_floats(op: Arithmetic, a: f64, b: f64) -> Result<f64, &'static str> {
    let result = match op {
        Arithmetic::Add => a + b,
        Arithmetic::Subtract => a - b,
        Arithmetic::Multiply => a * b,
        Arithmetic::Divide if b == 0.0 => return Err(DIVISION_BY_ZERO),
        Arithmetic::Divide => a / b,
        Arithmetic::Power if a == 0.0 && b < 0.0 => return Err(DIVISION_BY_ZERO),
        Arithmetic::Power => a.powf(b),
    };
    match result {
        _ if result.is_nan() => Err("the result is not a real number"),
        _ if result.is_infinite() => Err("float overflow"),
        _ => Ok(result),
    }
}

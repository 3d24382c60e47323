//! Prints a tree as Python, with each operator application in parentheses, apart from those in patterns.

mod expression;
mod operator;
mod pattern;
mod statement;

//! What a condition such as `degree >= 5` says about a property.

use std::ops::RangeInclusive;

use super::{node::Node, operator::Operator, unroll::unroll, words::Meaning};
use crate::Property;

pub fn range(condition: &Node, n: u32) -> Option<(Property, RangeInclusive<i64>)> {
    if let Some(Meaning::Condition(_)) = condition.meaning() {
        return Some((condition.property()?, 1..=1));
    }
    let Node::Chain(first, steps) = unroll(condition, n).ok()?.root else { return None };
    let (property, operator, number) = match (&*first, &steps[..]) {
        (left, &[(operator, Node::Number(number))]) => (left.property()?, operator, number),
        (&Node::Number(number), [(operator, right)]) => {
            (right.property()?, mirrored(*operator), number)
        }
        _ => return None,
    };
    let (below, above) = (number.floor() as i64, number.ceil() as i64);
    let range = match operator {
        _ if property == Property::T || number.is_nan() => return None,
        Operator::Equal => above..=below,
        Operator::AtLeast => above..=i64::MAX,
        Operator::Greater => below.saturating_add(1)..=i64::MAX,
        Operator::AtMost => i64::MIN..=below,
        Operator::Less => i64::MIN..=above.saturating_sub(1),
        _ => return None,
    };
    Some((property, range))
}

/// The comparison that says the same with its sides exchanged.
fn mirrored(operator: Operator) -> Operator {
    match operator {
        Operator::Less => Operator::Greater,
        Operator::AtMost => Operator::AtLeast,
        Operator::Greater => Operator::Less,
        Operator::AtLeast => Operator::AtMost,
        other => other,
    }
}

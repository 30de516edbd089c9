//! Calls every row of the tables with empty, coincident and zero-size operands.

use super::super::memory::format;
use super::*;
use crate::source::{Limits, NoFiles, Source};

/// A slot for each awkward value of every type, and for an ordinary one.
fn samples(memory: &mut Memory, context: &mut Context) -> Vec<Slot> {
    let mut slots = Vec::new();
    macro_rules! add {
        ($kind:ident: $($value:expr),+) => {$(
            slots.push(memory.allocate(Type::$kind));
            $value.store(memory, slots[slots.len() - 1].at, context).unwrap();
        )+};
    }
    let (origin, other) = (Point::zero(), Point::new(1.0, 0.0));
    let axis = Line::new(origin, Heading::at(0.0));
    add!(Number: 0.0, -1.0, 2.0);
    add!(Angle: Angle(0.0), Angle(90.0), Angle(180.0));
    add!(Assertion: true);
    add!(Point: origin, other);
    add!(Vector: Vector::zero(), other.to_vector());
    add!(Line: axis, Line::new(other, Heading::at(90.0)));
    add!(Circle: Circle { center: origin, radius: 0.0 }, Circle { center: origin, radius: 1.0 });
    add!(Conic: Conic::ellipse(axis, 1.0, 1.0).unwrap(), Conic::parabola(axis, 1.0).unwrap());
    add!(Conic: Conic::hyperbola(axis, 1.0, 1.0).unwrap());
    add!(Set: Set::EMPTY, Set::one(origin), Set::two(origin, origin));
    add!(Set: Set::from(vec![origin; 3]), Set::from(vec![origin, other, origin]));
    add!(String: String::new(), String::from("é"));
    slots
}

/// Each way of giving `row` its arguments. One that takes any number is given two groups at most.
fn argument_lists(row: &Builtin, samples: &[Slot]) -> Vec<Vec<Slot>> {
    let positions: Vec<Vec<Type>> = match row.parameters {
        Parameters::Fixed(list) => list.iter().map(|&(_, kind)| vec![kind]).collect(),
        Parameters::Repeated(list) => list.repeat(2).iter().map(|&(_, kind)| vec![kind]).collect(),
        Parameters::AnyOf(kinds) => vec![kinds.to_vec(); 2],
    };
    positions.iter().fold(vec![Vec::new()], |lists, kinds| {
        let choices = samples.iter().filter(|slot| kinds.contains(&slot.kind));
        choices
            .flat_map(|&slot| lists.iter().map(move |list| [list, &[slot][..]].concat()))
            .collect()
    })
}

#[test]
fn degenerate_operands_give_a_finite_value_or_an_error() {
    let mut world = NoFiles::default();
    let mut context = Context::new(&Source::shared("", ""), Limits::default(), &mut world);
    let mut memory = Memory::default();
    let samples = samples(&mut memory, &mut context);
    let mut faults = Vec::new();
    for row in all().chain(shapes::ROWS) {
        let Action::Call(function) = row.action else { continue };
        let result = memory.allocate(row.result);
        for arguments in argument_lists(row, &samples) {
            if function(&mut memory, &arguments, result.at, &mut context).is_err() {
                continue;
            }
            let value = format::describe(&memory, result);
            // The original lets these divide by zero, and the canvas refuses what they give.
            let may_be_infinite = ["/", "^", "homothecy"].contains(&row.name);
            if !may_be_infinite && (value.contains("nan") || value.contains("inf")) {
                let given: Vec<_> =
                    arguments.iter().map(|&it| format::describe(&memory, it)).collect();
                faults.push(format!("{} of {given:?} is {value}", row.signature()));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

//! A row of the table as a script would write it, for messages and the reference page.

use super::{Builtin, Parameters, Type};

impl Builtin {
    fn is_operator(&self) -> bool {
        !self.name.starts_with(char::is_alphabetic)
            || ["mod", "and", "or", "not", "in", "on"].contains(&self.name)
    }

    /// As it is written, with the type of each argument.
    pub fn signature(&self) -> String {
        let name = self.name;
        let arguments = match self.parameters {
            Parameters::Fixed(parameters) => declared(parameters),
            Parameters::Repeated(parameters) => [declared(parameters), vec!["...".into()]].concat(),
            Parameters::AnyOf(kinds) => {
                vec![
                    kinds.iter().map(|kind| kind.name()).collect::<Vec<_>>().join(" or "),
                    "...".into(),
                ]
            }
        };
        match &arguments[..] {
            [only] if self.is_operator() => format!("{name} {only}"),
            _ if self.is_operator() => arguments.join(&format!(" {name} ")),
            _ => format!("{name}({})", arguments.join(", ")),
        }
    }
}

/// Points have capital names, as in geometry.
pub(super) fn declared(parameters: &[(&str, Type)]) -> Vec<String> {
    let declare = |&(name, kind): &(&str, Type)| match kind {
        Type::Point => format!("point {}", name.to_uppercase()),
        _ => format!("{} {name}", kind.name()),
    };
    parameters.iter().map(declare).collect()
}

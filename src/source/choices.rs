//! The tables of languages, formats and hosts, each of which is also a public enum.

use std::path::Path;

/// Declares an enum with a row for each variant. The row's type has a `name`.
macro_rules! choices {
    (
        $(#[$about:meta])*
        pub enum $name:ident: $spec:ty { $($(#[$variant_about:meta])* $variant:ident => $row:expr,)* }
    ) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name { $($(#[$variant_about])* $variant,)* }

        impl $name {
            /// Every one that this release has.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// What the command line calls it.
            pub fn name(self) -> &'static str {
                self.spec().name
            }

            pub(crate) fn names() -> Vec<&'static str> {
                Self::ALL.iter().map(|choice| choice.name()).collect()
            }

            pub(crate) fn spec(self) -> &'static $spec {
                match self { $(Self::$variant => &$row,)* }
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
                formatter.write_str(self.name())
            }
        }
    };
}
pub(crate) use choices;

/// Whether `path` ends in one of `extensions`, in capitals or not.
pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension()
        .is_some_and(|own| extensions.iter().any(|known| own.eq_ignore_ascii_case(known)))
}

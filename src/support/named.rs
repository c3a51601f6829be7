//! Enums whose variants have a word on the command line and in files.

/// A word that names none of the choices.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown {kind} `{word}`; the choices are {}", choices.join(", "))]
pub struct UnknownName {
    pub(crate) kind: &'static str,
    pub(crate) word: String,
    pub(crate) choices: Vec<&'static str>,
}

/// Defines the enum with `ALL`, `name`, `Display` and a `FromStr` that ignores case.
macro_rules! named_enum {
    (
        $(#[$meta:meta])*
        $type:ident, $kind:literal { $($(#[$variant_meta:meta])* $variant:ident = $word:literal,)+ }
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        $(#[$meta])*
        pub enum $type {
            $($(#[$variant_meta])* $variant,)+
        }

        impl $type {
            /// Every choice.
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            /// Its word on the command line and in files.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $word,)+
                }
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }

        impl std::str::FromStr for $type {
            type Err = $crate::support::UnknownName;

            fn from_str(word: &str) -> Result<Self, Self::Err> {
                let found = Self::ALL.iter().find(|choice| choice.name().eq_ignore_ascii_case(word.trim()));
                found.copied().ok_or_else(|| $crate::support::UnknownName {
                    kind: $kind,
                    word: word.to_owned(),
                    choices: vec![$($word),+],
                })
            }
        }
    };
}

pub(crate) use named_enum;

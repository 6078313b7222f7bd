//! The kinds of hook, and all that the rest of a blueprint asks about one.
//!
//! No `match` here has a wildcard, so for a new kind the compiler lists what must be decided.

use syn::Ident;

#[derive(Clone, Copy, PartialEq)]
pub enum HookKind {
    Stop,
    Finish,
    Abort,
    Nest,
}

/// What a hook may return.
#[derive(Clone, Copy, PartialEq)]
pub enum Returns {
    Nothing,
    /// Nothing, or a `Result`.
    MaybeResult,
    /// A value of the type that it takes, or a `Result` of one.
    Value,
}

/// When `App::stop` or `Name::finish` runs a hook.
#[derive(Clone, Copy, PartialEq)]
pub enum AtTheEnd {
    Always,
    /// If the hook of a newer value has failed.
    AfterFailure,
    Never,
}

impl HookKind {
    /// The mark on its function.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Stop => "stop",
            Self::Finish => "finish",
            Self::Abort => "abort",
            Self::Nest => "nest",
        }
    }

    /// What it does to its value, for errors.
    pub fn verb(self) -> &'static str {
        match self {
            Self::Stop | Self::Finish | Self::Abort => "end",
            Self::Nest => "nest",
        }
    }

    /// The mark of the constructors whose values it is for.
    pub fn constructor_mark(self) -> &'static str {
        match self {
            Self::Stop => "singleton",
            Self::Finish | Self::Abort | Self::Nest => "scoped",
        }
    }

    pub fn may_be_generic(self) -> bool {
        match self {
            Self::Stop => false,
            Self::Finish | Self::Abort | Self::Nest => true,
        }
    }

    pub fn returns(self) -> Returns {
        match self {
            Self::Stop | Self::Finish => Returns::MaybeResult,
            Self::Abort => Returns::Nothing,
            Self::Nest => Returns::Value,
        }
    }

    /// Whether it is only for a value that a unit of work builds. That unit then has `Stages`.
    pub fn needs_a_unit(self) -> bool {
        match self {
            Self::Stop | Self::Finish => false,
            Self::Abort | Self::Nest => true,
        }
    }

    /// Whether it ends a value when a later constructor fails.
    pub fn undoes(self) -> bool {
        match self {
            Self::Stop | Self::Abort => true,
            Self::Finish | Self::Nest => false,
        }
    }

    pub fn at_the_end(self) -> AtTheEnd {
        match self {
            Self::Stop | Self::Finish => AtTheEnd::Always,
            Self::Abort => AtTheEnd::AfterFailure,
            Self::Nest => AtTheEnd::Never,
        }
    }

    /// The error for a hook that has no parameter.
    pub fn without_value(self, ident: &Ident) -> String {
        let takes = "a hook takes the value that it ends first";
        match self {
            Self::Stop => format!("{takes}; write `fn {ident}(value: &Value)`"),
            Self::Finish | Self::Abort => format!("{takes}; write `fn {ident}(value: Value)`"),
            Self::Nest => format!(
                "a `#[nest]` hook takes the caller's value first; write `fn {ident}(outer: &Value) -> Value`"
            ),
        }
    }
}

//! Draws one legal combination of form and signature.

use fastrand::Rng;

use crate::{arguments::Argument, attributes::Attributes};

/// The features that the program is compiled with.
#[derive(Clone, Copy)]
pub struct Features {
    pub unimock: bool,
    pub async_trait: bool,
    pub erase: bool,
}

/// What the attribute is put on.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Function,
    Concrete,
    NoDeps,
    Module,
    Leaf { via: Via, default_body: bool },
    Port { via: Via, module_adapter: bool },
}

/// How a trait delegates.
#[derive(Clone, Copy, PartialEq)]
pub enum Via {
    Static,
    Ref,
    Borrow,
}

/// How the deps are passed.
#[derive(Clone, Copy, PartialEq)]
pub enum Pass {
    Shared,
    Mutable,
    Value,
}

/// Where the bounds of generic deps are written.
#[derive(Clone, Copy, PartialEq)]
pub enum Bounds {
    ImplTrait,
    Inline,
    Where,
    Split,
}

/// Whether there is a future, and of what kind.
#[derive(Clone, Copy, PartialEq)]
pub enum Flavour {
    Sync,
    Async,
    Local,
    Boxed,
}

/// What is returned.
#[derive(Clone, Copy, PartialEq)]
pub enum Output {
    Number,
    Fallible,
    Opaque,
    /// A type of the user's, which could hide a lifetime.
    Named,
    Inherited(Inherited),
    FromDeps,
    FromArgument,
}

/// How a hand-written trait comes by the associated type that it returns.
#[derive(Clone, Copy, PartialEq)]
pub enum Inherited {
    FromGrandparent,
    FromOneOfSeveral,
    BehindAlias,
}

/// Everything that varies between items.
pub struct Shape {
    pub form: Form,
    pub pass: Pass,
    pub bounds: Bounds,
    pub maybe_unsized: bool,
    /// The deps type is also the type of an argument.
    pub deps_again: bool,
    pub flavour: Flavour,
    pub output: Output,
    /// A borrowed result is a `Text<'_>` and not a `&str`.
    pub borrows_in_path: bool,
    /// A borrowed result names its lifetime even where it could be elided.
    pub names_lifetime: bool,
    pub arguments: Vec<Argument>,
    pub attributes: Attributes,
    /// The number in the app's state.
    pub state: u64,
    /// The item has the option `erase`.
    pub erase: bool,
}

impl Form {
    fn draw(rng: &mut Rng) -> Self {
        let via = pick(rng, &[Via::Static, Via::Static, Via::Ref, Via::Borrow]);
        match rng.u8(..12) {
            0..3 => Self::Function,
            3 => Self::Concrete,
            4 => Self::NoDeps,
            5..7 => Self::Module,
            7..9 => Self::Leaf { via, default_body: rng.u8(..3) == 0 },
            _ => Self::Port { via, module_adapter: rng.bool() },
        }
    }

    /// Whether calls go through a trait object.
    pub fn is_dyn(self) -> bool {
        matches!(self, Self::Leaf { via, .. } | Self::Port { via, .. } if via != Via::Static)
    }

    /// Whether the user writes the trait.
    pub fn is_trait(self) -> bool {
        matches!(self, Self::Leaf { .. } | Self::Port { .. })
    }

    /// Whether the function takes its deps as a type parameter.
    pub fn has_generic_deps(self) -> bool {
        matches!(self, Self::Function | Self::Module | Self::Port { .. })
    }
}

impl Shape {
    /// Draws each choice from those that the earlier ones leave legal.
    pub fn draw(rng: &mut Rng, features: Features) -> Self {
        let form = Form::draw(rng);
        let pass = match form {
            Form::NoDeps | Form::Leaf { default_body: true, .. } => Pass::Shared,
            _ if form.is_dyn() => Pass::Shared,
            _ => pick(rng, &[Pass::Shared, Pass::Shared, Pass::Mutable, Pass::Value]),
        };
        let flavour = match pick(
            rng,
            &[Flavour::Sync, Flavour::Sync, Flavour::Async, Flavour::Local, Flavour::Boxed],
        ) {
            Flavour::Sync => Flavour::Sync,
            _ if form.is_dyn() && features.async_trait => Flavour::Boxed,
            _ if form.is_dyn() => Flavour::Sync,
            Flavour::Boxed if !features.async_trait => Flavour::Async,
            flavour => flavour,
        };
        let outputs = [
            Output::Number,
            Output::Fallible,
            Output::Opaque,
            Output::FromDeps,
            Output::FromArgument,
            Output::Named,
            Output::Inherited(pick(
                rng,
                &[Inherited::FromGrandparent, Inherited::FromOneOfSeveral, Inherited::BehindAlias],
            )),
        ];
        let output = match pick(rng, &outputs) {
            Output::Opaque if form.is_dyn() || flavour == Flavour::Boxed => Output::Number,
            Output::FromDeps if form == Form::NoDeps || pass == Pass::Value => Output::FromArgument,
            Output::Inherited(_) if !form.is_trait() || form.is_dyn() => Output::Named,
            Output::Inherited(Inherited::BehindAlias) if matches!(form, Form::Leaf { .. }) => {
                Output::Inherited(Inherited::FromOneOfSeveral)
            }
            output => output,
        };
        let bounds =
            match pick(rng, &[Bounds::ImplTrait, Bounds::Inline, Bounds::Where, Bounds::Split]) {
                Bounds::ImplTrait if matches!(output, Output::Inherited(_)) => Bounds::Inline,
                bounds => bounds,
            };
        let names_deps_type = matches!(form, Form::Leaf { .. })
            || (form.has_generic_deps() && bounds != Bounds::ImplTrait);
        let shape = Self {
            form,
            pass,
            bounds,
            maybe_unsized: pass != Pass::Value && rng.u8(..4) == 0,
            deps_again: names_deps_type && !form.is_dyn() && rng.u8(..4) == 0,
            flavour,
            output,
            borrows_in_path: rng.bool(),
            names_lifetime: rng.u8(..3) == 0,
            arguments: Argument::draw(rng, form, flavour),
            attributes: Attributes::draw(rng, flavour),
            state: rng.u64(1..100),
            erase: false,
        };
        Self { erase: features.erase && shape.can_be_erased() && rng.u8(..4) != 0, ..shape }
    }

    fn can_be_erased(&self) -> bool {
        self.pass == Pass::Shared
            && !self.deps_again
            && !matches!(self.output, Output::Opaque | Output::Inherited(_))
            && !self.arguments.iter().any(Argument::is_generic)
    }
}

/// One of `choices`.
pub fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

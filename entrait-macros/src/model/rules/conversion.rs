//! How a value that mentions `Self` crosses between `Impl<T>` and `T`, in safe code.

use syn::Type;

use crate::model::signature::{Receiver, Signature};
use crate::syntax::mentions::Mentions;
use crate::syntax::types;

#[derive(Clone, Default, PartialEq)]
pub enum Conversion {
    /// The type is the same on both sides.
    #[default]
    None,
    Value,
    Ref {
        mutable: bool,
    },
    Boxed(Box<Self>),
    /// Needs `T: Unpin`.
    Pinned(Box<Self>),
    Option(Box<Self>),
    Result(Box<Self>, Box<Self>),
    Vec(Box<Self>),
    Array(Box<Self>),
    Tuple(Vec<Self>),
}

#[derive(Clone, Default)]
pub struct Conversions {
    pub receiver: Conversion,
    pub args: Vec<Conversion>,
    pub output: Conversion,
}

/// Which references to `Self` can cross.
#[derive(Clone, Copy, PartialEq)]
pub enum References {
    /// On the way in, all.
    Any,
    /// On the way out, only the receiver itself.
    Receiver {
        mutable: bool,
    },
    None,
}

impl Conversion {
    pub fn of(ty: &Type, references: References) -> Option<Self> {
        if !Mentions::of_type(ty).has_bare_self() {
            return Some(Self::None);
        }
        let inner = |ty| Self::of(ty, references).map(Box::new);
        // One receiver cannot be handed out twice.
        let several = if references == References::Any { references } else { References::None };
        match types::peel(ty) {
            ty if types::is_self(ty) => Some(Self::Value),
            Type::Reference(it) if types::is_self(&it.elem) => {
                let mutable = it.mutability.is_some();
                let crosses = match references {
                    References::Any => true,
                    References::Receiver { mutable: available } => available || !mutable,
                    References::None => false,
                };
                crosses.then_some(Self::Ref { mutable })
            }
            Type::Array(array) => Self::of(&array.elem, several).map(Box::new).map(Self::Array),
            Type::Tuple(tuple) => tuple
                .elems
                .iter()
                .map(|ty| Self::of(ty, several))
                .collect::<Option<_>>()
                .map(Self::Tuple),
            ty => {
                let last = types::named(ty)?;
                match (last.ident.to_string().as_str(), &types::type_arguments(last)[..]) {
                    ("Box", [ty]) => inner(ty).map(Self::Boxed),
                    ("Pin", [ty]) => inner(ty).map(Self::Pinned),
                    ("Option", [ty]) => inner(ty).map(Self::Option),
                    ("Result", [ok]) => Some(Self::Result(inner(ok)?, Box::default())),
                    ("Result", [ok, error]) => Some(Self::Result(inner(ok)?, inner(error)?)),
                    ("Vec", [ty]) => Self::of(ty, several).map(Box::new).map(Self::Vec),
                    _ => None,
                }
            }
        }
    }

    pub fn pins(&self) -> bool {
        self.any(&|it| matches!(it, Self::Pinned(_)))
    }

    /// Whether there is a `Self` by value in it.
    pub fn owns(&self) -> bool {
        self.any(&|it| *it == Self::Value)
    }

    /// Whether it is one `Self`, behind any pointers.
    pub fn is_one(&self) -> bool {
        match self {
            Self::Boxed(inner) | Self::Pinned(inner) => inner.is_one(),
            other => matches!(other, Self::Value | Self::Ref { .. }),
        }
    }

    fn any(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self)
            || match self {
                Self::Boxed(inner)
                | Self::Pinned(inner)
                | Self::Option(inner)
                | Self::Vec(inner)
                | Self::Array(inner) => inner.any(test),
                Self::Result(ok, error) => ok.any(test) || error.any(test),
                Self::Tuple(elements) => elements.iter().any(|it| it.any(test)),
                Self::None | Self::Value | Self::Ref { .. } => false,
            }
    }
}

impl Conversions {
    /// Gives the first type that cannot cross, if there is one.
    pub fn of(sig: &Signature) -> Result<Self, Box<Type>> {
        let cross = |ty: &Type, references| {
            Conversion::of(ty, references).ok_or_else(|| Box::new(ty.clone()))
        };
        let returned = match sig.receiver {
            Some(Receiver::Ref { mutable, .. }) if !sig.is_async => {
                References::Receiver { mutable }
            }
            _ => References::None,
        };
        let receiver = sig.receiver.as_ref().map(|it| cross(&it.ty(), References::Any));
        Ok(Self {
            receiver: receiver.transpose()?.unwrap_or_default(),
            args: sig.arg_types().map(|ty| cross(ty, References::Any)).collect::<Result<_, _>>()?,
            output: sig
                .output
                .as_ref()
                .map(|ty| cross(ty, returned))
                .transpose()?
                .unwrap_or_default(),
        })
    }

    /// For a method whose arguments and result are the same on both sides.
    pub fn of_receiver(sig: &Signature) -> Self {
        let receiver =
            sig.receiver.as_ref().and_then(|it| Conversion::of(&it.ty(), References::Any));
        Self { receiver: receiver.unwrap_or_default(), ..Self::default() }
    }

    pub fn pins(&self) -> bool {
        self.args.iter().chain([&self.receiver, &self.output]).any(Conversion::pins)
    }
}

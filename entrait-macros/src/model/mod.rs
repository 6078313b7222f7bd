//! One validated description for every form: a trait, its methods, and where their calls go.
//!
//! Each rule about signatures has a module in [`rules`], and [`lower`] applies them to the forms.

pub mod lower;
pub mod rules;
pub mod settings;
pub mod signature;

use proc_macro2::{Group, Span, TokenStream};
use syn::{Attribute, Ident, Type, TypeParamBound, Visibility, WherePredicate};

use self::rules::attrs::Attrs;
use self::rules::conversion::Conversions;
use self::settings::{Access, Named, Settings};
use self::signature::{Receiver, Signature};
use crate::parse::item;
use crate::syntax::generics::Generics;
use crate::syntax::mentions::{self, Mentions};
use crate::syntax::types;

pub struct Model {
    pub settings: Settings,
    /// The name of the app's type parameter: `T`, unless the user has a use for that.
    pub app: Ident,
    pub def: Trait,
    pub methods: Vec<Method>,
    pub types: Vec<AssocType>,
    pub consts: Vec<AssocConst>,
    pub route: Route,
    /// The user's items beside which the trait is generated: the function, or the module's contents.
    pub neighbours: TokenStream,
    /// An add-on writes an impl that must run the default bodies, as a port's target trait does.
    pub lends_defaults: bool,
    /// An add-on needs an object of the trait, so its methods are declared `where Self: Sized`.
    pub has_sized_methods: bool,
    /// The run-time crate's macro that an add-on wants under the trait's name.
    pub name_macro: Option<&'static str>,
    /// A reported mistake that leaves the calls nowhere to go. The trait is declared and
    /// implemented all the same, so that no other error follows.
    pub fault: Option<syn::Error>,
}

pub struct Trait {
    pub attrs: Attrs,
    pub vis: Visibility,
    pub is_unsafe: bool,
    pub ident: Ident,
    pub generics: Generics,
    pub supertraits: Vec<TypeParamBound>,
    pub form: Form,
}

/// What the user wrote.
pub enum Form {
    Function,
    Module,
    Trait(Box<WrittenTrait>),
    Adapter,
}

pub struct WrittenTrait {
    pub header: syn::ItemTrait,
    pub braces: Group,
    /// A port's constants that keep their defaults, and so are in no impl.
    pub kept: Vec<item::Const>,
    /// Macro calls among the items.
    pub opaque: TokenStream,
}

/// Where the calls on `Impl<T>` go.
pub enum Route {
    /// To the functions, with `Impl<T>` as deps.
    Functions,
    /// To the functions, with any type as deps.
    Blanket,
    /// To `T`. The functions serve one concrete type.
    Concrete(Box<Type>),
    /// To `T`.
    Leaf,
    /// To the trait object that `T` gives.
    DynLeaf(Access),
    /// To the adapter that `T` selects.
    Port { target: Named, selector: Named },
    /// To the adapter that `T` gives as a trait object.
    DynPort { target: Named, access: Access },
    /// Nowhere: there are no methods.
    Alias,
    /// From a target trait to the functions.
    Adapter(Box<Adapter>),
}

pub struct Adapter {
    pub span: Span,
    pub target: syn::Path,
    pub self_ty: Type,
    pub dynamic: bool,
    pub home: Home,
}

impl Adapter {
    /// The port that `target` would wrap, if it is spelt like `WrapRepo`.
    pub fn wrapped_port(target: &syn::Path) -> Option<String> {
        let name = target.segments.last()?.ident.to_string();
        let port = name.strip_prefix("Wrap").filter(|it| it.starts_with(char::is_uppercase))?;
        Some(port.to_owned())
    }
}

/// Where an adapter's functions are.
pub enum Home {
    Inherent(WrittenImpl),
    /// In the model's trait.
    Trait(WrittenImpl),
    Module,
}

/// An adapter's impl block, made fit to stand without its target trait.
pub struct WrittenImpl {
    pub attrs: Vec<Attribute>,
    /// Those that the adapter's type uses. The others have moved to the functions.
    pub generics: Generics,
    pub functions: Vec<item::Function>,
    /// Macro calls among the items.
    pub opaque: TokenStream,
}

pub struct Method {
    pub attrs: Attrs,
    /// `Self` is the deps, in every form.
    pub sig: Signature,
    pub origin: Origin,
    /// What an impl must promise for the future to be `Send`, if it holds the arguments.
    pub held: Vec<WherePredicate>,
    /// `mock_as`
    pub stand_in: Option<Type>,
}

pub enum Origin {
    Function(Function),
    Declared(Box<Declared>),
}

/// The function that a method stands for.
#[derive(Default)]
pub struct Function {
    pub takes_deps: bool,
    /// It is an adapter's, and takes the adapter's value as `self`.
    pub takes_state: bool,
    /// It is async and has no use for the app, so on `Impl<T>` its future does not borrow that.
    /// If it takes deps all the same, it is given `&()`.
    pub ignores_app: bool,
    /// Its type and const parameters, in order. `None` is the deps.
    pub generic_args: Vec<Option<Ident>>,
    /// What it asks of its deps, less the bounds that lead back to this trait.
    pub needs: Vec<TypeParamBound>,
    /// The bounds that do lead back.
    pub cyclic: Vec<TypeParamBound>,
    /// Its other predicates that concern the impl and not the callers.
    pub conditions: Vec<WherePredicate>,
}

/// A method of a hand-written trait.
pub struct Declared {
    pub written: item::Function,
    /// Whether the model's signature differs from the written one.
    pub rewritten: bool,
    /// How values cross between `Impl<T>` and `T`.
    pub conversions: Conversions,
    /// What the method asks of `Self`. A leaf's impl asks it of `T`.
    pub needs: Vec<WherePredicate>,
    /// Whether the default body has a use for the receiver.
    pub uses_self: bool,
    /// The call cannot be forwarded, so `Impl<T>` runs the default body.
    pub keeps_default: bool,
}

pub struct AssocType {
    pub attrs: Attrs,
    pub written: syn::TraitItemType,
    /// `mock_as`
    pub stand_in: Option<Type>,
}

pub struct AssocConst {
    pub attrs: Attrs,
    pub written: item::Const,
    pub conversion: rules::conversion::Conversion,
}

impl Model {
    pub fn is_async(&self) -> bool {
        self.methods.iter().any(|method| method.sig.is_async)
    }

    /// The attribute that boxes this trait's futures, if they are boxed.
    pub fn boxing(&self) -> Option<&Attribute> {
        self.settings.boxing.as_ref().filter(|_| self.is_async())
    }

    pub fn is_port(&self) -> bool {
        matches!(self.route, Route::Port { .. } | Route::DynPort { .. })
    }

    pub fn is_adapter(&self) -> bool {
        matches!(self.route, Route::Adapter(_))
    }

    pub fn is_dynamic(&self) -> bool {
        match &self.route {
            Route::DynLeaf(_) | Route::DynPort { .. } => true,
            Route::Adapter(adapter) => adapter.dynamic,
            _ => false,
        }
    }

    /// Whether `'static` is among the trait's supertraits.
    pub fn is_static(&self) -> bool {
        let is_static = |it: &TypeParamBound| matches!(it, TypeParamBound::Lifetime(it) if it.ident == "static");
        self.def.supertraits.iter().any(is_static)
    }

    /// Whether no method takes more than `&self`.
    pub fn is_shared(&self) -> bool {
        let forwarded = self.methods.iter().filter(|it| !it.keeps_default());
        forwarded.filter_map(|it| it.sig.receiver.as_ref()).all(Receiver::is_shared)
    }

    pub fn own_type(&self, name: &Ident) -> Option<&syn::TraitItemType> {
        self.types.iter().map(|it| &it.written).find(|it| it.ident == *name)
    }

    /// Whether `Self::name` is the trait's own. In an adapter, `Self` is the deps and has none.
    pub fn declares_type(&self, name: &Ident) -> bool {
        !self.is_adapter() && self.own_type(name).is_some()
    }

    /// The other traits' associated types that `mentions` has.
    pub fn inherited_types<'a>(&self, mentions: &'a Mentions) -> Vec<&'a Ident> {
        mentions.projections_of_self().filter(|item| !self.declares_type(item)).collect()
    }

    /// Whether the functions take `&Impl<App>`, which makes them one app's and no leaf.
    pub fn serves_one_impl(&self) -> bool {
        let Route::Concrete(ty) = &self.route else { return false };
        types::named(ty).is_some_and(|last| last.ident == "Impl" && !last.arguments.is_none())
    }

    /// Whether the default bodies move to where other impls can run them.
    pub fn shares_defaults(&self) -> bool {
        (self.is_port() || self.lends_defaults)
            && self.methods.iter().any(|method| method.default_body().is_some())
    }
}

impl AssocConst {
    /// Whether its type is well formed only if `Self: 'static`.
    pub fn needs_static_self(&self) -> bool {
        mentions::has_self_behind_static(&self.written.ty)
    }
}

impl Method {
    pub fn function(&self) -> Option<&Function> {
        match &self.origin {
            Origin::Function(function) => Some(function),
            Origin::Declared(_) => None,
        }
    }

    pub fn declared(&self) -> Option<&Declared> {
        match &self.origin {
            Origin::Function(_) => None,
            Origin::Declared(declared) => Some(declared),
        }
    }

    pub fn default_body(&self) -> Option<&Group> {
        self.declared()?.written.body.as_ref()
    }

    pub fn keeps_default(&self) -> bool {
        self.declared().is_some_and(|declared| declared.keeps_default)
    }
}

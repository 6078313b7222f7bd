//! The part of rustdoc's JSON that we read. Any other field or variant is passed over.

use std::collections::HashMap;
use std::fmt;
use std::marker::PhantomData;
use std::ops::{Deref, RangeInclusive};
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use serde::de::value::MapAccessDeserializer;
use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

/// The version of Rust 1.95, which the tests run on, is 57. Most new versions change only parts
/// that we pass over, so the next few are tried too.
const VERSIONS: RangeInclusive<u32> = 45..=70;

pub type Id = u32;

#[derive(Deserialize)]
pub struct Crate {
    pub root: Id,
    pub index: HashMap<Id, Item>,
    paths: HashMap<Id, Summary>,
    format_version: u32,
}

#[derive(Deserialize)]
struct Summary {
    path: Vec<String>,
}

impl Crate {
    pub fn parse(json: &[u8]) -> Result<Self> {
        #[derive(Deserialize)]
        struct Versioned {
            format_version: u32,
        }
        let mut reader = serde_json::Deserializer::from_slice(json);
        // Each level of a generic type is several levels of JSON.
        reader.disable_recursion_limit();
        let docs = Self::deserialize(&mut reader);
        let version = match &docs {
            Ok(docs) => docs.format_version,
            Err(_) => {
                let versioned = serde_json::from_slice::<Versioned>(json);
                versioned.context("cannot read rustdoc's output")?.format_version
            }
        };
        ensure!(
            VERSIONS.contains(&version),
            "rustdoc wrote format version {version}, which this cargo-entrait cannot read; update it, or use Rust 1.95"
        );
        docs.with_context(|| format!("cannot read rustdoc's output, of format version {version}"))
    }

    /// Where an item is defined, in whichever crate.
    pub fn path(&self, id: Id) -> Option<String> {
        self.paths.get(&id).map(|it| it.path.join("::"))
    }

    pub fn local_items(&self) -> impl Iterator<Item = &Item> {
        self.index.values().filter(|it| it.crate_id == 0)
    }

    pub fn items<'a>(&'a self, ids: &'a [Id]) -> impl Iterator<Item = &'a Item> {
        ids.iter().filter_map(|id| self.index.get(id))
    }

    /// A trait's impls as they are written, without the copies that rustdoc makes for each type.
    pub fn impls<'a>(&'a self, of: &'a Trait) -> impl Iterator<Item = (&'a Item, &'a Impl)> {
        self.items(&of.implementations).filter_map(|item| Some((item, item.written_impl()?)))
    }
}

/// One of rustdoc's enums, as a struct with a field for each variant that we know. A variant that
/// has no data is a string, and leaves all fields empty.
#[derive(Default)]
pub struct Variant<T>(Box<T>);

impl<T> Deref for Variant<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<'de, T: Default + Deserialize<'de>> Deserialize<'de> for Variant<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Either<T>(PhantomData<T>);
        impl<'de, T: Default + Deserialize<'de>> Visitor<'de> for Either<T> {
            type Value = T;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("a variant")
            }

            fn visit_str<E>(self, _: &str) -> Result<T, E> {
                Ok(T::default())
            }

            fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<T, A::Error> {
                T::deserialize(MapAccessDeserializer::new(map))
            }
        }
        deserializer.deserialize_any(Either(PhantomData)).map(|it| Self(Box::new(it)))
    }
}

#[derive(Deserialize)]
pub struct Item {
    pub id: Id,
    crate_id: u32,
    pub name: Option<String>,
    pub span: Option<Span>,
    pub docs: Option<String>,
    pub inner: Variant<Inner>,
}

impl Item {
    pub fn written_impl(&self) -> Option<&Impl> {
        self.inner.r#impl.as_ref().filter(|it| it.blanket_impl.is_none() && !it.is_synthetic)
    }
}

/// Lines and columns.
#[derive(Deserialize, PartialEq)]
pub struct Span {
    pub filename: PathBuf,
    pub begin: (usize, usize),
    pub end: (usize, usize),
}

#[derive(Default, Deserialize)]
pub struct Inner {
    pub module: Option<Module>,
    pub function: Option<Function>,
    pub r#trait: Option<Trait>,
    pub struct_field: Option<Type>,
    pub type_alias: Option<Inside>,
    r#impl: Option<Impl>,
}

#[derive(Deserialize)]
pub struct Module {
    pub items: Vec<Id>,
}

#[derive(Deserialize)]
pub struct Function {
    pub sig: Signature,
    pub generics: Generics,
}

impl Function {
    /// The bounds of its first parameter after any `self`, if that is generic.
    pub fn deps(&self) -> Option<Vec<&Path>> {
        let mut ty = &self.sig.inputs.iter().find(|(name, _)| name != "self")?.1;
        while let Some(reference) = &ty.borrowed_ref {
            ty = &reference.r#type;
        }
        match (&ty.impl_trait, &ty.generic) {
            (Some(bounds), _) => Some(traits(bounds).collect()),
            (_, Some(name)) => Some(
                self.generics.traits_of(|it| it.generic.as_ref() == Some(name), |it| it == name),
            ),
            _ => None,
        }
    }
}

#[derive(Deserialize)]
pub struct Signature {
    pub inputs: Vec<(String, Type)>,
    pub output: Option<Type>,
}

#[derive(Deserialize)]
pub struct Trait {
    pub items: Vec<Id>,
    pub bounds: Vec<Bound>,
    pub generics: Generics,
    implementations: Vec<Id>,
}

impl Trait {
    pub fn supertraits(&self) -> Vec<&Path> {
        let on_self =
            self.generics.traits_of(|it| it.generic.as_deref() == Some("Self"), |_| false);
        traits(&self.bounds).chain(on_self).collect()
    }
}

#[derive(Deserialize)]
pub struct Impl {
    pub generics: Generics,
    pub r#trait: Option<Path>,
    pub r#for: Type,
    is_synthetic: bool,
    blanket_impl: Option<serde::de::IgnoredAny>,
}

#[derive(Deserialize)]
pub struct Generics {
    params: Vec<Param>,
    where_predicates: Vec<Variant<Predicate>>,
}

impl Generics {
    /// The traits that bound some types in the `where` clause, and some parameters in their list.
    pub fn traits_of(
        &self,
        is_type: impl Fn(&Type) -> bool,
        is_param: impl Fn(&String) -> bool,
    ) -> Vec<&Path> {
        let inline = self
            .params
            .iter()
            .filter(|it| is_param(&it.name))
            .filter_map(|it| it.kind.r#type.as_ref());
        let clause = self.where_predicates.iter().filter_map(|it| it.bound_predicate.as_ref());
        let clause = clause.filter(|it| is_type(&it.r#type)).map(|it| &it.bounds);
        inline.map(|it| &it.bounds).chain(clause).flat_map(|it| traits(it)).collect()
    }
}

#[derive(Deserialize)]
struct Param {
    name: String,
    kind: Variant<ParamKind>,
}

#[derive(Default, Deserialize)]
struct ParamKind {
    r#type: Option<TypeParam>,
}

#[derive(Deserialize)]
struct TypeParam {
    bounds: Vec<Bound>,
}

#[derive(Default, Deserialize)]
struct Predicate {
    bound_predicate: Option<BoundPredicate>,
}

#[derive(Deserialize)]
struct BoundPredicate {
    r#type: Type,
    bounds: Vec<Bound>,
}

pub type Bound = Variant<BoundKind>;

#[derive(Default, Deserialize)]
pub struct BoundKind {
    trait_bound: Option<TraitBound>,
}

#[derive(Deserialize)]
pub struct TraitBound {
    pub r#trait: Path,
}

fn traits(bounds: &[Bound]) -> impl Iterator<Item = &Path> {
    bounds.iter().filter_map(|it| Some(&it.trait_bound.as_ref()?.r#trait))
}

#[derive(Deserialize)]
pub struct Path {
    /// As it is written.
    path: String,
    pub id: Id,
    args: Option<Variant<Args>>,
}

impl Path {
    /// Its last segment, as it is written.
    pub fn name(&self) -> &str {
        self.path.rsplit("::").next().unwrap_or_default()
    }

    fn angled(&self) -> Option<&Angled> {
        self.args.as_ref()?.angle_bracketed.as_ref()
    }

    pub fn types(&self) -> impl Iterator<Item = &Type> {
        self.angled().into_iter().flat_map(|it| &it.args).filter_map(|it| it.r#type.as_ref())
    }

    /// The `B` of `A<Item: B>`.
    pub fn nested_traits(&self) -> impl Iterator<Item = &Self> {
        let constraints = self.angled().into_iter().flat_map(|it| &it.constraints);
        constraints.filter_map(|it| it.binding.constraint.as_deref()).flat_map(traits)
    }
}

#[derive(Default, Deserialize)]
struct Args {
    angle_bracketed: Option<Angled>,
}

#[derive(Deserialize)]
struct Angled {
    args: Vec<Variant<Argument>>,
    constraints: Vec<Constraint>,
}

#[derive(Default, Deserialize)]
struct Argument {
    r#type: Option<Type>,
}

#[derive(Deserialize)]
struct Constraint {
    binding: Variant<Binding>,
}

#[derive(Default, Deserialize)]
struct Binding {
    constraint: Option<Vec<Bound>>,
}

pub type Type = Variant<TypeKind>;

#[derive(Default, Deserialize)]
pub struct TypeKind {
    pub resolved_path: Option<Path>,
    pub generic: Option<String>,
    pub primitive: Option<String>,
    pub borrowed_ref: Option<Inside>,
    pub impl_trait: Option<Vec<Bound>>,
    pub dyn_trait: Option<Object>,
    pub tuple: Option<Vec<Type>>,
    pub slice: Option<Type>,
    pub array: Option<Inside>,
}

/// Of a reference, an array or an alias.
#[derive(Deserialize)]
pub struct Inside {
    pub r#type: Type,
    pub len: Option<String>,
}

#[derive(Deserialize)]
pub struct Object {
    pub traits: Vec<TraitBound>,
}

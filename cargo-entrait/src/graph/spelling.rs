//! A type as text.

use crate::rustdoc::{Crate, Path, Type};

#[derive(Clone, Copy)]
pub enum Naming {
    /// Each part has the path at which it is defined.
    Paths,
    /// Each part has its name alone.
    Names,
}

pub fn of(docs: &Crate, ty: &Type, naming: Naming) -> String {
    let list = |types: &mut dyn Iterator<Item = &Type>| {
        Vec::from_iter(types.map(|it| of(docs, it, naming))).join(", ")
    };
    let path = |path: &Path| {
        let defined = docs.path(path.id).unwrap_or_else(|| path.name().to_owned());
        let name = match naming {
            Naming::Paths => &defined,
            Naming::Names => defined.rsplit("::").next().unwrap_or_default(),
        };
        match list(&mut path.types()) {
            arguments if arguments.is_empty() => name.to_owned(),
            arguments => format!("{name}<{arguments}>"),
        }
    };
    if let Some(named) = &ty.resolved_path {
        path(named)
    } else if let Some(object) = &ty.dyn_trait {
        format!(
            "dyn {}",
            Vec::from_iter(object.traits.iter().map(|it| path(&it.r#trait))).join(" + ")
        )
    } else if let Some(reference) = &ty.borrowed_ref {
        format!("&{}", of(docs, &reference.r#type, naming))
    } else if let Some(array) = &ty.array {
        format!("[{}; {}]", of(docs, &array.r#type, naming), array.len.as_deref().unwrap_or("_"))
    } else if let Some(element) = &ty.slice {
        format!("[{}]", of(docs, element, naming))
    } else if let Some(parts) = &ty.tuple {
        format!("({})", list(&mut parts.iter()))
    } else {
        ty.primitive.as_ref().or(ty.generic.as_ref()).map_or("_", String::as_str).to_owned()
    }
}

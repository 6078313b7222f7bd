//! A type as text.

use crate::rustdoc::{Crate, Path, Type};

/// With the path at which each part is defined if `is_long`, and else with its name alone.
pub fn of(docs: &Crate, ty: &Type, is_long: bool) -> String {
    let list = |types: &mut dyn Iterator<Item = &Type>| {
        Vec::from_iter(types.map(|it| of(docs, it, is_long))).join(", ")
    };
    let path = |path: &Path| {
        let defined = docs.path(path.id).unwrap_or_else(|| path.name().to_owned());
        let name = if is_long { &defined } else { defined.rsplit("::").next().unwrap_or_default() };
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
        format!("&{}", of(docs, &reference.r#type, is_long))
    } else if let Some(array) = &ty.array {
        format!("[{}; {}]", of(docs, &array.r#type, is_long), array.len.as_deref().unwrap_or("_"))
    } else if let Some(element) = &ty.slice {
        format!("[{}]", of(docs, element, is_long))
    } else if let Some(parts) = &ty.tuple {
        format!("({})", list(&mut parts.iter()))
    } else {
        ty.primitive.as_ref().or(ty.generic.as_ref()).map_or("_", String::as_str).to_owned()
    }
}

//! The same visibility, said from inside a module of ours or the user's.

use syn::{Visibility, parse_quote};

/// `vis` as it must be written one module further in.
pub fn nested(vis: &Visibility) -> Visibility {
    let path = match vis {
        Visibility::Public(_) => return vis.clone(),
        Visibility::Inherited => return parse_quote!(pub(super)),
        Visibility::Restricted(restricted) => nested_path(&restricted.path),
    };
    let is_keyword = ["crate", "self", "super"].iter().any(|word| path.is_ident(word));
    if is_keyword { parse_quote!(pub(#path)) } else { parse_quote!(pub(in #path)) }
}

/// `path` as it must be written one module further in.
pub fn nested_path(path: &syn::Path) -> syn::Path {
    let rest = path.segments.iter().skip(1);
    match path.segments.first() {
        Some(first) if first.ident == "self" => parse_quote!(super #(::#rest)*),
        Some(first) if first.ident == "super" => parse_quote!(super::#path),
        _ => path.clone(),
    }
}

//! syn's `VisitMut`, behind one visitor.
//!
//! syn's walk is generic, so it is compiled again for each type of visitor, in every user's build.
//! Here it is compiled once, and calls ours through a trait object. It stops at expressions.

use syn::visit_mut as walk;

/// Lets a provided method hand its visitor to the walk.
pub trait AsDyn {
    fn as_dyn(&mut self) -> &mut dyn VisitMut;
}

impl<V: VisitMut> AsDyn for V {
    fn as_dyn(&mut self) -> &mut dyn VisitMut {
        self
    }
}

struct Walker<'a>(&'a mut dyn VisitMut);

/// A visitor can replace the `hooks`. The `starts` only begin a walk.
macro_rules! visitor {
    (hooks { $($hook:ident: $Node:ident,)* } starts { $($start:ident: $Start:ident,)* }) => {
        pub trait VisitMut: AsDyn {
            $(fn $hook(&mut self, node: &mut syn::$Node) { $hook(self.as_dyn(), node) })*
            $(fn $start(&mut self, node: &mut syn::$Start) where Self: Sized { walk::$start(&mut Walker(self), node) })*
        }

        $(
            /// Goes on into the node's parts.
            pub fn $hook(visitor: &mut dyn VisitMut, node: &mut syn::$Node) {
                walk::$hook(&mut Walker(visitor), node);
            }
        )*

        impl walk::VisitMut for Walker<'_> {
            $(fn $hook(&mut self, node: &mut syn::$Node) { self.0.$hook(node) })*
            fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}
        }
    };
}

visitor! {
    hooks {
        visit_captured_param_mut: CapturedParam,
        visit_generic_argument_mut: GenericArgument,
        visit_lifetime_mut: Lifetime,
        visit_macro_mut: Macro,
        visit_parenthesized_generic_arguments_mut: ParenthesizedGenericArguments,
        visit_precise_capture_mut: PreciseCapture,
        visit_trait_bound_mut: TraitBound,
        visit_type_mut: Type,
        visit_type_fn_ptr_mut: TypeFnPtr,
        visit_type_impl_trait_mut: TypeImplTrait,
        visit_type_param_bound_mut: TypeParamBound,
        visit_type_path_mut: TypePath,
        visit_type_ptr_mut: TypePtr,
        visit_type_reference_mut: TypeReference,
    }
    starts {
        visit_generic_param_mut: GenericParam,
        visit_generics_mut: Generics,
        visit_path_mut: Path,
        visit_path_segment_mut: PathSegment,
        visit_return_type_mut: ReturnType,
        visit_signature_mut: Signature,
        visit_trait_item_type_mut: TraitItemType,
        visit_where_predicate_mut: WherePredicate,
    }
}

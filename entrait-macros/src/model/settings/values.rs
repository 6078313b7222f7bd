//! The parts of the settings, and what surrounds the arguments that they are read from.

use syn::{Ident, Visibility};

use super::features::Features;
use super::specs::Bearer;
use crate::parse::options::AsyncTrait;

/// Which of the attributes was written.
#[derive(Clone, Copy, PartialEq)]
pub struct Flavor {
    pub export: bool,
    pub v07: bool,
    /// `entrait_impl` or `entrait_dyn_impl`.
    pub adapter_module: bool,
    pub dynamic: bool,
}

impl Flavor {
    pub const PLAIN: Self =
        Self { export: false, v07: false, adapter_module: false, dynamic: false };
    pub const EXPORT: Self = Self { export: true, ..Self::PLAIN };
    pub const V07: Self = Self { v07: true, ..Self::PLAIN };
    pub const EXPORT_V07: Self = Self { export: true, ..Self::V07 };
    pub const IMPL: Self = Self { adapter_module: true, ..Self::PLAIN };
    pub const DYN_IMPL: Self = Self { dynamic: true, ..Self::IMPL };
}

/// The name of a trait to generate.
#[derive(Clone)]
pub struct Named {
    pub vis: Visibility,
    pub ident: Ident,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Access {
    AsRef,
    Borrow,
}

#[derive(Clone)]
pub enum Delegation {
    App,
    Dyn(Access),
    Selector(Named),
}

/// What surrounds the arguments.
pub struct Context {
    pub flavor: Flavor,
    pub features: Features,
    pub bearer: Bearer,
    pub async_trait: Option<AsyncTrait>,
}

// Written by `tests/entry_points.rs`.

entry_points! {
    entrait
}

#[cfg(feature = "feature-sets")]
entry_points! {
    entrait_with_unimock
    entrait_with_overrides
    entrait_with_unimock_and_overrides
    entrait_with_wiring
    entrait_with_unimock_and_wiring
    entrait_with_overrides_and_wiring
    entrait_with_unimock_and_overrides_and_wiring
    entrait_with_async_trait
    entrait_with_unimock_and_async_trait
    entrait_with_overrides_and_async_trait
    entrait_with_unimock_and_overrides_and_async_trait
    entrait_with_wiring_and_async_trait
    entrait_with_unimock_and_wiring_and_async_trait
    entrait_with_overrides_and_wiring_and_async_trait
    entrait_with_unimock_and_overrides_and_wiring_and_async_trait
    entrait_with_async_trait_and_use_async_trait
    entrait_with_unimock_and_async_trait_and_use_async_trait
    entrait_with_overrides_and_async_trait_and_use_async_trait
    entrait_with_unimock_and_overrides_and_async_trait_and_use_async_trait
    entrait_with_wiring_and_async_trait_and_use_async_trait
    entrait_with_unimock_and_wiring_and_async_trait_and_use_async_trait
    entrait_with_overrides_and_wiring_and_async_trait_and_use_async_trait
    entrait_with_unimock_and_overrides_and_wiring_and_async_trait_and_use_async_trait
}

#[cfg(feature = "erase")]
entry_points! {
    entrait_with_erase
    entrait_with_unimock_and_erase
    entrait_with_overrides_and_erase
    entrait_with_unimock_and_overrides_and_erase
    entrait_with_wiring_and_erase
    entrait_with_unimock_and_wiring_and_erase
    entrait_with_overrides_and_wiring_and_erase
    entrait_with_unimock_and_overrides_and_wiring_and_erase
    entrait_with_async_trait_and_erase
    entrait_with_unimock_and_async_trait_and_erase
    entrait_with_overrides_and_async_trait_and_erase
    entrait_with_unimock_and_overrides_and_async_trait_and_erase
    entrait_with_wiring_and_async_trait_and_erase
    entrait_with_unimock_and_wiring_and_async_trait_and_erase
    entrait_with_overrides_and_wiring_and_async_trait_and_erase
    entrait_with_unimock_and_overrides_and_wiring_and_async_trait_and_erase
    entrait_with_async_trait_and_use_async_trait_and_erase
    entrait_with_unimock_and_async_trait_and_use_async_trait_and_erase
    entrait_with_overrides_and_async_trait_and_use_async_trait_and_erase
    entrait_with_unimock_and_overrides_and_async_trait_and_use_async_trait_and_erase
    entrait_with_wiring_and_async_trait_and_use_async_trait_and_erase
    entrait_with_unimock_and_wiring_and_async_trait_and_use_async_trait_and_erase
    entrait_with_overrides_and_wiring_and_async_trait_and_use_async_trait_and_erase
    entrait_with_unimock_and_overrides_and_wiring_and_async_trait_and_use_async_trait_and_erase
}

entry_points! {
    entrait_export
}

#[cfg(feature = "feature-sets")]
entry_points! {
    entrait_export_with_unimock
    entrait_export_with_overrides
    entrait_export_with_unimock_and_overrides
    entrait_export_with_wiring
    entrait_export_with_unimock_and_wiring
    entrait_export_with_overrides_and_wiring
    entrait_export_with_unimock_and_overrides_and_wiring
    entrait_export_with_async_trait
    entrait_export_with_unimock_and_async_trait
    entrait_export_with_overrides_and_async_trait
    entrait_export_with_unimock_and_overrides_and_async_trait
    entrait_export_with_wiring_and_async_trait
    entrait_export_with_unimock_and_wiring_and_async_trait
    entrait_export_with_overrides_and_wiring_and_async_trait
    entrait_export_with_unimock_and_overrides_and_wiring_and_async_trait
    entrait_export_with_async_trait_and_use_async_trait
    entrait_export_with_unimock_and_async_trait_and_use_async_trait
    entrait_export_with_overrides_and_async_trait_and_use_async_trait
    entrait_export_with_unimock_and_overrides_and_async_trait_and_use_async_trait
    entrait_export_with_wiring_and_async_trait_and_use_async_trait
    entrait_export_with_unimock_and_wiring_and_async_trait_and_use_async_trait
    entrait_export_with_overrides_and_wiring_and_async_trait_and_use_async_trait
    entrait_export_with_unimock_and_overrides_and_wiring_and_async_trait_and_use_async_trait
}

#[cfg(feature = "erase")]
entry_points! {
    entrait_export_with_erase
    entrait_export_with_unimock_and_erase
    entrait_export_with_overrides_and_erase
    entrait_export_with_unimock_and_overrides_and_erase
    entrait_export_with_wiring_and_erase
    entrait_export_with_unimock_and_wiring_and_erase
    entrait_export_with_overrides_and_wiring_and_erase
    entrait_export_with_unimock_and_overrides_and_wiring_and_erase
    entrait_export_with_async_trait_and_erase
    entrait_export_with_unimock_and_async_trait_and_erase
    entrait_export_with_overrides_and_async_trait_and_erase
    entrait_export_with_unimock_and_overrides_and_async_trait_and_erase
    entrait_export_with_wiring_and_async_trait_and_erase
    entrait_export_with_unimock_and_wiring_and_async_trait_and_erase
    entrait_export_with_overrides_and_wiring_and_async_trait_and_erase
    entrait_export_with_unimock_and_overrides_and_wiring_and_async_trait_and_erase
    entrait_export_with_async_trait_and_use_async_trait_and_erase
    entrait_export_with_unimock_and_async_trait_and_use_async_trait_and_erase
    entrait_export_with_overrides_and_async_trait_and_use_async_trait_and_erase
    entrait_export_with_unimock_and_overrides_and_async_trait_and_use_async_trait_and_erase
    entrait_export_with_wiring_and_async_trait_and_use_async_trait_and_erase
    entrait_export_with_unimock_and_wiring_and_async_trait_and_use_async_trait_and_erase
    entrait_export_with_overrides_and_wiring_and_async_trait_and_use_async_trait_and_erase
    entrait_export_with_unimock_and_overrides_and_wiring_and_async_trait_and_use_async_trait_and_erase
}

entry_points! {
    entrait_v07
}

#[cfg(feature = "feature-sets")]
entry_points! {
    entrait_v07_with_unimock
    entrait_v07_with_overrides
    entrait_v07_with_unimock_and_overrides
    entrait_v07_with_wiring
    entrait_v07_with_unimock_and_wiring
    entrait_v07_with_overrides_and_wiring
    entrait_v07_with_unimock_and_overrides_and_wiring
    entrait_v07_with_async_trait
    entrait_v07_with_unimock_and_async_trait
    entrait_v07_with_overrides_and_async_trait
    entrait_v07_with_unimock_and_overrides_and_async_trait
    entrait_v07_with_wiring_and_async_trait
    entrait_v07_with_unimock_and_wiring_and_async_trait
    entrait_v07_with_overrides_and_wiring_and_async_trait
    entrait_v07_with_unimock_and_overrides_and_wiring_and_async_trait
    entrait_v07_with_async_trait_and_use_async_trait
    entrait_v07_with_unimock_and_async_trait_and_use_async_trait
    entrait_v07_with_overrides_and_async_trait_and_use_async_trait
    entrait_v07_with_unimock_and_overrides_and_async_trait_and_use_async_trait
    entrait_v07_with_wiring_and_async_trait_and_use_async_trait
    entrait_v07_with_unimock_and_wiring_and_async_trait_and_use_async_trait
    entrait_v07_with_overrides_and_wiring_and_async_trait_and_use_async_trait
    entrait_v07_with_unimock_and_overrides_and_wiring_and_async_trait_and_use_async_trait
}

#[cfg(feature = "erase")]
entry_points! {
    entrait_v07_with_erase
    entrait_v07_with_unimock_and_erase
    entrait_v07_with_overrides_and_erase
    entrait_v07_with_unimock_and_overrides_and_erase
    entrait_v07_with_wiring_and_erase
    entrait_v07_with_unimock_and_wiring_and_erase
    entrait_v07_with_overrides_and_wiring_and_erase
    entrait_v07_with_unimock_and_overrides_and_wiring_and_erase
    entrait_v07_with_async_trait_and_erase
    entrait_v07_with_unimock_and_async_trait_and_erase
    entrait_v07_with_overrides_and_async_trait_and_erase
    entrait_v07_with_unimock_and_overrides_and_async_trait_and_erase
    entrait_v07_with_wiring_and_async_trait_and_erase
    entrait_v07_with_unimock_and_wiring_and_async_trait_and_erase
    entrait_v07_with_overrides_and_wiring_and_async_trait_and_erase
    entrait_v07_with_unimock_and_overrides_and_wiring_and_async_trait_and_erase
    entrait_v07_with_async_trait_and_use_async_trait_and_erase
    entrait_v07_with_unimock_and_async_trait_and_use_async_trait_and_erase
    entrait_v07_with_overrides_and_async_trait_and_use_async_trait_and_erase
    entrait_v07_with_unimock_and_overrides_and_async_trait_and_use_async_trait_and_erase
    entrait_v07_with_wiring_and_async_trait_and_use_async_trait_and_erase
    entrait_v07_with_unimock_and_wiring_and_async_trait_and_use_async_trait_and_erase
    entrait_v07_with_overrides_and_wiring_and_async_trait_and_use_async_trait_and_erase
    entrait_v07_with_unimock_and_overrides_and_wiring_and_async_trait_and_use_async_trait_and_erase
}

entry_points! {
    entrait_export_v07
}

#[cfg(feature = "feature-sets")]
entry_points! {
    entrait_export_v07_with_unimock
    entrait_export_v07_with_overrides
    entrait_export_v07_with_unimock_and_overrides
    entrait_export_v07_with_wiring
    entrait_export_v07_with_unimock_and_wiring
    entrait_export_v07_with_overrides_and_wiring
    entrait_export_v07_with_unimock_and_overrides_and_wiring
    entrait_export_v07_with_async_trait
    entrait_export_v07_with_unimock_and_async_trait
    entrait_export_v07_with_overrides_and_async_trait
    entrait_export_v07_with_unimock_and_overrides_and_async_trait
    entrait_export_v07_with_wiring_and_async_trait
    entrait_export_v07_with_unimock_and_wiring_and_async_trait
    entrait_export_v07_with_overrides_and_wiring_and_async_trait
    entrait_export_v07_with_unimock_and_overrides_and_wiring_and_async_trait
    entrait_export_v07_with_async_trait_and_use_async_trait
    entrait_export_v07_with_unimock_and_async_trait_and_use_async_trait
    entrait_export_v07_with_overrides_and_async_trait_and_use_async_trait
    entrait_export_v07_with_unimock_and_overrides_and_async_trait_and_use_async_trait
    entrait_export_v07_with_wiring_and_async_trait_and_use_async_trait
    entrait_export_v07_with_unimock_and_wiring_and_async_trait_and_use_async_trait
    entrait_export_v07_with_overrides_and_wiring_and_async_trait_and_use_async_trait
    entrait_export_v07_with_unimock_and_overrides_and_wiring_and_async_trait_and_use_async_trait
}

#[cfg(feature = "erase")]
entry_points! {
    entrait_export_v07_with_erase
    entrait_export_v07_with_unimock_and_erase
    entrait_export_v07_with_overrides_and_erase
    entrait_export_v07_with_unimock_and_overrides_and_erase
    entrait_export_v07_with_wiring_and_erase
    entrait_export_v07_with_unimock_and_wiring_and_erase
    entrait_export_v07_with_overrides_and_wiring_and_erase
    entrait_export_v07_with_unimock_and_overrides_and_wiring_and_erase
    entrait_export_v07_with_async_trait_and_erase
    entrait_export_v07_with_unimock_and_async_trait_and_erase
    entrait_export_v07_with_overrides_and_async_trait_and_erase
    entrait_export_v07_with_unimock_and_overrides_and_async_trait_and_erase
    entrait_export_v07_with_wiring_and_async_trait_and_erase
    entrait_export_v07_with_unimock_and_wiring_and_async_trait_and_erase
    entrait_export_v07_with_overrides_and_wiring_and_async_trait_and_erase
    entrait_export_v07_with_unimock_and_overrides_and_wiring_and_async_trait_and_erase
    entrait_export_v07_with_async_trait_and_use_async_trait_and_erase
    entrait_export_v07_with_unimock_and_async_trait_and_use_async_trait_and_erase
    entrait_export_v07_with_overrides_and_async_trait_and_use_async_trait_and_erase
    entrait_export_v07_with_unimock_and_overrides_and_async_trait_and_use_async_trait_and_erase
    entrait_export_v07_with_wiring_and_async_trait_and_use_async_trait_and_erase
    entrait_export_v07_with_unimock_and_wiring_and_async_trait_and_use_async_trait_and_erase
    entrait_export_v07_with_overrides_and_wiring_and_async_trait_and_use_async_trait_and_erase
    entrait_export_v07_with_unimock_and_overrides_and_wiring_and_async_trait_and_use_async_trait_and_erase
}

entry_points! {
    entrait_impl
}

#[cfg(feature = "feature-sets")]
entry_points! {
    entrait_impl_with_async_trait
    entrait_impl_with_async_trait_and_use_async_trait
}

entry_points! {
    entrait_dyn_impl
}

#[cfg(feature = "feature-sets")]
entry_points! {
    entrait_dyn_impl_with_async_trait
    entrait_dyn_impl_with_async_trait_and_use_async_trait
}

#[cfg(feature = "wiring")]
entry_points! {
    entrait_context
}

#[cfg(feature = "wiring")]
entry_points! {
    entrait_app
    entrait_app_with_overrides
}

#[cfg(feature = "wiring")]
entry_points! {
    entrait_blueprint
    entrait_blueprint_with_overrides
    entrait_blueprint_with_axum
    entrait_blueprint_with_overrides_and_axum
}

//! Whether an editor is expanding the macro, and not the compiler.
//!
//! The two want opposite spans on a name that we repeat. The compiler lints whatever has the user's
//! own span, and no `allow` can stop that beside a `forbid`. rust-analyzer has none of those lints,
//! but takes a name with a macro's span for the whole attribute, which a rename then overwrites.
//! Both spans resolve alike, so the two see the same program.

use std::sync::LazyLock;

pub fn is_editor() -> bool {
    // rust-analyzer runs macros in `rust-analyzer-proc-macro-srv`, and so do the editors built on it.
    static IS_EDITOR: LazyLock<bool> = LazyLock::new(|| {
        let program = std::env::current_exe().unwrap_or_default();
        let name = program.file_name().unwrap_or_default().to_string_lossy();
        name.contains("rust-analyzer") || name.contains("proc-macro-srv")
    });
    *IS_EDITOR
}

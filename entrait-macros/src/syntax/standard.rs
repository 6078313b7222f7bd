//! What is known of the standard library's types, by their names.

use syn::Ident;

/// Standard types that own their type arguments: they have no lifetime of their own, they are
/// covariant, and they are `Send` or `Sync` when the arguments are.
const CONTAINERS: &[&str] = &[
    "Option",
    "Result",
    "Box",
    "Vec",
    "VecDeque",
    "HashMap",
    "HashSet",
    "BTreeMap",
    "BTreeSet",
    "BinaryHeap",
    "Pin",
    "Poll",
    "Range",
    "RangeInclusive",
    "PhantomData",
];

pub const PRIMITIVES: &[&str] = &[
    "bool", "char", "str", "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64",
    "i128", "isize", "f32", "f64",
];

/// Standard types that can be written to through a shared reference, and so are invariant.
const CELLS: &[&str] =
    &["Cell", "RefCell", "Mutex", "RwLock", "OnceCell", "OnceLock", "UnsafeCell"];

const POINTERS: &[&str] = &["Box", "Rc", "Arc", "Pin"];

/// Other standard types that have no lifetime.
const OWNED: &[&str] = &[
    "String",
    "Rc",
    "Arc",
    "Duration",
    "Instant",
    "SystemTime",
    "Path",
    "PathBuf",
    "OsStr",
    "OsString",
    "CStr",
    "CString",
    "Infallible",
];

pub fn is_one_of(ident: &Ident, lists: &[&[&str]]) -> bool {
    let name = ident.to_string();
    lists.iter().any(|names| names.contains(&name.as_str()))
}

pub fn is_container(ident: &Ident) -> bool {
    is_one_of(ident, &[CONTAINERS])
}

pub fn is_pointer(ident: &Ident) -> bool {
    is_one_of(ident, &[POINTERS])
}

pub fn is_cell(ident: &Ident) -> bool {
    is_one_of(ident, &[CELLS])
}

/// Whether this is a standard type without a lifetime parameter.
pub fn is_lifetime_free(ident: &Ident) -> bool {
    is_one_of(ident, &[PRIMITIVES, CONTAINERS, OWNED, CELLS])
}

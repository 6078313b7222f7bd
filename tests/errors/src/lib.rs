//! Empty: trybuild passes a package's features on only if it has a library.

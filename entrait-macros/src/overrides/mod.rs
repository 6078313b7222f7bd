pub mod guard;
pub mod shape;
pub mod stub;

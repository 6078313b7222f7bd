pub mod forward;
pub mod obstacle;

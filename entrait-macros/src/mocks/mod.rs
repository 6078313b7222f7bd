pub mod unimock;

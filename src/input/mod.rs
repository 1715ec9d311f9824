//! System files, gas files and tables, turned into checked values.

mod decode;
pub(crate) mod gases;
mod node;
pub(crate) mod system_file;
pub(crate) mod table;

pub use system_file::{parse_system, read_system};

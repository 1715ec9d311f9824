//! Each response in words and tables, for a terminal.

pub(crate) mod blend;
pub(crate) mod classify;
pub(crate) mod components;
pub(crate) mod estimate;
pub(crate) mod fit;
pub(crate) mod limits;
pub(crate) mod overview;
pub(crate) mod predict;
pub(crate) mod product;
pub(crate) mod regress;
pub(crate) mod validate;
pub(crate) mod vle;
pub(crate) mod vle_fit;

//! What connects the app to the world. `launch` turns arguments into an app, for both of the others.

pub mod launch;
#[cfg(feature = "cli")]
pub mod native;
#[cfg(feature = "web")]
pub mod web;

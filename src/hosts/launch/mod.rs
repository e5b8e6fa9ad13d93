//! From arguments to an explorer: the flags that the command line and a link to the web page have in common.

#[cfg(any(feature = "web", all(unix, feature = "cli", any(fuzzing, test))))]
mod arguments;
mod choices;
mod explore;
mod faults;
mod inputs;
mod instance;
#[cfg(any(feature = "web", fuzzing, test))]
pub mod link;
mod listed;
mod look;
mod numbers;
mod workbench;

#[cfg(any(feature = "web", all(unix, feature = "cli", any(fuzzing, test))))]
pub use arguments::Arguments;
pub use choices::one_of;
pub use explore::{ExploreFlags, fresh_seed};
#[cfg(feature = "cli")]
pub use faults::ToleranceFlags;
pub use inputs::Inputs;
pub use instance::InstanceFlags;
pub use listed::{LessonFlags, PuzzleFlags, find_lesson};
pub use look::{LookFlags, Opener, reopening_words};
pub use numbers::NumberList;
pub use workbench::WorkbenchFlags;

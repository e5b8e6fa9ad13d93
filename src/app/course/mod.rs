//! Lessons, and what a learner has done of them.

pub mod lesson;
pub mod progress;

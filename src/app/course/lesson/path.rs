//! The paths through the course.

use crate::engine::choice::choice;

choice! {
    /// Whom a lesson is for.
    pub enum LearningPath {
        /// needs only linear algebra
        Main = "main",
        /// other schemes, after the main path
        Further = "further",
        /// for a reader of the paper, in its own names
        Paper = "paper",
    }
}

impl LearningPath {
    pub fn title(self) -> &'static str {
        match self {
            Self::Main => "Main path",
            Self::Further => "Going further",
            Self::Paper => "With the paper",
        }
    }
}

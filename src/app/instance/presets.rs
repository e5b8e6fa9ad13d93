//! Instances worth a look, most of them from the paper.

use crate::app::instance::{Sample, Settings};
use crate::engine::catalog::Tolerance;
use crate::engine::error::Result;
use crate::engine::schemes::Scheme;

pub struct Preset {
    pub name: &'static str,
    pub about: &'static str,
    pub settings: fn() -> Result<Settings>,
}

fn sized(servers: usize, datasets: usize, messages: usize, theta: usize) -> Result<Settings> {
    Ok(Settings {
        servers,
        datasets: Some(datasets),
        messages: Some(messages),
        theta: theta.to_string(),
        ..Settings::default()
    })
}

pub const PRESETS: &[Preset] = &[
    Preset {
        name: "Example A",
        about: "the paper's running example",
        settings: || Ok(Settings::default()),
    },
    Preset {
        name: "Smallest",
        about: "two datasets and no function",
        settings: || sized(2, 2, 2, 1),
    },
    Preset {
        name: "Figure 1",
        about: "three servers, and a real tree",
        settings: || sized(3, 2, 4, 1),
    },
    Preset { name: "Example 1", about: "2×2 minors in block 3", settings: || sized(2, 3, 6, 1) },
    Preset { name: "Example 2", about: "3×3 minors in block 3", settings: || sized(2, 4, 8, 1) },
    Preset {
        name: "Example 3",
        about: "a change of basis, for θ = 5",
        settings: || sized(2, 3, 6, 5),
    },
    Preset {
        name: "Example 4",
        about: "signs in block 4, for θ = 4",
        settings: || sized(2, 3, 6, 4),
    },
    Preset {
        name: "Café",
        about: "a made-up table of takings",
        settings: || Sample::Cafe.settings(),
    },
    Preset {
        name: "Products",
        about: "beyond linear: Theorem 2",
        settings: || {
            let functions = vec!["a*b".into(), "a^2 + 3b".into()];
            Ok(Settings {
                servers: 3,
                functions,
                theta: "3".into(),
                scheme: Scheme::Nonlinear,
                ..Settings::default()
            })
        },
    },
    Preset {
        name: "Two bits",
        about: "correlated, and compressed",
        settings: || Sample::Bits.settings(),
    },
    Preset {
        name: "A liar",
        about: "beyond the paper: bad servers",
        settings: || {
            let tolerance = Tolerance { lying: 1, ..Tolerance::default() };
            Ok(Settings { scheme: Scheme::Robust, tolerance, ..sized(4, 2, 4, 4)? })
        },
    },
    Preset {
        name: "Vast",
        about: "10¹⁸ symbols, and just as quick",
        settings: || sized(10, 9, 18, 1),
    },
];

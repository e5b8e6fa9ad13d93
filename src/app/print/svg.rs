//! A plot as SVG, and what any SVG needs.

use crate::app::scene::{Plot, Role, Series};
use crate::engine::format::printable;

const WIDTH: f64 = 640.0;
const HEIGHT: f64 = 400.0;
const LEFT: f64 = 70.0;
const RIGHT: f64 = WIDTH - 30.0;
const TOP: f64 = 50.0;
const BOTTOM: f64 = HEIGHT - 90.0;

/// Any text, as the content of an element.
pub fn escaped(text: &str) -> String {
    // XML has no way to write the last two characters of a plane.
    let text = printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// A whole file. `attributes` hold for all of `content`.
pub fn file(
    [width, height]: [f64; 2],
    attributes: &str,
    background: &str,
    content: &str,
) -> String {
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" {attributes}>\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"{background}\"/>\n{content}</svg>\n"
    )
}

/// A colour for white paper. These are Okabe and Ito's, which stay apart for the colour-blind.
pub fn colour(role: Role) -> [u8; 3] {
    match role {
        Role::Good => [0, 158, 115],
        Role::Current => [204, 121, 167],
        Role::Side => [0, 114, 178],
        Role::Bad => [213, 94, 0],
        _ => [0, 0, 0],
    }
}

#[derive(Clone, Copy)]
pub enum Marker {
    Disc,
    Diamond,
    Ring,
    Cross,
}

impl Marker {
    pub fn of(series: &Series) -> Self {
        match series.marker {
            "●" => Self::Disc,
            "◆" => Self::Diamond,
            "○" => Self::Ring,
            _ => Self::Cross,
        }
    }

    fn at(self, x: f64, y: f64) -> String {
        match self {
            Self::Disc => format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"4\"/>"),
            Self::Ring => format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"6\" fill=\"none\"/>"),
            Self::Diamond => format!("<path d=\"M{x:.1} {y:.1}m0-5 5 5-5 5-5-5z\"/>"),
            Self::Cross => format!("<path d=\"M{x:.1} {y:.1}m-4-4 8 8m0-8-8 8\"/>"),
        }
    }
}

fn label(x: f64, y: f64, anchor: &str, text: &str) -> String {
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\">{}</text>\n", escaped(text))
}

pub fn plot(plot: &Plot) -> String {
    let axis = plot.rate_axis(8);
    let span = plot.span();
    let x = |value: usize| {
        LEFT + (RIGHT - LEFT) * (value - span.start()) as f64
            / (span.end() - span.start()).max(1) as f64
    };
    let y = |rate: f64| BOTTOM - (BOTTOM - TOP) * axis.share(rate);
    let mut content = format!("<title>{}</title>\n", escaped(&plot.title.to_string()));
    content += &label(WIDTH / 2.0, 28.0, "middle", &plot.title.to_string());
    for rate in axis.ticks() {
        content += &format!("<path d=\"M{LEFT} {:.1}H{RIGHT}\" stroke=\"#ddd\"/>\n", y(rate));
        content += &label(LEFT - 12.0, y(rate) + 5.0, "end", &format!("{rate:.2}"));
    }
    content.extend(
        plot.ticks(16).map(|value| label(x(value), BOTTOM + 24.0, "middle", &value.to_string())),
    );
    content += &label((LEFT + RIGHT) / 2.0, BOTTOM + 46.0, "middle", plot.variable);
    content += &label(LEFT - 12.0, TOP - 18.0, "end", "rate");
    for (series, place) in plot.series.iter().zip(0_u8..) {
        let [red, green, blue] = colour(series.role);
        let points = || series.points.iter().map(|&(value, rate)| (x(value), y(rate)));
        let line: Vec<_> = points().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
        let key = (LEFT + 140.0 * f64::from(place), HEIGHT - 20.0);
        let markers: String =
            points().chain([key]).map(|(x, y)| Marker::of(series).at(x, y)).collect();
        content += &format!(
            "<g color=\"#{red:02x}{green:02x}{blue:02x}\" stroke=\"currentColor\" fill=\"currentColor\" \
             stroke-width=\"1.5\"><polyline fill=\"none\" points=\"{}\"/>{markers}</g>\n",
            line.join(" ")
        );
        content += &label(key.0 + 14.0, key.1 + 5.0, "start", series.name);
    }
    file([WIDTH, HEIGHT], "font-family=\"sans-serif\" font-size=\"15\"", "#fff", &content)
}

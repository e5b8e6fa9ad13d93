//! The picture of the parties, in boxes that need no package.

use super::inline::inline;
use crate::app::scene::{Group, Picture, Role, ServerBox, Text, Wire, WireState};

/// In lines of text, with what stands under it.
pub const PICTURE_HEIGHT: usize = 13;
const MOST_SERVERS: usize = 4;

/// `width` is a share of the line, and `lines` the least height.
fn framed(title: Text, groups: &[&Group], width: f32, lines: usize) -> String {
    let group = |group: &&Group| group.iter().map(inline).collect::<Vec<_>>().join(r"\par ");
    let groups: Vec<_> = groups.iter().filter(|group| !group.is_empty()).map(group).collect();
    format!(
        "\\fbox{{\\rule[-{lines}\\baselineskip]{{0pt}}{{0pt}}%\n\
         \\parbox[t]{{{width:.2}\\linewidth}}{{\\raggedright\\parskip=0pt {}\\par\\smallskip {}}}}}",
        inline(&title.with_role(Role::Strong)),
        groups.join("\\par\\smallskip\n")
    )
}

fn server_box(server: &ServerBox, width: f32) -> String {
    framed(server.title(), &[&server.holds, &server.activity.doing, &server.guess], width, 8)
}

/// A wire's label and its arrow, or nothing if it has not been used.
fn wire(wire: &Wire, arrow: &str) -> [String; 2] {
    match wire.state {
        WireState::Unused => [r"\strut".into(), r"\strut".into()],
        WireState::Silent => [inline(&wire.label), r"$\times$".into()],
        WireState::Carrying | WireState::Used => [inline(&wire.label), format!("${arrow}$")],
    }
}

fn beside(picture: &Picture) -> String {
    let wires = |server: &ServerBox, [out, back]: [&str; 2]| {
        let lines =
            [wire(&server.activity.query, out), wire(&server.activity.answer, back)].concat();
        format!(
            "\\parbox[t]{{0.12\\linewidth}}{{\\centering\\parskip=0pt\\strut\\par\\strut\\par {}}}",
            lines.join(r"\par ")
        )
    };
    let [left, right] = [r"\longleftarrow", r"\longrightarrow"];
    let (last, first) = picture.servers.split_last().expect("there is a server");
    let mut parts: Vec<_> =
        first.iter().flat_map(|own| [server_box(own, 0.21), wires(own, [left, right])]).collect();
    parts.push(framed("You".into(), &Vec::from_iter(&picture.you), 0.24, 8));
    parts.extend([wires(last, [right, left]), server_box(last, 0.21)]);
    parts.join("%\n")
}

fn in_a_row(picture: &Picture) -> String {
    let servers = picture.servers_to_draw(MOST_SERVERS);
    let width = 0.86 / servers.len() as f32;
    let column = |server: &&ServerBox| {
        let wires = [
            wire(&server.activity.query, r"\uparrow"),
            wire(&server.activity.answer, r"\downarrow"),
        ];
        let wires = wires.map(|[label, arrow]| format!("{arrow}~{label}")).join(r"\quad ");
        format!(
            "\\parbox[t]{{{:.2}\\linewidth}}{{\\centering {}\\par {wires}}}",
            width + 0.03,
            server_box(server, 0.85)
        )
    };
    let row: Vec<_> = servers.iter().map(column).collect();
    let yours = vec![Text::joined(picture.you.iter().flatten().cloned(), "; ")];
    format!("{}\\par\\smallskip\n{}", row.join("%\n"), framed("You".into(), &[&yours], 0.95, 1))
}

pub fn parties(picture: &Picture) -> String {
    let drawn = if picture.servers.len() <= 2 { beside(picture) } else { in_a_row(picture) };
    let count = picture.servers.len();
    let remarks = [
        (count > MOST_SERVERS).then(|| format!("{MOST_SERVERS} of the {count} servers are drawn.")),
        match picture.coalition {
            1 => (count > 1).then(|| "The servers never talk to each other.".into()),
            size => Some(format!("The first {size} servers compare notes.")),
        },
    ];
    let below = remarks.into_iter().flatten().map(Text::from).chain(picture.tally.iter().cloned());
    let below: Vec<_> = below.map(|text| inline(&text)).collect();
    format!(
        "\\begin{{center}}\\scriptsize\\fboxsep=3pt\n{drawn}\\par\\smallskip\n{}\n\\end{{center}}",
        below.join("\\par\n")
    )
}

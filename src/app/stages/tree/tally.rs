//! The tree's download, counted block by block.

use crate::app::scene::notation::{check, raised};
use crate::app::scene::{Panel, Role, Text, say, texts};
use crate::app::stages::guide::DownloadCount;
use crate::engine::construction::Layout;

pub fn tally(layout: Layout) -> DownloadCount {
    let asked = Some(layout.asked() * layout.shape.servers() as u128);
    DownloadCount {
        table: by_block(layout),
        asked,
        remark: Text::default(),
        derivation: derivation(layout),
    }
}

fn by_block(layout: Layout) -> Panel {
    let shape = layout.shape;
    let counts = |level: usize| {
        let vertices = shape.servers() as u128 * u128::from(shape.branches(level));
        [shape.sums(level).count(), layout.dropped(level), layout.kept(level), shape.desired(level)]
            .map(|each| vertices * each as u128)
    };
    let totals = shape
        .levels()
        .map(counts)
        .fold([0; 4], |sum, row| std::array::from_fn(|at| sum[at] + row[at]));
    let row = |name: Text, [sums, dropped, sent, wanted]: [u128; 4]| {
        let dropped = Text::from(dropped).with_default_role(if dropped > 0 {
            Role::Bad
        } else {
            Role::Muted
        });
        texts![
            name,
            sums,
            dropped,
            Text::from(sent).with_default_role(Role::Side),
            Text::from(wanted).with_default_role(Role::Desired)
        ]
    };
    let rows = shape
        .levels()
        .map(|level| row(level.into(), counts(level)))
        .chain([row(Text::styled("all", Role::Strong), totals)]);
    Panel::new("All servers together")
        .figures(texts!["block", "sums", "dropped", "downloaded", "wanted"], rows)
}

/// The paper's count in closed form, checked against the table's totals.
fn derivation(layout: Layout) -> Option<Panel> {
    let shape = layout.shape;
    if !layout.has_signs() || shape.servers() == 1 {
        return None;
    }
    let n = shape.servers() as u128;
    let m = shape.messages();
    let functions = m - shape.datasets();
    let download = n * (n.pow(m as u32) - n.pow(functions as u32)) / (n - 1);
    let power = |exponent| raised(&n.to_string(), exponent);
    let panel = Panel::new("Where the counts come from")
        .text("Block B has N(N−1)^(B−1) vertices, and each has")
        .facts([
            ("sums".into(), "M choose B, one for each set of B messages".into()),
            ("dropped".into(), "M−K choose B, the sets with no dataset".into()),
            ("wanted".into(), "M−1 choose B−1, the sets with your message".into()),
        ]);
    Some(panel.then("The binomial theorem adds up the blocks:").facts([
        (
            "wanted".into(),
            say!(
                "N^M = {power} = {length}",
                power = power(m),
                length = Text::from(shape.length()).with_default_role(Role::Desired)
            ),
        ),
        (
            "downloaded".into(),
            say!(
                "N(N^M − N^(M−K)) / (N−1) = {n}({all} − {dropped}) / {others} = {download} {check}",
                n,
                all = power(m),
                dropped = power(functions),
                others = n - 1,
                download = Text::from(download).with_default_role(Role::Side),
                check = check(download == layout.download())
            ),
        ),
    ]))
}

//! A table as one `tabular`, or as several that each fit a page.

use super::fit::{Band, FittedColumn, HANGING, MARK, PADDING, PageArea, Plan};
use super::inline::inline;
use crate::app::print::document::Reveal;
use crate::app::print::tabular::{
    DAGGER_LEGEND, Rule, Tabular, TabularCell, TabularRow, TabularStyle,
};
use crate::app::scene::{Mark, Role, Text};

/// So many lines are fitted together, so that a table of millions is never held.
const BATCH: usize = 600;

/// Something that does not break across pages.
pub struct TexBox {
    pub source: String,
    /// An estimate, in lines of type.
    pub height: usize,
}

/// Each part of `table`, in one box with its title and its legend.
pub fn tex_boxes(
    mut table: Tabular,
    area: PageArea,
    reveal: Reveal,
) -> impl Iterator<Item = TexBox> {
    let mut is_first = true;
    let batches = std::iter::from_fn(move || {
        table.lines.peek()?;
        let mut lines: Vec<_> = table.lines.by_ref().take(BATCH).collect();
        while let Some(line) =
            table.lines.next_if(|line| line.rule == Rule::None && lines.len() < 2 * BATCH)
        {
            lines.push(line);
        }
        let plan = Plan::new(&table, &lines, area);
        let mut tex_boxes = Vec::new();
        for ((range, height), band) in
            plan.parts.iter().flat_map(|part| plan.bands.iter().map(move |band| (part, band)))
        {
            let title = match std::mem::take(&mut is_first) {
                _ if table.title.is_empty() => String::new(),
                true => format!("{}\\par\\smallskip\n", inline(&caption(&table))),
                false => format!("{}, continued\\par\\smallskip\n", inline(&caption(&table))),
            };
            let has_daggers = lines[range.clone()].iter().any(TabularRow::has_dagger);
            let legend = match table.legend.is_empty()
                || table.legend == DAGGER_LEGEND.into() && !has_daggers
            {
                true => String::new(),
                false => format!("\\par\\smallskip\n{}\n", inline(&table.legend)),
            };
            let source = format!(
                "\\begin{{minipage}}{{\\linewidth}}\\centering{}\\tabcolsep={PADDING}em\\fboxsep=1pt\n\
                 \\renewcommand{{\\arraystretch}}{{1.1}}\n{title}{}{legend}\\end{{minipage}}\n",
                plan.size.command,
                tabular(&table, band, &lines[range.clone()], reveal),
            );
            tex_boxes.push(TexBox { source, height: height + 3 });
        }
        Some(tex_boxes)
    });
    batches.flatten()
}

fn caption(table: &Tabular) -> Text {
    if table.is_ruled() {
        table.title.clone()
    } else {
        table.title.clone().with_default_role(Role::Strong)
    }
}

/// One `tabular` at its natural size, and nothing around it.
pub fn bare(mut table: Tabular) -> impl Iterator<Item = String> {
    let band = Band::natural(table.head.len());
    let start = opening(&table, &band);
    let mut above = None;
    let lines = std::iter::from_fn(move || {
        let line = table.lines.next()?;
        let written = row(&table, &band, above.as_ref(), &line, None);
        above = Some(line);
        Some(written)
    });
    // The comment keeps a blank out of the box that the table may be put in.
    std::iter::once(start).chain(lines).chain(["\\hline\n\\end{tabular}%\n".to_owned()])
}

fn tabular(table: &Tabular, band: &Band, lines: &[TabularRow], reveal: Reveal) -> String {
    let mut written = opening(table, band);
    let mut slide = 1;
    for (at, line) in lines.iter().enumerate() {
        written += &row(
            table,
            band,
            lines[..at].last(),
            line,
            (reveal == Reveal::RowByRow).then_some(slide),
        );
        slide += usize::from(!line.is_caption);
    }
    written + if table.is_ruled() { "\\hline\n" } else { "" } + "\\end{tabular}\n"
}

fn opening(table: &Tabular, band: &Band) -> String {
    let wrapped = band.columns.iter().filter(|column| column.wraps).count();
    let alignment = |column: &FittedColumn| match table.style {
        _ if column.wraps => {
            format!(r"p{{\dimexpr(\linewidth-{:.1}em)/{wrapped}\relax}}", 1.03 * band.taken + 0.3)
        }
        TabularStyle::Ruled if column.at < table.labels => "c".into(),
        TabularStyle::Open { numbers_from: Some(first) } if column.at >= first => "r".into(),
        _ => "l".into(),
    };
    let edge = if table.is_ruled() { "|" } else { "" };
    let columns: String = band.columns.iter().map(|column| alignment(column) + edge).collect();
    let start = format!("\\begin{{tabular}}{{{edge}{columns}}}\n");
    if table.head.is_empty() {
        return start;
    }
    let head = row_of(band, &TabularRow::of(table.head.iter().cloned()).entries, None);
    start + if table.is_ruled() { "\\hline\n" } else { "" } + &head + "\\hline\n"
}

fn row(
    table: &Tabular,
    band: &Band,
    above: Option<&TabularRow>,
    line: &TabularRow,
    slide: Option<usize>,
) -> String {
    let rule = match line.rule {
        _ if above.is_none() => String::new(),
        Rule::None => String::new(),
        Rule::Partial => format!("\\cline{{2-{}}}\n", band.columns.len()),
        Rule::Full => "\\hline\n".into(),
    };
    let mut entries = line.entries.clone();
    if table.continues_label(above, line) {
        entries[0] = TabularCell::default();
    }
    rule + &row_of(band, &entries, slide)
}

fn row_of(band: &Band, entries: &[TabularCell], slide: Option<usize>) -> String {
    let cell = |column: &FittedColumn| {
        let TabularCell { mark, text } = &entries[column.at];
        let mut written = inline(text);
        if written.is_empty() && *mark == Mark::None {
            return written;
        }
        if column.has_marks {
            written = format!(r"\makebox[{MARK}em][l]{{{}}}{written}", inline(&mark.text()));
        }
        if let Some(slide) = slide {
            written = format!(r"\uncover<{slide}->{{{written}}}");
        }
        let hanging = HANGING + if column.has_marks { MARK } else { 0.0 };
        if column.wraps {
            format!(r"\raggedright\hangindent={hanging}em\leavevmode {written}")
        } else {
            written
        }
    };
    // `\raggedright` gives `\\` another meaning.
    let end =
        if band.columns.iter().any(|column| column.wraps) { r"\tabularnewline" } else { r"\\" };
    format!("{} {end}\n", band.columns.iter().map(cell).collect::<Vec<_>>().join(" & "))
}

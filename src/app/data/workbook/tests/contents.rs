//! What sheets hold beside plain cells: formulas, hidden parts, charts, covers and stray cells.

use std::io::{Cursor, Read, Write};

use super::{
    assert_refused, cells, labels, numbers, ods, read, read_as, sheet, strictly,
    within_small_limit, xlsx, xlsx_of, zipped,
};
use crate::app::data::{Allowance, DataTable, DecimalMark, Dialect, TableOptions};

/// The archive with `old` replaced in each of its parts.
fn edited(file: &[u8], old: &str, new: &str) -> Vec<u8> {
    let mut zip = zip::ZipArchive::new(Cursor::new(file)).unwrap();
    let parts = Vec::from_iter((0..zip.len()).map(|at| {
        let (mut part, mut content) = (zip.by_index(at).unwrap(), String::new());
        part.read_to_string(&mut content).unwrap();
        (part.name().unwrap().into_owned(), content.replace(old, new))
    }));
    zipped(&Vec::from_iter(parts.iter().map(|(name, content)| (&**name, &**content))))
}

fn record(kind: u16, words: &[u16], bytes: &[u8]) -> Vec<u8> {
    let head = [kind, (2 * words.len() + bytes.len()) as u16];
    head.iter().chain(words).flat_map(|word| word.to_le_bytes()).chain(bytes.to_vec()).collect()
}

fn label(row: u16, column: u16, text: &str) -> Vec<u8> {
    record(0x204, &[row, column, 0, text.len() as u16], &[b"\0", text.as_bytes()].concat())
}

fn number(row: u16, column: u16, value: f64) -> Vec<u8> {
    record(0x203, &[row, column, 0], &value.to_le_bytes())
}

fn formula(row: u16, column: u16, result: [u8; 8]) -> Vec<u8> {
    record(6, &[row, column, 0], &[result, [0; 8]].concat())
}

/// Sheets called A, B and so on, each from its records.
fn xls(sheets: &[&[Vec<u8>]]) -> Vec<u8> {
    xls_of(0x600, sheets)
}

fn xls_of(version: u16, sheets: &[&[Vec<u8>]]) -> Vec<u8> {
    let part = |records: Vec<u8>| {
        [record(0x809, &[version], &[]), records, record(0x0a, &[], &[])].concat()
    };
    let globals = |starts: &[usize]| {
        let width = if version == 0x600 { &[0][..] } else { &[] };
        let tab = |(&start, name): (&usize, u8)| {
            record(0x85, &[start as u16, 0, 0], &[&[1], width, &[name]].concat())
        };
        let tabs = starts.iter().zip(b'A'..).flat_map(tab);
        part(record(0x42, &[1251], &[]).into_iter().chain(tabs).collect())
    };
    let (mut starts, mut rest) = (Vec::new(), Vec::new());
    for sheet in sheets {
        starts.push(globals(&vec![0; sheets.len()]).len() + rest.len());
        rest.extend(part(sheet.concat()));
    }
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    file.create_stream("Workbook").unwrap().write_all(&[globals(&starts), rest].concat()).unwrap();
    file.into_inner().into_inner()
}

/// The column x, with 1 and 2.
fn column_x() -> Vec<u8> {
    [label(0, 0, "x"), number(1, 0, 1.0), number(2, 0, 2.0)].concat()
}

fn with_columns(file: &[u8], names: &str) -> crate::engine::error::Result<DataTable> {
    DataTable::read(file, &TableOptions { columns: vec![names.into()], ..Default::default() })
}

fn zeros_in_xlsx() -> Vec<u8> {
    edited(&xlsx("A1=x; B1=y; A2=1; B2==A2*2; A3=2; B3==A3*2"), "<v/>", "<v>0</v>")
}

fn to_be_calculated(file: &[u8]) -> Vec<u8> {
    edited(file, "</sheets>", r#"</sheets><calcPr fullCalcOnLoad="1"/>"#)
}

fn formulas_in_ods(rest_of_cell: &str) -> Vec<u8> {
    let file = ods(
        &[(1, &[(1, "x"), (1, "y")]), (1, &[(1, "1"), (1, "9")]), (1, &[(1, "2"), (1, "9")])],
        "",
    );
    let old = r#"office:value-type="float" office:value="9">"#;
    edited(&file, old, &format!(r#"table:formula="of:=[.A2]*2" {rest_of_cell}"#))
}

const EMPTY_RESULT: [u8; 8] = [3, 0, 0, 0, 0, 0, 0xff, 0xff];

#[test]
fn a_formula_that_was_never_calculated_is_no_number_in_any_format() {
    let [second, third] = [1, 2].map(|row| formula(row, 1, EMPTY_RESULT));
    for file in [
        to_be_calculated(&zeros_in_xlsx()),
        xls(&[&[column_x(), label(0, 1, "y"), second, third]]),
        formulas_in_ods(">"),
        formulas_in_ods(r#"office:value-type="float" office:value="0">"#),
    ] {
        let table = strictly(&file).unwrap();
        assert_eq!(numbers(&table), "x 0 [1, 2]");
        let cause = "no result was ever calculated for 2 formulas, the first in B2";
        assert!(table.notes[0].starts_with(cause), "{:?}", table.notes);
        assert_refused(with_columns(&file, "y"), "is a formula without a result");
    }
    assert_refused(strictly(&xlsx("A1=x; A2==1+1; A3==2+2")), "no result was ever calculated");
    assert_refused(strictly(&xlsx("A1=x; B1=y; A2==1; B2==2; A3=3; B3=4")), "ever calculated");
}

#[test]
fn a_formula_that_came_to_zero_or_to_nothing_is_believed() {
    let zeros = [1, 2].map(|row| formula(row, 1, [0; 8])).concat();
    for file in [
        zeros_in_xlsx(),
        xls(&[&[column_x(), label(0, 1, "y"), zeros]]),
        formulas_in_ods(r#"office:value-type="float" office:value="0"><text:p>0</text:p>"#),
    ] {
        let table = read(&file);
        assert_eq!((&*numbers(&table), table.notes.len()), ("x 0 [1, 2]; y 0 [0, 0]", 0));
    }
    let table = read(&to_be_calculated(&edited(&zeros_in_xlsx(), "A3*2</f><v>0", "A3*2</f><v>4")));
    assert_eq!(numbers(&table), "x 0 [1, 2]; y 0 [0, 4]");
    assert!(table.notes[0].contains("may be no result for 1 formula, the first in B2"));
    let from_excel =
        [record(0x20b, &[], &[]), column_x(), label(0, 1, "y"), formula(1, 1, EMPTY_RESULT)];
    for file in [xls(&[&from_excel]), formulas_in_ods("><text:p/>")] {
        assert_eq!(labels(&read(&file)), "y,kept\n,1\n,1\n");
    }
}

#[test]
fn a_stored_number_says_nothing_of_the_decimal_mark_of_text() {
    let file = xlsx("A1=x; A2=2.125; A3='6,750; A4=7.5");
    assert_refused(strictly(&file), "'6,750' could have thousands or decimals. Name the decimal");
    for (mark, second) in [(DecimalMark::Comma, 6750), (DecimalMark::Point, 6_750_000)] {
        let table = read_as(&file, Dialect { decimal: Some(mark), ..Default::default() }).unwrap();
        assert_eq!(numbers(&table), format!("x 3 [2125, {second}, 7500]"));
    }
    assert_eq!(numbers(&read(&xlsx("A1=x; A2=0.5; A3='6,750; A4='1.5"))), "x 1 [5, 67500, 15]");
    assert!(read(&xlsx("A1=x; A2=0.5; A3='6.750")).notes[0].contains("--decimal comma changes"));
    assert_refused(strictly(&xlsx("A1=x; B1=y; A2=0.5; B2='1,5; A3='6.750; B3=1")), "--decimal");
}

#[test]
fn hidden_rows_and_columns_are_read_and_named() {
    let in_xlsx = xlsx("A1=x; B1=y; A2=1; B2=3; A3=2; B3=4");
    let in_xlsx = edited(&in_xlsx, r#"<c r="A3""#, r#"</row><row r="3" hidden="1"><c r="A3""#);
    let columns = r#"<cols><col min="2" max="9" hidden="true"/></cols><sheetData>"#;
    let in_ods = ods(
        &[(1, &[(1, "x"), (1, "y")]), (1, &[(1, "1"), (1, "3")]), (7, &[(1, "2"), (1, "4")])],
        "",
    );
    let in_ods =
        edited(&in_ods, r#"table:number-rows-repeated="7""#, r#"table:visibility="filter""#);
    let ods_columns =
        r#""Data"><table:table-column/><table:table-column table:visibility="collapse"/>"#;
    let column_y = [label(0, 1, "y"), number(1, 1, 3.0), number(2, 1, 4.0)].concat();
    let in_xls = [
        record(0x7d, &[0, 0, 0, 0, 0, 0], &[]),
        record(0x7d, &[1, 8, 0, 0, 1, 0], &[]),
        record(0x208, &[1, 0, 0, 0, 0, 0, 0x100, 0], &[]),
        record(0x208, &[2, 0, 0, 0, 0, 0, 0x120, 0], &[]),
        column_x(),
        column_y,
    ];
    for file in [
        edited(&in_xlsx, "<sheetData>", columns),
        edited(&in_ods, r#""Data">"#, ods_columns),
        xls(&[&in_xls]),
    ] {
        let table = read(&file);
        assert_eq!(numbers(&table), "x 0 [1, 2]; y 0 [3, 4]");
        assert_eq!(
            table.notes,
            ["read 1 hidden column like the others: B", "read 1 hidden row like the others: 3"]
        );
    }
}

#[test]
fn a_sheet_that_is_chosen_by_number_is_named_as_charts_are_not_counted() {
    let [first, third] = ["A1=x; A2=1", "A1=x; A2=3"].map(cells);
    let sheets =
        [(r#"name="One""#, &*first), (r#"name="Chart""#, ""), (r#"name="Three""#, &*third)];
    let link = r#"sheet" Target="worksheets/1"#;
    let file = edited(&xlsx_of(&sheets, ""), &format!("work{link}"), &format!("chart{link}"));
    let table = read_as(&file, sheet("2")).unwrap();
    assert_eq!(numbers(&table), "x 0 [3]");
    assert_eq!(
        table.notes,
        [
            "read the sheet 'Three'; --sheet counts the tabs from 1, with hidden sheets and without charts"
        ]
    );
}

#[test]
fn a_cover_with_a_number_is_passed_over_and_a_short_or_faulty_table_is_not() {
    let before_table = |first: &str| {
        let sheets = [cells(first), cells("A1=x; A2=7; A3=8")];
        strictly(&xlsx_of(&[(r#"name="First""#, &sheets[0]), (r#"name="Data""#, &sheets[1])], ""))
    };
    let cover = "A1=By; B1=us; A2=Version; B2=1; A3=Licence; B3=free; A4=Notes; B4=some";
    assert_eq!(numbers(&before_table(cover).unwrap()), "x 0 [7, 8]");
    assert_eq!(numbers(&before_table("A1=y; A2=5").unwrap()), "y 0 [5]");
    assert_refused(before_table("A1=y; A2=5; A3=oops; A4=6"), "'oops' is not a number");
}

#[test]
fn a_stray_cell_costs_no_more_than_any_other_on_any_sheet() {
    let stray = || label(65_535, 255, "oops");
    let in_xls = xls(&[&[column_x(), stray()], &[number(0, 0, 1.0), stray()]]);
    let far = (1, &[(16_000, ""), (1, "oops")][..]);
    let in_ods =
        ods(&[(1, &[(1, "x")]), (1, &[(1, "1")]), (1, &[(1, "2")]), (1_000_000, &[]), far], "");
    let allowance = Allowance { memory: 1 << 18, ..Allowance::default() };
    for file in [in_xls, in_ods] {
        let table = DataTable::read_within(&file, &TableOptions::default(), &allowance).unwrap();
        assert_eq!(numbers(&table), "x 0 [1, 2]");
    }
}

#[test]
fn the_cells_of_a_sheet_count_against_the_memory() {
    let file = ods(&[(1, &[(1, "x")]), (1000, &[(1, "1")])], "");
    assert_eq!(within_small_limit(&file).unwrap().rows(), 1000);
    let allowance = Allowance { memory: 10_000, ..Allowance::default() };
    assert_refused(
        DataTable::read_within(&file, &TableOptions::default(), &allowance),
        "of memory",
    );
}

#[test]
fn an_ods_file_needs_only_its_content_and_a_text_document_is_none() {
    let table = r#"<table:table table:name="A &amp; B"><table:table-row>
        <table:table-cell office:value-type="string"><office:annotation><text:p>note</text:p></office:annotation>
        <text:p>x<text:s/><text:span>&lt;</text:span> 3</text:p></table:table-cell></table:table-row>
        <table:table-row><table:table-cell office:value="1.5"/></table:table-row></table:table>"#;
    let file = zipped(&[("content.xml", table)]);
    assert_eq!(numbers(&read_as(&file, sheet("A & B")).unwrap()), "x < 3 1 [15]");
    let text = format!("<office:text>{table}</office:text>");
    assert_refused(strictly(&zipped(&[("content.xml", &text)])), "no spreadsheet");
}

#[test]
fn every_kind_of_record_in_an_xls_file_gives_its_cell() {
    let chart = [record(0x809, &[0x600], &[]), number(9, 0, 9.0), record(0x0a, &[], &[])].concat();
    let file = xls(&[&[
        ["x", "y", "n"].iter().zip(0..).flat_map(|(name, column)| label(0, column, name)).collect(),
        // −5 as an integer, and 1234 hundredths.
        record(0xbd, &[1, 0, 0, 0xffee, 0xffff, 0, 1234 << 2 | 3, 0, 1], &[]),
        formula(1, 2, [0, 0, 0, 0, 0, 0, 0xff, 0xff]),
        record(0x207, &[2], b"\0a"),
        record(0x3c, &[], &[1, 0x42, 1]),
        chart,
        // The upper half of the float 1.5.
        record(0x27e, &[2, 0, 0, 0, 0x3ff8], &[]),
        formula(2, 1, 0.25_f64.to_le_bytes()),
        record(0x205, &[2, 2, 0], &[0x2a, 1]),
    ]]);
    let table = read(&file);
    assert_eq!(numbers(&table), "x 1 [-50, 15]; y 2 [1234, 25]");
    assert_eq!(labels(&table), "n,kept\nał,1\n#N/A,1\n");
    let of_1995 = xls_of(0x500, &[&[record(0x204, &[0, 0, 0, 2], b"\xe4\xe0"), number(1, 0, 1.0)]]);
    assert_eq!(numbers(&read(&of_1995)), "да 0 [1]");
}

#[test]
fn zeros_after_a_gzip_file_are_padding_and_other_bytes_are_damage() {
    let packed = super::gzipped("x\n1\n");
    assert_eq!(numbers(&read(&[&packed[..], &[0; 512]].concat())), "x 0 [1]");
    assert_refused(strictly(&[&packed[..], b"\0\0 and then some text"].concat()), "damaged");
}

#[test]
fn a_table_that_would_pass_the_memory_is_refused_with_its_rows_packed_or_not() {
    let text = format!("x,y\n{}", "1,2\n".repeat(9999));
    let within = |file: &[u8], memory| {
        let allowance = Allowance { memory, ..Allowance::default() };
        DataTable::read_within(file, &TableOptions::default(), &allowance)
    };
    for file in [text.as_bytes(), &super::gzipped(&text)] {
        assert_eq!(within(file, 290_000).unwrap().rows(), 9999);
        assert_refused(within(file, 270_000), "10,000 rows with 20,000 cells: reading would need");
    }
    // Less than the text itself, which is therefore measured and never held.
    assert_refused(within(&super::gzipped(&text), 10_000), "10,000 rows");
}

#[test]
fn rows_of_uneven_length_count_against_the_memory_too() {
    let allowance = Allowance { memory: 4 << 20, ..Allowance::default() };
    let within = |two_rows: &str| {
        let text = format!("x,n\n{}", two_rows.repeat(50_000));
        DataTable::read_within(text.as_bytes(), &TableOptions::default(), &allowance)
    };
    assert_eq!(within("1,a\n2,\n").unwrap().rows(), 100_000);
    assert_refused(within("1,a\n2\n"), "100,001 rows with");
}

#[test]
fn the_text_of_a_formula_in_xls_may_span_records() {
    let result = [
        formula(1, 1, [0, 0, 0, 0, 0, 0, 0xff, 0xff]),
        record(0x207, &[4], b"\0ab"),
        record(0x3c, &[], b"\x01\x36\x04d\0"),
    ];
    let file = xls(&[&[column_x(), label(0, 1, "y"), result.concat()]]);
    assert_eq!(labels(&read(&file)), "y,kept\nabжd,1\n,1\n");
}

use std::io::{Cursor, Write};

use flate2::Compression;
use flate2::write::GzEncoder;
use proptest::prelude::*;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::cell_name;
use crate::app::data::{Allowance, DataTable, DecimalMark, Dialect, Missing, TableOptions};
use crate::engine::catalog::Source;
use crate::engine::error::Result;
use crate::testing::seeded;

mod contents;

/// One workbook of four sheets, from three programs' writers and in both date systems.
const DAYS: [&[u8]; 5] = [
    include_bytes!("../../../../tests/workbooks/days.xlsx"),
    include_bytes!("../../../../tests/workbooks/days-1904.xlsx"),
    include_bytes!("../../../../tests/workbooks/days.xls"),
    include_bytes!("../../../../tests/workbooks/days-1904.xls"),
    include_bytes!("../../../../tests/workbooks/days.ods"),
];
const SMALL_LIMIT: u64 = 1 << 16;

fn zipped(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(content.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn gzipped(content: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(content.as_ref()).unwrap();
    encoder.finish().unwrap()
}

/// Each sheet is its attributes and its cells. It declares the largest range that there is.
fn xlsx_of(sheets: &[(&str, &str)], shared: &str) -> Vec<u8> {
    const TYPES: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let link = |id: usize, kind: &str, to: &str| {
        format!(r#"<Relationship Id="r{id}" Type="{TYPES}/{kind}" Target="{to}"/>"#)
    };
    let (mut listed, mut links, mut parts) = (String::new(), String::new(), Vec::new());
    for (id, (attributes, cells)) in sheets.iter().enumerate() {
        listed += &format!(r#"<sheet {attributes} sheetId="{id}" r:id="r{id}"/>"#);
        links += &link(id, "worksheet", &format!("worksheets/{id}.xml"));
        let sheet = format!(
            r#"<worksheet><dimension ref="A1:XFD1048576"/><sheetData><row>{cells}</row></sheetData></worksheet>"#
        );
        parts.push((format!("xl/worksheets/{id}.xml"), sheet));
    }
    let package = link(0, "officeDocument", "xl/workbook.xml");
    parts.extend([
        ("[Content_Types].xml".into(), "<Types/>".into()),
        ("_rels/.rels".into(), format!("<Relationships>{package}</Relationships>")),
        ("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{links}</Relationships>")),
        (
            "xl/workbook.xml".into(),
            format!(r#"<workbook xmlns:r="{TYPES}"><sheets>{listed}</sheets></workbook>"#),
        ),
        ("xl/sharedStrings.xml".into(), format!("<sst><si><t>{shared}</t></si></sst>")),
    ]);
    zipped(&Vec::from_iter(parts.iter().map(|(name, content)| (name.as_str(), content.as_str()))))
}

/// From entries like `A1=day; B2=1.5`. A number is stored as one, unless a `'` makes it text.
fn cells(entries: &str) -> String {
    let cell = |entry: &str| match entry.split_once('=').unwrap() {
        (at, "shared") => format!(r#"<c r="{at}" t="s"><v>0</v></c>"#),
        (at, value) if value.parse::<f64>().is_ok() => format!(r#"<c r="{at}"><v>{value}</v></c>"#),
        (at, value) if value.starts_with('#') => {
            format!(r#"<c r="{at}" t="e"><f>1/0</f><v>{value}</v></c>"#)
        }
        (at, value) if value.starts_with('=') => {
            format!(r#"<c r="{at}"><f>{}</f><v/></c>"#, &value[1..])
        }
        (at, text) => format!(
            r#"<c r="{at}" t="inlineStr"><is><t>{}</t></is></c>"#,
            text.trim_start_matches('\'')
        ),
    };
    entries.split("; ").map(cell).collect()
}

fn xlsx(entries: &str) -> Vec<u8> {
    xlsx_of(&[(r#"name="Data""#, &cells(entries))], "")
}

/// Each row is how often it comes, and its cells with how often each comes.
fn ods(rows: &[(u32, &[(u32, &str)])], manifest: &str) -> Vec<u8> {
    let cell = |&(repeats, value): &(u32, &str)| {
        let content = match value.parse::<f64>() {
            _ if value.is_empty() => ">".into(),
            Ok(_) => format!(r#"office:value-type="float" office:value="{value}">"#),
            Err(_) => format!(r#"office:value-type="string"><text:p>{value}</text:p>"#),
        };
        format!(
            r#"<table:table-cell table:number-columns-repeated="{repeats}" {content}</table:table-cell>"#
        )
    };
    let row = |&(repeats, cells): &(u32, &[(u32, &str)])| {
        let cells = String::from_iter(cells.iter().map(cell));
        format!(
            r#"<table:table-row table:number-rows-repeated="{repeats}">{cells}</table:table-row>"#
        )
    };
    let rows = String::from_iter(rows.iter().map(row));
    zipped(&[
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        (
            "META-INF/manifest.xml",
            &format!("<manifest:file-entry>{manifest}</manifest:file-entry>"),
        ),
        ("content.xml", &format!(r#"<table:table table:name="Data">{rows}</table:table>"#)),
    ])
}

fn read_as(file: &[u8], dialect: Dialect) -> Result<DataTable> {
    DataTable::read(file, &TableOptions { dialect, missing: Missing::Skip, ..Default::default() })
}

fn read(file: &[u8]) -> DataTable {
    read_as(file, Dialect::default()).unwrap()
}

fn sheet(name: &str) -> Dialect {
    Dialect { sheet: Some(name.into()), ..Default::default() }
}

/// Each column with its decimal places and its integers.
fn numbers(table: &DataTable) -> String {
    let column = |column: &crate::app::data::NumericColumn| {
        format!("{} {} {:?}", column.name, column.places, Vec::from_iter(column.values.iter()))
    };
    Vec::from_iter(table.columns.iter().map(column)).join("; ")
}

fn labels(table: &DataTable) -> String {
    String::from_utf8(table.labels().to_csv().unwrap()).unwrap()
}

#[track_caller]
fn assert_refused(outcome: Result<DataTable>, complaint: &str) {
    let error = outcome.unwrap_err();
    assert!(error.is_input() && error.to_string().contains(complaint), "{error}");
}

fn strictly(file: &[u8]) -> Result<DataTable> {
    DataTable::read(file, &TableOptions::default())
}

fn within_small_limit(file: &[u8]) -> Result<DataTable> {
    let allowance = Allowance { largest: SMALL_LIMIT, ..Allowance::default() };
    DataTable::read_within(file, &TableOptions::default(), &allowance)
}

#[test]
fn every_format_gives_the_same_numbers_dates_and_notes() {
    for file in DAYS.into_iter().chain([&gzipped(DAYS[0])[..]]) {
        let table = read(file);
        assert_eq!(numbers(&table), "x 3 [1234, -2125, 3001]; y 2 [10, 100000000, 1999]");
        assert_eq!(
            labels(&table),
            "day,opens,sunny,kept\n2024-02-28,08:30:00,TRUE,1\n2024-02-29 13:05:09,09:00:00,FALSE,1\n\
             1999-12-31,23:59:59,TRUE,1\n"
        );
        assert_eq!(
            table.notes[..3],
            [
                "read the sheet 'Days'; --sheet chooses another: 'About' and '2023'",
                "skipped 1 line above the header, from 'Takings by day' on",
                "skipped 1 line below the table, from 'Source: none' on"
            ]
        );
    }
}

#[test]
fn a_sheet_is_chosen_by_name_or_number() {
    for file in DAYS {
        for name in ["2023", "3"] {
            let table = read_as(file, sheet(name)).unwrap();
            assert_eq!(numbers(&table), "x 0 [1]; y 0 [2]");
            assert_eq!(
                table.notes.last().unwrap(),
                "skipped 2 rows with a missing cell, the first at row 2 (cell B3), column 'y'"
            );
        }
        assert_eq!(read_as(file, sheet("days")).unwrap().rows(), 3);
        assert_refused(
            read_as(file, sheet("Dayz")),
            "Did you mean Days? The sheets are 'About', 'Days', '2023' and 'Sheet4'",
        );
        assert_refused(read_as(file, sheet("0")), "no sheet '0'");
        assert_refused(read_as(file, sheet("Sheet4")), "the sheet 'Sheet4' is empty");
        assert_refused(
            read_as(file, sheet("About")),
            "the sheet 'About': it has a header but no rows",
        );
    }
    assert_refused(read_as(b"x\n1\n", sheet("Days")), "Leave out --sheet");
}

#[test]
fn a_hidden_sheet_is_read_only_when_asked_for() {
    let sheets = [
        (r#"name="Old" state="hidden""#, &*cells("A1=x; A2=1")),
        (r#"name="New""#, &*cells("A1=x; A2=2")),
    ];
    let file = xlsx_of(&sheets, "");
    assert_eq!(numbers(&read(&file)), "x 0 [2]");
    assert!(read(&file).notes[0].ends_with("'Old' (hidden)"));
    assert_eq!(numbers(&read_as(&file, sheet("Old")).unwrap()), "x 0 [1]");
}

#[test]
fn a_number_is_the_shortest_decimal_that_is_its_float() {
    let table = read(&xlsx(
        "A1=x; B1=y; C1=z; A2=0.10000000000000001; B2=0.30000000000000004; C2=1.5E-9; A3=-0; B3=1; C3=0",
    ));
    assert_eq!(
        numbers(&table),
        "x 1 [1, 0]; y 17 [30000000000000004, 100000000000000000]; z 10 [15, 0]"
    );
    assert_eq!(table.notes, [""; 0]);
}

#[test]
fn only_numbers_in_text_depend_on_the_decimal_mark() {
    let comma = || Dialect { decimal: Some(DecimalMark::Comma), ..Default::default() };
    let file = xlsx("A1=x; B1=y; A2=1.234; B2='1,5; A3=5.678; B3='2,25");
    for dialect in [Dialect::default(), comma()] {
        assert_eq!(numbers(&read_as(&file, dialect).unwrap()), "x 3 [1234, 5678]; y 2 [150, 225]");
    }
    let mixed = xlsx("A1=x; A2=1.234; A3='1,5; A4='2,5");
    assert_refused(strictly(&mixed), "(cell A3), column 'x': '1,5' has another decimal mark");
    assert_eq!(numbers(&read_as(&mixed, comma()).unwrap()), "x 3 [1234, 1500, 2500]");
    assert_refused(
        strictly(&xlsx("A1=x; B1=y; A2=0.5; B2='1,234")),
        "could have thousands or decimals",
    );
}

#[test]
fn a_formula_without_a_value_is_named() {
    assert_refused(
        strictly(&xlsx("A1=x; A2=1; A3=#DIV/0!")),
        "(cell A3), column 'x': the value is missing ('#DIV/0!')",
    );
    assert_refused(strictly(&xlsx("A1=x; A2=1; A3=#SPILL!")), "'#SPILL!' is not a number");
    let table = read(&xlsx("A1=x; B1=y; A2=1; B2==A2*2; A3=2; B3==A3*2"));
    assert_eq!(table.left_out(), ["y"]);
    assert!(table.notes[0].contains("calculated for 2 formulas, the first in B2"));
}

#[test]
fn a_table_may_stand_anywhere_with_a_stray_cell_far_from_it() {
    let file = xlsx(r#"D6=1; C5=n; D5=x; C6="a"; C7=b; D7=2; XFD1048576=oops"#);
    let table = strictly(&file).unwrap();
    assert_eq!(numbers(&table), "x 0 [1, 2]");
    assert_eq!(labels(&table), "n,kept\n\"\"\"a\"\"\",1\nb,1\n");
    assert_eq!(table.notes[0], "skipped 1 line below the table, from 'oops' on");
    let header = "5".parse().ok();
    assert_eq!(read_as(&file, Dialect { header, ..Default::default() }).unwrap().rows(), 2);
    assert_eq!([0, 25, 26, 16_383].map(|offset| cell_name(7, offset)), ["A7", "Z7", "AA7", "XFD7"]);
}

#[test]
fn repeats_in_ods_are_spelt_out_but_not_the_empty_ones_round_the_table() {
    let rest = (16_382, "");
    let file = ods(
        &[(1, &[(1, "x"), (1, "y"), rest]), (3, &[(2, "7"), rest]), (1_048_572, &[(16_384, "")])],
        "",
    );
    assert_eq!(numbers(&within_small_limit(&file).unwrap()), "x 0 [7, 7, 7]; y 0 [7, 7, 7]");
}

#[test]
fn a_source_may_be_a_workbook_or_gzipped() {
    for file in [
        xlsx("A1=x; B1=probability; A2=no; B2=0.125; A3=yes; B3=0.875"),
        gzipped("x,probability\nno,1/8\nyes,7/8"),
    ] {
        assert_eq!(
            Source::read(&file, &Dialect::default()).unwrap().outcomes[0].probability,
            0.125
        );
    }
}

#[test]
fn gzip_is_read_through_all_its_members_and_up_to_the_limit_exactly() {
    assert_eq!(
        numbers(&read(&[gzipped("x\n1\n2"), gzipped(""), gzipped("3\n4\n")].concat())),
        "x 0 [1, 23, 4]"
    );
    let full = format!("x{}", "\n1".repeat(SMALL_LIMIT as usize / 2 - 1)) + "\n";
    assert_eq!(within_small_limit(&gzipped(&full)).unwrap().rows() as u64, SMALL_LIMIT / 2 - 1);
    assert_refused(
        within_small_limit(&[gzipped(&full), gzipped("1")].concat()),
        "more than the limit of 64.0 KiB",
    );
}

#[test]
fn what_expands_past_the_limit_is_refused() {
    let long = "a".repeat(30_000);
    let diagonal =
        Vec::from_iter((0..100).map(|at| format!("{}=1", cell_name(u64::from(at) + 1, at))));
    for (file, complaint) in [
        (xlsx(&format!("A1={long}{long}{long}")), "unpacks to more than"),
        (
            xlsx_of(&[(r#"name="Data""#, &cells("A1=shared; A2=shared; A3=shared"))], &long),
            "unpacks to more than",
        ),
        (xlsx(&diagonal.join("; ")), "more than the limit of 4,096"),
        (ods(&[(3, &[(1, &long)])], ""), "unpacks to more than"),
        (ods(&[(3, &[(1, r#"<text:s text:c="30000"/>"#)])], ""), "unpacks to more than"),
    ] {
        assert_refused(within_small_limit(&file), complaint);
    }
    for rows in [(1_000_000, &[(16_384, "1")][..]), (20_000_000, &[(1, "1")])] {
        assert_refused(strictly(&ods(&[rows], "")), "more than the limit of 16,777,216");
    }
}

#[test]
fn shared_strings_of_xls_count_once_for_each_cell_and_may_span_records() {
    let file = include_bytes!("../../../../tests/workbooks/long-text.xls");
    assert_eq!(read(file).label(19), Some(&*"ł".repeat(5000)));
    assert_refused(within_small_limit(file), "unpacks to more than");
}

#[test]
fn a_part_that_understates_its_size_is_refused() {
    let mut file = xlsx(&format!("A1={}", "a".repeat(100_000)));
    for (signature, offset) in [(b"PK\x03\x04", 22), (b"PK\x01\x02", 24)] {
        let at = file.windows(4).position(|bytes| bytes == signature).unwrap() + offset;
        file[at..at + 4].copy_from_slice(&100_u32.to_le_bytes());
    }
    assert_refused(within_small_limit(&file), "damaged");
}

#[test]
fn what_cannot_be_opened_is_refused_with_the_cause() {
    let mut locked_xls = DAYS[2].to_vec();
    // The record of the code page becomes that of a password.
    let at = locked_xls.windows(4).position(|bytes| bytes == b"\x42\0\x02\0").unwrap();
    locked_xls[at] = 0x2f;
    // The stream of an xls file gets the name of an encrypted xlsx file's.
    let mut locked_xlsx = DAYS[2].to_vec();
    let wide = |name: &str| Vec::from_iter(name.encode_utf16().flat_map(u16::to_le_bytes));
    let at = locked_xlsx.windows(16).position(|bytes| bytes == wide("Workbook")).unwrap();
    locked_xlsx[at..at + 32].copy_from_slice(&wide("EncryptedPackage"));
    locked_xlsx[at + 64] = 34;
    for file in [locked_xls, locked_xlsx, ods(&[], "<manifest:encryption-data/>")] {
        assert_refused(strictly(&file), "without a password");
    }
    for file in DAYS.into_iter().chain([&gzipped("x\n1\n2\n3\n")[..]]) {
        assert_refused(strictly(&file[..file.len() * 2 / 3]), "damaged or cut short");
    }
    let mut broken_text = DAYS[2].to_vec();
    // The last shared string is said to have phonetics, for which its three letters leave no room.
    let at = broken_text.windows(3).rposition(|bytes| bytes == b"n/a").unwrap();
    broken_text[at - 1] = 4;
    assert_refused(strictly(&broken_text), "a record is malformed");
    assert_refused(strictly(&zipped(&[("days.csv", "x\n1\n")])), "Unpack it");
    assert_refused(strictly(&ods(&[], "")), "the workbook is empty");
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn a_damaged_workbook_is_read_or_refused_with_a_cure(
        which in 0..DAYS.len(),
        damage in proptest::collection::vec(any::<(proptest::sample::Index, u8)>(), 1..6),
    ) {
        let mut file = DAYS[which].to_vec();
        damage.into_iter().for_each(|(at, byte)| *at.get_mut(&mut file) = byte);
        prop_assert!(within_small_limit(&file).err().is_none_or(|error| error.is_input()));
    }
}

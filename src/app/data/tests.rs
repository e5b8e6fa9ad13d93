use std::sync::{Arc, Mutex};

use proptest::prelude::*;

use super::tiles::TILE_ROWS;
use super::{DecimalMark, Dialect, Missing, RowLabels, TableOptions, *};
use crate::engine::error::Result;
use crate::engine::field::Field;
use crate::engine::schemes::Scheme;
use crate::testing::seeded;

mod headers;

const CLEAN: &str = "day,high,low\nmon,12.5,-3\ntue,1000,0.25\nwed,7,1\n";

fn read(text: impl AsRef<[u8]>) -> Result<DataTable> {
    DataTable::read(text.as_ref(), &TableOptions::default())
}

fn numbers(table: &DataTable) -> Vec<(&str, u32, &[i64])> {
    table
        .columns
        .iter()
        .map(|column| {
            (column.name.as_str(), column.places, &*Vec::from_iter(column.values.iter()).leak())
        })
        .collect()
}

fn refusal(text: &str) -> String {
    let error = read(text).unwrap_err();
    assert!(error.is_input());
    error.to_string()
}

fn written(table: &DataTable, name: &str, values: &[&str]) -> String {
    let mut out = Vec::new();
    let published = RowLabels::from_csv(&table.labels().to_csv().unwrap()).unwrap();
    let mut through_a_server = Vec::new();
    for (labels, out) in [(table.labels(), &mut out), (published, &mut through_a_server)] {
        labels.write_beside(out, name, |at| values[at].to_owned(), &Meter::default()).unwrap();
    }
    assert_eq!(out, through_a_server);
    String::from_utf8(out).unwrap()
}

#[test]
fn a_table_reads_the_same_however_it_was_saved() {
    let utf_16 = |text: &str, encode: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(encode).collect::<Vec<_>>()
    };
    let tabs = CLEAN.replace(',', "\t");
    let mut files = vec![
        utf_16(&format!("\u{feff}{tabs}"), u16::to_le_bytes),
        utf_16(&format!("\u{feff}{CLEAN}"), u16::to_be_bytes),
        utf_16(CLEAN, u16::to_le_bytes),
    ];
    files.extend(
        [
            CLEAN.to_owned(),
            format!("\u{feff}{CLEAN}"),
            CLEAN.replace('\n', "\r\n"),
            CLEAN.replace('\n', "\r"),
            CLEAN.replace('\n', ",\n,,,\n  \n"),
            CLEAN.replace(',', " , "),
            CLEAN.replace(',', "|"),
            CLEAN.replace(",12.5", ", \"12.5\"").replace(",high", ", \"high\""),
            CLEAN.replace(',', ";").replace('.', ",").replace("1000", "1.000"),
            CLEAN.replace(',', ";").replace('.', ",").replace("1000", "1\u{a0}000"),
            format!("sep=;\n{}", CLEAN.replace(',', ";")),
            CLEAN.replace("1000", "\"1,000.00\""),
            CLEAN.replace("1000", "1e3").replace("0.25", "2.5E-1"),
            CLEAN.replace("-3", "(3)").replace("0.25", "25%").replace(",7", ",$7"),
            CLEAN.replace("-3", "−3").replace("12.5", "１２．５"),
            format!("Weather, by day\n\n{CLEAN}"),
            format!("Weather,,\nYear,2024,\nBy,the office,\n{CLEAN}\nSource: none,,\n"),
            format!(",Temperature,\n{CLEAN}"),
            format!("```csv\n{CLEAN}```\n"),
            CLEAN.replace("low\n", "low\n,°C,°C\n"),
            CLEAN.replace("low\n", "low\n(name),(°C),(°C)\n"),
            tabs,
        ]
        .map(String::into_bytes),
    );
    for file in files {
        let context = String::from_utf8_lossy(&file).into_owned();
        let table = read(file).unwrap_or_else(|error| panic!("{context}: {error}"));
        assert_eq!(
            numbers(&table),
            [("high", 1, &[125, 10000, 70][..]), ("low", 2, &[-300, 25, 100])],
            "{context}"
        );
        assert_eq!(
            written(&table, "x", &["1", "2", "3"]),
            "day,x\nmon,1\ntue,2\nwed,3\n",
            "{context}"
        );
    }
}

#[test]
fn legacy_code_pages_are_read_and_reported() {
    for (encoding, name) in
        [(encoding_rs::WINDOWS_1252, "Größe in Fuß"), (encoding_rs::WINDOWS_1251, "Температура")]
    {
        let table = read(encoding.encode(&format!("{name};x\n1;2\n")).0).unwrap();
        assert_eq!(table.columns[0].name, name);
        assert!(table.notes[0].contains(encoding.name()) && table.notes[0].contains("--encoding"));
    }
}

#[test]
fn unusual_but_ordinary_tables_are_read() {
    assert_eq!(numbers(&read("x\n1,5\n2,25\n").unwrap()), [("x", 2, &[150, 225][..])]);
    assert_eq!(numbers(&read("x\n4\n").unwrap()), [("x", 0, &[4][..])]);
    assert_eq!(
        numbers(&read("x,y\n1.234,2.345\n").unwrap()),
        [("x", 3, &[1234][..]), ("y", 3, &[2345])]
    );
    assert_eq!(
        numbers(&read(",x,x\n0,1,2\n").unwrap()),
        [("column_1", 0, &[0][..]), ("x", 0, &[1]), ("x_2", 0, &[2])]
    );
    assert_eq!(
        numbers(&read("land,2019,2020\nA,5,6\nB,7,8\n").unwrap()),
        [("2019", 0, &[5, 7][..]), ("2020", 0, &[6, 8])]
    );
    assert_eq!(
        numbers(&read("when,x\n31.01.2024,1\n01.02.2024,2\n").unwrap()),
        [("x", 0, &[1, 2][..])]
    );
}

#[test]
fn what_is_ambiguous_or_wrong_is_named_with_its_cure() {
    for (text, complaint) in [
        (
            "x;y\n1.234;2\n",
            "'1.234' could have thousands or decimals. Name the decimal mark with --decimal",
        ),
        ("x\ty\n1,234\t2\n", "--decimal"),
        (
            "x;y\n1.5;1\n2,5;2\n3.5;3\n",
            "row 2 (line 3), column 'x': '2,5' has another decimal mark",
        ),
        ("1,2\n3,4\n", "--header-row 0"),
        ("x,y\r1,2\r\r3,oops\r5,6\r", "row 2 (line 4), column 'y': 'oops' is not a number"),
        ("n,y\na,oops\nb,2\nc,3\n", "'a, oops'"),
        ("x,y\n1,oops\n2,2\n", "'oops' is not a number"),
        ("x,y\n1,2\n3,NA\n", "row 2 (line 3), column 'y': the value is missing ('NA')"),
        ("x,y\n1,2\n3\n", "the value is missing (empty)"),
        ("x,y\n1,2\n3,4,5\n6,7\n", "line 3 has 3 cells"),
        ("x,n\n1,\"open\n2,b\n3,c\n", "a quote on line 2 is never closed"),
        ("x\n1e-30000\n", "30000 decimal places"),
        ("x\n1e30\n", "more than 18 digits"),
        ("x\n1\n0.1234567890123456789012345678901\n", "more than 18 digits"),
        ("x\n$1\n€2\n", "another unit"),
        ("x,y\n", "no rows"),
        ("", "empty"),
        ("x,y\na,b\n", "no column holds numbers"),
        ("PK\x03\x04", "workbook"),
    ] {
        assert!(refusal(text).contains(complaint), "{text:?}: {}", refusal(text));
    }
}

#[test]
fn a_column_of_codes_is_left_out_with_a_note_and_a_few_bad_cells_are_an_error() {
    let with_words = |words: usize| {
        let row =
            |row: usize| format!("{}{row},{row}\n", if row >= 40 - words { "PC " } else { "" });
        read(format!("ticket,fare\n{}", (0..40).map(row).collect::<String>()))
    };
    assert!(with_words(3).unwrap_err().to_string().contains("'PC 37' is not a number"));
    assert!(
        with_words(10).unwrap().notes[0]
            .contains("ticket (30 numbers, but also much text like 'PC 30')")
    );
}

#[test]
fn a_column_of_serial_numbers_is_left_out_and_kept_as_it_was_written() {
    let table = read("card,x\n89014103211118510720,1\n89014103211118510721,2\n").unwrap();
    assert!(table.notes[0].ends_with("card (numbers of more than 19 digits)"));
    assert!(written(&table, "y", &["1", "2"]).ends_with("\n89014103211118510721,2\n"));
    assert!(refusal("x\n1\n2\n89014103211118510721\n").contains("Correct the cell"));
}

#[test]
fn quotes_after_a_space_still_hold_a_cell_together() {
    let text = "name, x, place\n \"A, b\", \"1,200.5\" , \"say \"\"c, \"\"d\"\n\
                \"e, \"\"f\"\"\", 7, \"g\" or h\n";
    let table = read(text).unwrap();
    assert_eq!(numbers(&table), [("x", 1, &[12005, 70][..])]);
    assert_eq!(
        written(&table, "y", &["1", "2"]),
        "name,place,y\n\"A, b\",\"say \"\"c, \"\"d\",1\n\"e, \"\"f\"\"\",\"\"\"g\"\" or h\",2\n"
    );
}

#[test]
fn quotes_after_a_space_hold_beyond_the_rows_that_decide_the_separator() {
    let table = read(format!("x; n\n{}", "1; \"a; b\"\n\n;\n".repeat(500))).unwrap();
    assert_eq!(numbers(&table), [("x", 0, &[1; 500][..])]);
    assert_eq!(table.label(499), Some("a; b"));
}

#[test]
fn numbers_are_rounded_only_when_asked_with_halves_away_from_zero() {
    let cells = [
        ("0.30000000000000004", 30),
        ("1234.5", 123_450),
        ("-0.125", -13),
        ("0.12499999999999999999999999", 12),
        ("99.995", 10_000),
        (".005", 1),
        ("9e-4", 0),
        ("1e-30000", 0),
        ("12.5%", 13),
        ("7", 700),
    ];
    let text = format!("x\n{}\n", cells.map(|cell| cell.0).join("\n"));
    assert!(refusal(&text).contains("--round"));
    let table =
        DataTable::read(text.as_bytes(), &TableOptions { round: Some(2), ..Default::default() })
            .unwrap();
    assert_eq!(numbers(&table), [("x", 2, &cells.map(|cell| cell.1)[..])]);
    assert_eq!(table.notes[1], "rounded 8 numbers of the column 'x' to 2 decimal places");
}

#[test]
fn flags_settle_what_the_file_does_not() {
    let with = |dialect, text: &str| {
        DataTable::read(text.as_bytes(), &TableOptions { dialect, ..Default::default() }).unwrap()
    };
    for (mark, places) in [(DecimalMark::Point, 3), (DecimalMark::Comma, 0)] {
        let table = with(Dialect { decimal: Some(mark), ..Default::default() }, "x;n\n1.234;a\n");
        assert_eq!(numbers(&table), [("x", places, &[1234][..])]);
    }
    let table = with(Dialect { header: "0".parse().ok(), ..Default::default() }, "1,2\n3,4\n");
    assert_eq!(numbers(&table), [("column_1", 0, &[1, 3][..]), ("column_2", 0, &[2, 4])]);
}

#[test]
fn missing_cells_are_skipped_or_zero_and_every_row_is_written() {
    let text = b"n,x,\"y, cm\",z\na,NA,NA,NA\nb,1,2,\nc,3,4,5\n";
    let with = |missing| {
        DataTable::read(
            text,
            &TableOptions { missing, columns: vec!["y, cm,x".into()], ..Default::default() },
        )
        .unwrap()
    };
    assert_eq!(numbers(&with(Missing::Zero)), [("y, cm", 0, &[0, 2, 4][..]), ("x", 0, &[0, 1, 3])]);
    assert_eq!(written(&with(Missing::Skip), "sum", &["3", "7"]), "n,z,sum\na,NA,\nb,,3\nc,5,7\n");
}

#[test]
fn text_is_never_written_as_a_formula() {
    let table = read("@name,x\n=1+1,1\n-cmd,2\n\"a,b\",3\n").unwrap();
    assert_eq!(
        written(&table, "+y", &["-1", "2", "3"]),
        "'@name,'+y\n'=1+1,-1\n'-cmd,2\n\"a,b\",3\n"
    );
}

/// Three stretches and a bit, whose rows are `1,1` but for `odd` ones.
fn long(odd: &[(usize, &str)], missing: Missing) -> Result<DataTable> {
    let row = |row| {
        let cells = odd.iter().find(|&&(at, _)| at == row).map_or("1,1", |(_, cells)| cells);
        format!("r{row},{cells}\n")
    };
    let text = format!("n,x,y\n{}", String::from_iter((0..3 * TILE_ROWS + 5).map(row)));
    DataTable::read(text.as_bytes(), &TableOptions { missing, ..Default::default() })
}

#[test]
fn stretches_of_a_long_table_come_to_the_same_places_and_keep_their_rows() {
    let last = 3 * TILE_ROWS + 4;
    let odd =
        [(1, "NA,0.00001"), (TILE_ROWS, "2,"), (2 * TILE_ROWS, "-3000000000,1"), (last, "0.25,1")];
    let table = long(&odd, Missing::Skip).unwrap();
    let [(_, 2, x), (_, 0, y)] = numbers(&table)[..] else { panic!("other places") };
    assert_eq!([x[0], x[2 * TILE_ROWS - 2], x[last - 2]], [100, -300_000_000_000, 25]);
    assert_eq!((y, table.columns[0].largest), (&vec![1; last - 1][..], 300_000_000_000));
    let labels = [0, 1, TILE_ROWS - 2, TILE_ROWS - 1, last - 1].map(|at| table.label(at as u64));
    assert_eq!(labels, [Some("r0"), Some("r2"), Some("r4095"), Some("r4097"), None]);

    let results = Vec::from_iter((0..table.rows()).map(|at| at.to_string()));
    let output = written(&table, "at", &Vec::from_iter(results.iter().map(String::as_str)));
    assert!(
        output.contains("\nr4095,4094\nr4096,\nr4097,4095\n")
            && output.ends_with("\nr12292,12290\n")
    );
}

#[test]
fn stretches_that_disagree_are_refused_at_the_first_cell_at_fault() {
    for (early, late, complaint) in [
        ("$1,1", "€1,1", "row 9001 (line 9002), column 'x': '€1' has another unit"),
        ("1e17,1", "0.001,1", "row 8 (line 9), column 'x': '1e17' needs more than 18 digits"),
        ("1.5,1", "\"1,5\",1", "row 9001 (line 9002), column 'x': '1,5' has another decimal mark"),
    ] {
        let error = long(&[(7, early), (9000, late)], Missing::Error).unwrap_err().to_string();
        assert!(error.contains(complaint), "{error}");
    }
}

#[test]
fn floats_of_a_long_table_are_rounded_to_fit_its_largest_number_wherever_that_is() {
    let demand = Demand {
        functions: Vec::new(),
        field: Field::new(Field::MERSENNE_61).unwrap(),
        scheme: Scheme::default(),
        servers: 2,
        messages: None,
    };
    let options = TableOptions { demand: Some(demand), ..Default::default() };
    for (first, last, places) in
        [("1", "1", None), ("50", "1", Some(16)), ("50", "5e9", Some(8)), ("1", "500", Some(15))]
    {
        let text = format!("x\n{first}\n{}{last}\n", "0.12345678912345678\n".repeat(TILE_ROWS));
        assert_eq!(DataTable::read(text.as_bytes(), &options).unwrap().adjustments.round, places);
    }
}

#[test]
fn the_widest_table_is_read_with_few_notes_and_a_wider_one_is_refused() {
    let text = |columns: usize| {
        let names = String::from_iter((0..columns).map(|column| format!(",c{column}")));
        format!("n{names}\na{}\nb{}\n", ",1.234".repeat(columns), ",$2".repeat(columns))
    };
    let table = read(text(65_536)).unwrap();
    assert_eq!(numbers(&table)[65_535], ("c65535", 3, &[1234, 2000][..]));
    assert_eq!(table.notes[40], "and 65,496 more notes like these, on other columns");
    assert!(refusal(&text(65_537)).contains("the limit is 65,536"));
    assert!(refusal(&text(1 << 17)).contains("more than 131,072 cells"));
}

#[test]
fn the_meter_passes_through_the_whole_of_reading_in_small_steps() {
    let heard = Arc::new(Mutex::new(vec![0.0]));
    let listener = heard.clone();
    let meter = Meter::new(move |done| listener.lock().unwrap().push(done));
    let text = format!("n,x\n{}", "some day,12.5\n".repeat(200_000));
    let allowance = Allowance { meter, ..Default::default() };
    DataTable::read_within(text.as_bytes(), &TableOptions::default(), &allowance).unwrap();
    let mut heard = heard.lock().unwrap();
    heard.sort_by(f64::total_cmp);
    assert!(heard.windows(2).all(|pair| pair[1] - pair[0] < 0.05));
    assert!((heard.last().unwrap() - 1.0).abs() < 1e-9);
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn any_file_is_either_read_or_refused_with_a_cure(
        text in "(sep=.\n)?[xy0-9e.,;%$é\"\t\r\n ()-]{0,40}",
        row in 0..8_usize,
    ) {
        let header = ["0", "1", "2", "1-2"].get(row).map(|lines| lines.parse().unwrap());
        let dialect = Dialect { header, ..Default::default() };
        let options = TableOptions { dialect, missing: Missing::Skip, ..Default::default() };
        match DataTable::read(text.as_bytes(), &options) {
            Ok(table) => prop_assert!(table.columns.iter().all(|column| column.values.len() == table.rows())),
            Err(error) => prop_assert!(error.is_input()),
        }
    }
}

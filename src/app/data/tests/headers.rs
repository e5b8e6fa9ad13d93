//! Headers that come twice, span columns or have a line of dashes, and labels that look like decimals.

use super::{numbers, read, refusal, written};
use crate::app::data::{DataTable, DecimalMark, Dialect, TableOptions};

fn with_header(text: &str, lines: &str) -> DataTable {
    let dialect = Dialect { header: lines.parse().ok(), ..Default::default() };
    DataTable::read(text.as_bytes(), &TableOptions { dialect, ..Default::default() }).unwrap()
}

fn names(table: &DataTable) -> Vec<&str> {
    table.columns.iter().map(|column| column.name.as_str()).collect()
}

#[test]
fn a_repeated_header_is_named_and_is_never_data() {
    for header in ["n,x,y\n", "n,x,y\n,kg,kg\n", "n,2022,2023\n", ",2022,2023\n"] {
        let text = format!("{header}a,1,2\nb,3,4\n{header}c,5,6\n\n{header}d,7,8\n{header}");
        let table = read(&text).unwrap();
        assert_eq!(numbers(&table)[1].2, [2, 4, 6, 8], "{header}");
        assert!(written(&table, "t", &["1"; 4]).ends_with("\na,1\nb,1\nc,1\nd,1\n"));
        assert!(table.notes.iter().any(|note| note.contains("the header is repeated, from line")));
    }
    assert_eq!(numbers(&read("x\n1\n2\nx\n3\n").unwrap())[0].2, [1, 2, 3]);
    assert!(refusal("x,y\n1,2\n3,4\nx,y\n5,\n").contains("row 3 (line 5), column 'y'"));
}

#[test]
fn a_second_table_is_a_question_that_header_row_settles() {
    let stacked = |second: &str| format!("Sales,2022,2023\na,1,2\nb,3,4\n\n{second}\na,5,6\n");
    for second in ["Costs,2022,2023", "Costs,2023,2024", "Sales,2020,2021"] {
        let text = stacked(second);
        let error = refusal(&text);
        assert!(error.contains("line 5 is like the header on line 1"), "{error}");
        assert!(error.contains("--header-row 1 or --header-row 5") && error.contains("row 1-1"));
        assert_eq!(numbers(&with_header(&text, "1"))[1].2, [2, 4]);
        assert_eq!(numbers(&with_header(&text, "5"))[1].2, [6]);
        assert_eq!(with_header(&text, "1-1").rows(), 4);
    }
    assert!(refusal("Sales,x,y\na,1,2\nb,3,4\nCosts,x,y\na,5,6\n").contains("a second table"));
}

#[test]
fn numbers_that_happen_to_equal_the_names_stay_data() {
    assert_eq!(numbers(&with_header("1,2,3\n4,5,6\n1,2,3\n", "1"))[2].2, [6, 3]);
    assert_eq!(numbers(&with_header("n,2023\na,5\nb,2023\n", "1"))[0].2, [5, 2023]);
    assert_eq!(read("n,2022,2023\na,1,2\nb,1990,2010\n").unwrap().rows(), 2);
    assert_eq!(read("id,kind\n1,a\n2,kind\n").unwrap().rows(), 2);
}

#[test]
fn a_heading_over_several_columns_is_part_of_each_name() {
    for (header, expected) in [
        ("n,Staff,Sales,,Rent\n,,Q1,Q2,", ["Staff", "Sales Q1", "Sales Q2", "Rent"]),
        ("n,Sales,,,Rent\n,Q1,Q2,Q3,", ["Sales Q1", "Sales Q2", "Sales Q3", "Rent"]),
        (",In,,Out,\nn,Q1,Q2,Q1,Q2", ["In Q1", "In Q2", "Out Q1", "Out Q2"]),
        ("n,In,,Out,\n,2022,2023,2022,2023", ["In 2022", "In 2023", "Out 2022", "Out 2023"]),
        // Names that are whole and distinct need no heading, and a unit is no part of a name.
        (",In,,Out,\nn,p,q,r,s", ["p", "q", "r", "s"]),
        ("n,p,q,r,s\n,kg,kg,m,m", ["p", "q", "r", "s"]),
    ] {
        let table = read(format!("{header}\na,1,2,3,4\nb,5,6,7,8\n")).unwrap();
        assert_eq!((names(&table), table.rows()), (expected.to_vec(), 2));
    }
}

#[test]
fn dashes_without_a_label_are_units_and_with_one_are_missing_values() {
    for dashes in [",-,-", "-,-,-", "---,---,---", ",–,"] {
        let table = read(format!("n,x,y\n{dashes}\na,1,2\n")).unwrap();
        assert_eq!(table.notes[0], "skipped line 2, which holds units and no numbers");
    }
    for text in ["n,x,y\nz,-,-\na,1,2\n", "x,y\n-,-\n1,2\n"] {
        assert!(refusal(text).contains("the value is missing ('-')"));
    }
}

#[test]
fn the_numbers_of_items_do_not_settle_the_decimal_mark() {
    let text = "Pos;Text;Netto\n1.1;Miete;4.000\n1.2;Strom;2.500\n";
    let netto = |decimal| {
        let dialect = Dialect { decimal, ..Default::default() };
        let options = TableOptions { dialect, columns: vec!["Netto".into()], ..Default::default() };
        DataTable::read(text.as_bytes(), &options)
    };
    for error in [refusal(text), netto(None).unwrap_err().to_string()] {
        assert!(error.contains("'4.000' could have thousands or decimals. Name the decimal mark"));
    }
    assert_eq!(
        numbers(&netto(Some(DecimalMark::Comma)).unwrap()),
        [("Netto", 0, &[4000, 2500][..])]
    );
    assert!(read(text.replace(';', "\t")).unwrap().notes[0].contains("--decimal comma changes"));
    assert_eq!(numbers(&read(text.replace("1.2", "-1.2")).unwrap())[1].2, [40, 25]);
}

#[test]
fn a_web_page_is_called_one() {
    assert!(refusal("\n<HTML><table><tr><td>1</td></tr></table>").contains("this is HTML"));
    assert!(refusal("<?xml version=\"1.0\"?>\n<Workbook/>").contains("this is XML"));
    assert_eq!(names(&read("<5,>5\n1,2\n").unwrap()), ["<5", ">5"]);
}

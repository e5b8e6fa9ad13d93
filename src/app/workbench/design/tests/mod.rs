//! Verdicts against known values, the paper's tables and brute force; and the file.

mod brute_force;
mod file;
mod known;
mod paper;

use super::{Budget, Design, Verdicts};

/// `keys` are lines of the file. `tables` are like `a: a1, b1 | a2+b1; 3b: b1 |`, where 3 is a weight.
pub fn design(keys: &str, tables: &str) -> Design {
    let table = |table: &str| {
        let (head, servers) = table.trim().split_once(':').unwrap();
        let (weight, want) = head.split_at(head.len() - 1);
        let sums = |server: &str| -> Vec<String> {
            server.split(',').map(str::trim).filter(|sum| !sum.is_empty()).map(Into::into).collect()
        };
        let servers: Vec<_> = servers.split('|').map(sums).collect();
        let weight = if weight.is_empty() { "1" } else { weight };
        format!("[[table]]\nwant = '{want}'\nweight = {weight}\nservers = {servers:?}\n")
    };
    let tables: String = tables.split(';').map(table).collect();
    Design::read(format!("format = 1\n{keys}\n{tables}").as_bytes()).unwrap()
}

pub fn judged(design: &Design) -> Verdicts {
    Verdicts::new(design, 1, Budget::FULL).unwrap()
}

/// Whether it decodes, its rate, and the bits that it leaks.
fn summary(design: &Design, colluding: usize) -> String {
    let verdicts = Verdicts::new(design, colluding, Budget::FULL).unwrap();
    let bits = verdicts.privacy.bits().unwrap();
    assert_eq!(verdicts.privacy.holds(), Some(bits == 0.0));
    format!("{} {} {bits:.4}", verdicts.is_decodable(), verdicts.rate().unwrap())
}

//! Gaussian elimination on small matrices, given as lists of rows.

use super::{Element, Field};

pub type Matrix = Vec<Vec<Element>>;

/// A matrix in reduced row echelon form.
pub struct Echelon {
    pub rows: Matrix,
    /// The column of each nonzero row's leading 1.
    pub pivots: Vec<usize>,
    /// The determinant of the original, if that is square and has full rank.
    scale: Element,
}

pub fn echelon(field: &Field, mut rows: Matrix) -> Echelon {
    let mut pivots = Vec::new();
    let mut scale = 1;
    for column in 0..rows.first().map_or(0, Vec::len) {
        let top = pivots.len();
        let leading = |row: usize| Some((row, field.inverse(rows[row][column])?));
        let Some((found, inverse)) = (top..rows.len()).find_map(leading) else { continue };
        if found != top {
            rows.swap(found, top);
            scale = field.neg(scale);
        }
        scale = field.mul(scale, rows[top][column]);
        let pivot: Vec<_> = rows[top].iter().map(|&entry| field.mul(entry, inverse)).collect();
        for row in rows.iter_mut().filter(|row| row[column] != 0) {
            let factor = row[column];
            for (entry, &above) in row.iter_mut().zip(&pivot).skip(column) {
                *entry = field.sub(*entry, field.mul(factor, above));
            }
        }
        rows[top] = pivot;
        pivots.push(column);
    }
    Echelon { rows, pivots, scale }
}

pub fn rank(field: &Field, rows: Matrix) -> usize {
    echelon(field, rows).pivots.len()
}

pub fn determinant(field: &Field, square: Matrix) -> Element {
    match square.as_slice() {
        [only] => only[0],
        [top, bottom] => field.sub(field.mul(top[0], bottom[1]), field.mul(top[1], bottom[0])),
        _ => {
            let reduced = echelon(field, square);
            if reduced.pivots.len() == reduced.rows.len() { reduced.scale } else { 0 }
        }
    }
}

/// The determinant without its signs. It takes 2^n steps.
pub fn permanent(field: &Field, square: &Matrix) -> Element {
    // For each set of columns: the permanent of as many first rows in those columns.
    let mut partial = vec![1; 1 << square.len()];
    for set in 1..partial.len() {
        let row = &square[set.count_ones() as usize - 1];
        let columns = (0..square.len()).filter(|column| set >> column & 1 == 1);
        partial[set] = field.dot(columns.map(|column| (row[column], partial[set ^ 1 << column])));
    }
    partial[partial.len() - 1]
}

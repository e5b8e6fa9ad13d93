//! Polynomials in one variable, as their coefficients from the constant up, and their values at the servers.

use crate::engine::catalog::ServerId;
use crate::engine::field::matrix::{self, Matrix};
use crate::engine::field::{Element, Field};

/// The x at which a server gets its values.
pub fn point(server: ServerId) -> Element {
    server.offset() as Element
}

/// 1, x, x², … at a server's point.
pub fn powers(field: Field, server: ServerId) -> impl Iterator<Item = Element> {
    std::iter::successors(Some(1), move |&power| Some(field.mul(power, point(server))))
}

pub fn value(field: Field, coefficients: &[Element], server: ServerId) -> Element {
    field.dot(coefficients.iter().copied().zip(powers(field, server)))
}

/// A row for each coefficient, with the weights that give it from the values at `servers`.
pub fn interpolation(field: Field, servers: &[ServerId]) -> Matrix {
    let count = servers.len();
    let row = |(place, &server): (usize, &ServerId)| {
        let unit = (0..count).map(|column| Element::from(column == place));
        powers(field, server).take(count).chain(unit).collect()
    };
    let reduced = matrix::echelon(&field, servers.iter().enumerate().map(row).collect());
    reduced.rows.into_iter().map(|row| row[count..].to_vec()).collect()
}

/// The one of least degree through `points`.
pub fn through(field: Field, points: &[(ServerId, Element)]) -> Vec<Element> {
    let (servers, values): (Vec<_>, Vec<_>) = points.iter().copied().unzip();
    interpolation(field, &servers)
        .iter()
        .map(|weights| field.dot_slices(weights, &values))
        .collect()
}

/// The fewest of `points`, from 1 to `most`, without which the rest lie on a polynomial of `terms` coefficients.
/// There must be at least `terms` + 2·`most` points.
///
/// Berlekamp and Welch: if E vanishes at the errors, then Q = P·E has Q(x) = y·E(x) at every point, which is linear
/// in the coefficients of Q and E.
pub fn outliers(
    field: Field,
    points: &[(ServerId, Element)],
    terms: usize,
    most: usize,
) -> Option<Vec<ServerId>> {
    (1..=most).find_map(|errors| {
        let unknowns = terms + 2 * errors;
        let equation = |&(server, y): &(ServerId, Element)| {
            let of_e = powers(field, server).take(errors + 1).map(|power| field.mul(y, power));
            powers(field, server).take(terms + errors).chain(of_e).collect()
        };
        let solved = matrix::echelon(&field, points.iter().map(equation).collect());
        // With the right number of errors there is exactly one solution.
        if !solved.pivots.iter().copied().eq(0..unknowns) {
            return None;
        }
        let lower =
            solved.rows[terms + errors..unknowns].iter().map(|row| field.neg(row[unknowns]));
        let locator: Vec<_> = lower.chain([1]).collect();
        let servers = points.iter().map(|&(server, _)| server);
        let roots: Vec<_> = servers.filter(|&server| value(field, &locator, server) == 0).collect();
        (roots.len() == errors).then_some(roots)
    })
}

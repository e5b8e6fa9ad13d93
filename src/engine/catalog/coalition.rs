//! Sets of servers that pool what they see.

use super::ServerId;

/// Every set of `size` among `servers`, in lexicographic order.
pub fn coalitions(servers: &[ServerId], size: usize) -> impl Iterator<Item = Vec<ServerId>> {
    let next = move |places: &Vec<usize>| {
        let moved = (0..size).rfind(|&at| places[at] + size - at < servers.len())?;
        Some(places[..moved].iter().copied().chain(places[moved] + 1..).take(size).collect())
    };
    let first = (size <= servers.len()).then(|| (0..size).collect());
    std::iter::successors(first, next)
        .map(|places| places.iter().map(|&place| servers[place]).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_set_comes_once_and_in_order() {
        let numbers = |size| {
            let set = |set: Vec<ServerId>| set.iter().map(|own| own.number().to_string()).collect();
            coalitions(&[0, 2, 3, 6].map(ServerId::at), size).map(set).collect::<Vec<String>>()
        };
        assert_eq!(numbers(2), ["13", "14", "17", "34", "37", "47"]);
        assert_eq!(numbers(4), ["1347"]);
        assert_eq!(numbers(5), [""; 0]);
    }
}

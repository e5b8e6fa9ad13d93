//! Shannon's measures of information, in bits.

/// H = Σ p · log₂(1/p), over `probabilities` that are all above 0.
pub fn entropy(probabilities: impl IntoIterator<Item = f64>) -> f64 {
    probabilities
        .into_iter()
        .map(|probability| probability * (1.0 / probability).log2())
        .sum::<f64>()
        .max(0.0)
}

/// I(θ; V) = Σ P(θ) P(v | θ) · log₂(P(v | θ) / P(v)), over θ and v, for a uniform θ.
///
/// `views` has a list for each value v, with P(v | θ) for each θ. Rounding never takes the result below 0 or above
/// H(θ), and it is exactly 0 if no view's chance depends on θ.
pub fn mutual_information(views: impl IntoIterator<Item = Vec<f64>>) -> f64 {
    let mut total = 0.0;
    let mut choices = 1.0;
    for chances in views {
        choices = chances.len() as f64;
        if chances.iter().any(|&chance| chance != chances[0]) {
            let mean = chances.iter().sum::<f64>() / choices;
            let possible = chances.iter().filter(|&&chance| chance > 0.0);
            total += possible.map(|chance| chance * (chance / mean).log2()).sum::<f64>() / choices;
        }
    }
    total.clamp(0.0, choices.log2())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_binary_symmetric_channel_carries_one_bit_less_the_entropy_of_its_noise() {
        let carried = mutual_information([vec![0.89, 0.11], vec![0.11, 0.89]]);
        assert!((carried - (1.0 - entropy([0.89, 0.11]))).abs() < 1e-12);
        assert!((carried - 0.5).abs() < 1e-3);
    }

    #[test]
    fn rounding_passes_neither_end() {
        for choices in 1..40 {
            assert_eq!(mutual_information(vec![vec![0.1; choices]; 10]), 0.0);
            let naming = |named| (0..choices).map(|theta| f64::from(theta == named)).collect();
            let lacking = (choices as f64).log2() - mutual_information((0..choices).map(naming));
            assert!((0.0..1e-12).contains(&lacking), "{choices}");
        }
    }
}

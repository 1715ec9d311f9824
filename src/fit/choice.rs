//! Which model to believe: the simplest that cross-validation cannot tell from the best.

use super::Fit;
use super::candidate::Candidate;
use super::setup::Setup;
use crate::flash::interval::student;
use crate::numeric::mean;
use crate::thermo::{Composition, Model};

/// A difference in mean error below this is of no use to anyone, in K.
const NEGLIGIBLE: f64 = 0.05;
/// Two curves agree if they differ, on average, by less than this share of a test's noise.
const AGREEMENT: f64 = 0.6;

/// The position of the recommended candidate, and the reason.
pub(super) fn recommend(setup: &Setup<'_>, candidates: &[Candidate]) -> (usize, String) {
    if let [only] = candidates {
        return (0, format!("{} is the only model that was fitted.", only.fit.model.title()));
    }
    let mut order: Vec<usize> = (0..candidates.len()).collect();
    order.sort_by_key(|&k| Model::ALL.iter().position(|&model| model == candidates[k].fit.model));
    let guided = candidates.iter().find(|candidate| candidate.fit.model.is_guided());
    // With so few points, one of many flexible models looks best by chance.
    let is_eligible = |fit: &Fit| {
        fit.model == Model::Raoult || fit.model.is_guided() || guided.is_none() || !setup.is_scarce(fit.estimates.len())
    };
    let error = |k: usize| {
        let unseen = candidates[k].unseen.as_ref().filter(|_| is_eligible(&candidates[k].fit))?;
        mean(unseen.iter().map(|e| e.abs()))
    };
    let checked: Vec<(usize, f64)> = order.iter().filter_map(|&k| Some((k, error(k)?))).collect();
    let Some(&(best, least)) = checked.iter().min_by(|a, b| a.1.total_cmp(&b.1)) else {
        let title = candidates[order[0]].fit.model.title();
        return (
            order[0],
            format!("None of these models has been checked on unseen points, and {title} is the simplest."),
        );
    };
    let mut ideal_by_default = false;
    let acceptable = |&&(k, _): &&(usize, f64)| {
        if measurably_worse(&candidates[k], &candidates[best]) {
            return false;
        }
        // A few points cannot show that Raoult's law is worse, which is no reason to believe it.
        let doubted = candidates[k].fit.model == Model::Raoult
            && guided.is_some_and(|guided| !agree(setup, &candidates[k], guided));
        ideal_by_default |= doubted;
        !doubted
    };
    let (chosen, own) = checked.iter().find(acceptable).copied().unwrap_or((best, least));
    let (title, rival) = (candidates[chosen].fit.model.title(), candidates[best].fit.model.title());
    let reason = if ideal_by_default {
        format!(
            "The points are too few to tell the models apart, and {title} ({own:.2} K on unseen points) allows for a mixture that is not ideal"
        )
    } else if chosen == best {
        let simpler =
            if chosen == checked[0].0 { "is the simplest" } else { "every simpler model is measurably worse" };
        format!("{title} predicts unseen points best ({own:.2} K), and {simpler}")
    } else {
        format!(
            "{title} is the simplest model whose error on unseen points ({own:.2} K) is not measurably worse than the best ({rival}, {least:.2} K)"
        )
    };
    let passed_over = candidates
        .iter()
        .any(|c| !is_eligible(&c.fit) && c.fit.cv_aad < candidates[chosen].fit.cv_aad && c.fit.cv_aad.is_some());
    let aside = if passed_over { "; those that seem better have too many parameters for these points" } else { "" };
    (chosen, format!("{reason}{aside}."))
}

/// A paired t-test on the cross-validated errors, at the 5 % level.
fn measurably_worse(candidate: &Candidate, best: &Candidate) -> bool {
    let (Some(own), Some(other)) = (&candidate.unseen, &best.unseen) else { return true };
    let excess: Vec<f64> = own.iter().zip(other).map(|(a, b)| a.abs() - b.abs()).collect();
    let (count, centre) = (excess.len() as f64, mean(excess.iter().copied()).unwrap_or(0.0));
    if count < 2.0 || centre < NEGLIGIBLE {
        return false;
    }
    let variance = excess.iter().map(|e| (e - centre).powi(2)).sum::<f64>() / (count - 1.0);
    centre > student(0.975, count - 1.0) * (variance / count).sqrt()
}

/// Whether two fits give the same flash points, within the noise of a test, all over the mixtures.
fn agree(setup: &Setup<'_>, one: &Candidate, other: &Candidate) -> bool {
    let gap = |x: &Composition| Some((one.equation.solve(x, None).ok()?? - other.equation.solve(x, None).ok()??).abs());
    mean(super::advice::probes(setup.pure.len()).iter().filter_map(gap)).is_none_or(|gap| gap < AGREEMENT * setup.noise)
}

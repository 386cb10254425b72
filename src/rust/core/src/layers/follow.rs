//! Numbers that follow communities from phase to phase.

use std::collections::BTreeSet;

use statrs::distribution::{DiscreteCDF, Hypergeometric};

use super::phase::{Flow, Phase, ABSENT, BACKGROUND};
use crate::support::{Control, Grow, Run};

/// How many phases back a community may take up its old number, and how alike it must be.
const MEMORY: usize = 12;
const MIN_JACCARD: f64 = 0.5;

/// Sets this alike are related without a test: in a very small network even equal sets could
/// be chance.
const SAME_JACCARD: f64 = 0.9;

/// The chance that any two unrelated communities of two phases are taken to be related.
const LEVEL: f64 = 0.001;

/// Two communities of two phases that share more than chance would give. Its sizes count
/// the vertices that are in both phases.
#[derive(Debug, Clone, Copy)]
pub struct Kin {
    pub flow: Flow,
    pub from_size: u64,
    pub to_size: u64,
}

impl Kin {
    fn jaccard(&self) -> f64 {
        self.flow.count as f64 / (self.from_size + self.to_size - self.flow.count) as f64
    }
}

pub fn kin(before: &Phase, phase: &Phase, control: &Control) -> Run<Vec<Kin>> {
    let mut flows = phase.flows(Some(before), control)?;
    flows.retain(|flow| flow.from != ABSENT);
    let n: u64 = flows.iter().map(|flow| flow.count).sum();
    let (mut from_sizes, mut to_sizes) = (vec![0; before.n_groups], vec![0; phase.n_groups]);
    for flow in &flows {
        for (sizes, k) in [(&mut from_sizes, flow.from), (&mut to_sizes, flow.to)] {
            sizes
                .get_mut(k as usize)
                .into_iter()
                .for_each(|size| *size += flow.count);
        }
    }
    let (bar, mut kin) = (
        LEVEL / (before.n_groups * phase.n_groups) as f64,
        Vec::new(),
    );
    for flow in flows
        .into_iter()
        .filter(|it| it.from.max(it.to) < BACKGROUND)
    {
        control.check()?;
        let pair = Kin {
            flow,
            from_size: from_sizes[flow.from as usize],
            to_size: to_sizes[flow.to as usize],
        };
        let law = Hypergeometric::new(n, pair.from_size, pair.to_size).expect("sizes are within n");
        if pair.jaccard() > SAME_JACCARD || (flow.count > 1 && law.sf(flow.count - 1) < bar) {
            kin.try_push(pair)?;
        }
    }
    Ok(kin)
}

/// For each phase, its communities' numbers. One keeps its number if it and one of the phase
/// before are each other's best match, unless it is more like one from further back.
pub fn numbers(phases: &[Phase], control: &Control) -> Run<Vec<Vec<u32>>> {
    let (mut numbers, mut n_used) = (Vec::<Vec<u32>>::new(), 0);
    for (at, phase) in phases.iter().enumerate() {
        let mut claims = Vec::new();
        for earlier in (at.saturating_sub(MEMORY)..at).rev() {
            let mut kin = kin(&phases[earlier], phase, control)?;
            kin.sort_by(|a, b| b.jaccard().total_cmp(&a.jaccard()));
            let (mut seen_from, mut seen_to) = (BTreeSet::new(), BTreeSet::new());
            for pair in kin {
                let is_mutual = seen_from.insert(pair.flow.from) & seen_to.insert(pair.flow.to);
                if (is_mutual && earlier + 1 == at) || pair.jaccard() > MIN_JACCARD {
                    let number = numbers[earlier][pair.flow.from as usize];
                    claims.try_push((pair.jaccard(), pair.flow.to as usize, number))?;
                }
            }
        }
        claims.sort_by(|a, b| b.0.total_cmp(&a.0));
        let (mut own, mut taken) = (vec![None; phase.n_groups], BTreeSet::new());
        for (_, k, number) in claims {
            if own[k].is_none() && taken.insert(number) {
                own[k] = Some(number);
            }
        }
        let mut fresh = || {
            n_used += 1;
            n_used - 1
        };
        numbers.try_push(
            own.into_iter()
                .map(|it| it.unwrap_or_else(&mut fresh))
                .collect(),
        )?;
    }
    Ok(numbers)
}

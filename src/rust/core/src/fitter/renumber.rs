//! A large graph of near points, numbered so that neighbours lie near in memory. In the
//! points' own order nearly every step along an edge misses the processor's caches.

use crate::extract::Fit;
use crate::graph::Graph;
use crate::search::Report;
use crate::support::{Control, Run};
use crate::Vertex;

/// A smaller graph stays in the caches.
const MIN_VERTICES: usize = 50_000;

pub struct Renumbered {
    pub graph: Graph,
    /// The vertex that each of this graph's stands for.
    order: Vec<Vertex>,
}

impl Renumbered {
    pub fn pays_for(graph: &Graph) -> bool {
        graph.n_vertices() >= MIN_VERTICES
    }

    /// In breadth-first order.
    pub fn of(graph: &Graph, control: &Control) -> Run<Self> {
        let (mut places, mut order, mut done) = (vec![0; graph.n_vertices()], Vec::new(), 0);
        for first in graph.vertices() {
            let mut met = &[first][..];
            loop {
                control.check()?;
                order.extend(
                    met.iter()
                        .filter(|&&v| std::mem::replace(&mut places[v as usize], 1) == 0),
                );
                let Some(&u) = order.get(done) else { break };
                graph.look_ahead(&order[done..], &places);
                (met, done) = (graph.neighbours(u), done + 1);
            }
        }
        places.fill(0);
        let graph = graph.induced(&order, &mut places, control)?;
        Ok(Self { graph, order })
    }

    /// A fit of this graph, in the first one's numbers.
    pub fn restore(&self, mut fit: Fit, control: &Control) -> Run<Fit> {
        for Report {
            members,
            ln_p_values,
            in_core,
            ..
        } in &mut fit.communities
        {
            control.check()?;
            let mut sorted =
                Vec::from_iter(members.iter().map(|&u| self.order[u as usize]).zip(0..));
            sorted.sort_unstable();
            *ln_p_values = sorted.iter().map(|it| ln_p_values[it.1]).collect();
            *in_core = sorted
                .iter()
                .filter_map(|it| in_core.get(it.1).copied())
                .collect();
            *members = sorted.iter().map(|it| it.0).collect();
        }
        Ok(fit)
    }
}

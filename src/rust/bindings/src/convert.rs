//! Between R's values and the core's. R counts from 1, the core from 0.

use std::f64::consts::LN_10;

use essc_core::community::Community;
use essc_core::evalue::expected_inside;
use essc_core::graph::Graph;
use essc_core::tail::Null;
use essc_core::Vertex;
use extendr_api::prelude::*;

/// An element of a list that this package's R code made.
pub fn field<T: TryFrom<Robj>>(list: &List, name: &str) -> T {
    let value = list.iter().find(|(key, _)| *key == name);
    let value = value.and_then(|(_, value)| T::try_from(value).ok());
    value.unwrap_or_else(|| panic!("`{name}` is missing or of the wrong type"))
}

pub fn null_from_r(name: &str) -> Null {
    match name {
        "poisson" => Null::Poisson,
        _ => Null::Binomial,
    }
}

pub fn set_from_r(positions: &[i32]) -> Vec<Vertex> {
    positions.iter().map(|&v| (v - 1) as Vertex).collect()
}

/// Sets cross as `members` end to end and their `sizes`: one R object for each
/// would cost more than the work on them.
pub fn sets_from_r(sets: &List) -> Vec<Vec<Vertex>> {
    let members: Vec<i32> = field(sets, "members");
    let mut rest = &members[..];
    let take = |size: i32| {
        let (set, later) = rest.split_at(size as usize);
        rest = later;
        set_from_r(set)
    };
    field::<Vec<i32>>(sets, "sizes")
        .into_iter()
        .map(take)
        .collect()
}

pub fn positions_to_r<'a>(vertices: impl IntoIterator<Item = &'a Vertex>) -> Vec<i32> {
    vertices.into_iter().map(|&v| v as i32 + 1).collect()
}

/// The columns that every table of communities has.
pub fn statistics_to_r(graph: &Graph, communities: &[Community]) -> List {
    let column = |of: &dyn Fn(&Community) -> f64| communities.iter().map(of).collect::<Vec<_>>();
    list!(
        size = communities
            .iter()
            .map(|c| c.members.len() as i32)
            .collect::<Vec<_>>(),
        edges = column(&|c| c.inside as f64),
        expected_edges = column(&|c| expected_inside(graph, c.volume)),
        log10_e_value = column(&|c| c.ln_e_value / LN_10)
    )
}

pub fn labels_to_r(labels: &[Option<usize>]) -> Integers {
    let to_r = |label: &Option<usize>| label.map_or(Rint::na(), |k| Rint::from(k as i32 + 1));
    labels.iter().map(to_r).collect()
}

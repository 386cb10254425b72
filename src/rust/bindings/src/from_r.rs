//! From R's values to the core's. R counts from 1, the core from 0.

use essc_core::extract::{Evidence, Seeds, Settings};
use essc_core::significance::Null;
use essc_core::support::{with_room, Run};
use essc_core::Vertex;
use extendr_api::prelude::*;

use crate::room::reserve;

/// An element of a list that this package's R code made.
pub fn field<T: TryFrom<Robj>>(list: &List, name: &str) -> T {
    optional(list, name)
        .and_then(|value| T::try_from(value).ok())
        .unwrap_or_else(|| panic!("`{name}` is missing or of the wrong type"))
}

pub fn optional(list: &List, name: &str) -> Option<Robj> {
    list.iter()
        .find(|(key, _)| *key == name)
        .map(|(_, value)| value)
}

/// For a name that R should have refused.
pub fn unknown(what: &str, name: &str) -> ! {
    panic!("unknown {what} \"{name}\"")
}

pub fn integers(vector: &Robj) -> &[i32] {
    vector.as_integer_slice().expect("not an integer vector")
}

pub fn null(name: &str) -> Null {
    match name {
        "binomial" => Null::Binomial,
        "poisson" => Null::Poisson,
        _ => unknown("null", name),
    }
}

/// From the `settings` that a fit keeps.
pub fn settings(settings: &List, alpha: f64) -> (Settings, Null) {
    let text = |name| field::<String>(settings, name);
    let evidence = match text("evidence").as_str() {
        "vertex" => Evidence::Vertex,
        // A posterior starts from the groups.
        "group" | "posterior" => Evidence::Group,
        "likely" => Evidence::Likely {
            resolution: field(settings, "resolution"),
        },
        "separated" => Evidence::Separated,
        name => unknown("evidence", name),
    };
    let settings = Settings {
        alpha,
        evidence,
        max_overlap: field(settings, "max_overlap"),
        is_adaptive: text("scoring") == "adaptive",
        is_compared: false,
    };
    (settings, null(&text("null")))
}

/// A name, or sets.
pub fn seeds(seeds: &Robj) -> Run<Seeds> {
    if let Some(packed) = seeds.as_list() {
        return Ok(Seeds::Given(sets(&packed)?));
    }
    Ok(match seeds.as_str().unwrap_or_default() {
        "paper" => Seeds::Paper,
        "auto" => Seeds::Auto,
        "all" => Seeds::All,
        name => unknown("seeds", name),
    })
}

pub fn set(positions: &[i32]) -> Run<Vec<Vertex>> {
    let mut set = with_room(positions.len())?;
    set.extend(positions.iter().map(|&v| (v - 1) as Vertex));
    Ok(set)
}

/// Sets cross as `members` end to end and their `sizes`: one R object for each
/// would cost more than the work on them.
pub fn sets(packed: &List) -> Run<Vec<Vec<Vertex>>> {
    let (members, sizes): (Robj, Robj) = (field(packed, "members"), field(packed, "sizes"));
    reserve(4 * members.len() + 64 * sizes.len())?;
    let (mut rest, mut sets) = (integers(&members), with_room(sizes.len())?);
    for &size in integers(&sizes) {
        let (first, later) = rest.split_at(size as usize);
        sets.push(set(first)?);
        rest = later;
    }
    Ok(sets)
}

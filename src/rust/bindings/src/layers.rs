//! Communities over layers.

use essc_core::layers::{Change, Edge, Event, Layer, Layered, PhaseFit, Showing, Stack, Use};
use essc_core::support::{filled, map_in_turn, with_room, Control, Grow, Run};
use essc_core::Vertex;
use extendr_api::prelude::*;

use crate::from_r::{self, field, integers};
use crate::job::{Job, Size};
use crate::to_r::{self, column, label, numbers};

const CHANGES: [(Change, &str); 4] = [
    (Change::Birth, "birth"),
    (Change::End, "end"),
    (Change::Split, "split"),
    (Change::Merger, "merger"),
];

/// Each entry's ends, layer and value, as R holds them.
struct Entries<'a> {
    columns: [&'a [i32]; 3],
    values: &'a [f64],
}

impl Entries<'_> {
    fn layers(&self, n: usize, n_layers: usize, values: Use, control: &Control) -> Run<Vec<Layer>> {
        let [from, to, layer] = self.columns;
        let mut entries = filled(Vec::new(), n_layers)?;
        for (at, &layer) in layer.iter().enumerate() {
            control.check()?;
            entries[layer as usize - 1].try_push(at as u32)?;
        }
        map_in_turn(&entries, |entries| {
            let mut edges = with_room(entries.len())?;
            edges.extend(entries.iter().map(|&at| Edge {
                ends: [from, to].map(|end| end[at as usize] as Vertex - 1),
                strength: self.values[at as usize],
            }));
            Layer::new(edges, n, values, control)
        })
    }
}

fn phase_to_r(phase: &PhaseFit, community_numbers: &[u32]) -> Run<List> {
    let homes = phase.fit.membership(phase.vertices.len());
    Ok(list!(
        layers = numbers(&phase.layers, |&at| at as u32)?,
        numbers = numbers(community_numbers, |&k| k)?,
        vertices = numbers(&phase.vertices, |&u| u)?,
        outline = to_r::outline(&phase.outline)?,
        fit = to_r::fit(&phase.fit, &homes, phase.hints)?
    ))
}

fn showings_to_r(rows: &[Showing]) -> Run<List> {
    Ok(list!(
        layer = numbers(rows, |row| row.layer)?,
        community = numbers(rows, |row| row.community)?,
        size = to_r::integers(rows.len(), rows.iter().map(|row| row.size as i32))?,
        edges = column(rows, |row| row.edges as f64)?,
        expected_edges = column(rows, |row| row.expected_edges)?,
        log_p = column(rows, |row| row.ln_p)?,
        active = column(rows, |row| row.is_active.into())?
    ))
}

fn events_to_r(events: &[Event]) -> Run<List> {
    let change = |event: &Event| CHANGES.iter().position(|named| named.0 == event.change);
    let parts = Vec::from_iter(events.iter().flat_map(|event| &event.parts));
    Ok(list!(
        layer = numbers(events, |event| event.layer)?,
        change = numbers(events, |event| change(event).expect("each has a name")
            as u32)?,
        changes = CHANGES.map(|named| named.1).to_vec(),
        community = numbers(events, |event| event.community)?,
        parts = numbers(&parts, |&&k| k)?,
        n_parts = column(events, |event| event.parts.len() as f64)?
    ))
}

/// Vertices by layers.
fn degrees(n: usize, layers: &[Layer]) -> Run<Robj> {
    let mut degrees = to_r::integers(n * layers.len(), [])?;
    let cells = degrees.as_integer_slice_mut().expect("just made");
    for (at, layer) in layers.iter().enumerate() {
        let ends = layer.edges.iter().flat_map(|edge| edge.ends);
        ends.for_each(|u| cells[at * n + u as usize] += 1);
    }
    Ok(degrees)
}

// `input` is what `read_layers()` in R gives.
#[extendr]
fn rs_layers(input: List, alpha: f64, settings: List, job: List) -> List {
    Job::reply(&job, |job| {
        let [n, n_layers] = ["n", "n_layers"].map(|name| field::<i32>(&input, name) as usize);
        let [from, to, layer, value] =
            ["from", "to", "layer", "values"].map(|name| field::<Robj>(&input, name));
        let entries = Entries {
            columns: [&from, &to, &layer].map(integers),
            values: value.as_real_slice().expect("not a double vector"),
        };
        let (settings, null) = from_r::settings(&settings, alpha);
        let values = Use {
            has_strengths: field(&input, "has_strengths"),
            is_adaptive: settings.is_adaptive,
        };
        let is_ordered = field(&input, "is_ordered");
        let size = Size {
            vertices: n,
            edges: from.len(),
        };
        let (layers, found) = job.run(size, |control| {
            let layers = entries.layers(n, n_layers, values, control)?;
            let stack = Stack {
                n_vertices: n,
                layers: &layers,
                null,
                settings,
                control,
            };
            let found = stack.extract(is_ordered)?;
            Ok((layers, found))
        })?;
        let Layered {
            phases,
            numbers,
            membership,
            ..
        } = &found;
        let phases = phases
            .iter()
            .zip(numbers)
            .map(|(phase, numbers)| phase_to_r(phase, numbers));
        Ok(list!(
            phases = List::from_values(phases.collect::<Run<Vec<List>>>()?),
            membership = to_r::integers(n * n_layers, membership.iter().flatten().map(label))?,
            degree = degrees(n, &layers)?,
            showings = showings_to_r(&found.showings)?,
            events = events_to_r(&found.events)?,
            repeats = layers
                .iter()
                .map(|layer| layer.n_repeats as f64)
                .sum::<f64>()
        ))
    })
}

extendr_module! {
    mod layers;
    fn rs_layers;
}

//! Earlier p-values as bounds on later ones. From one update to the next, most
//! vertices keep their count and the set's share q of the volume barely moves.

use crate::support::prefetch;

/// Nearer 0 the unit's formula changes its case, and these bounds need not hold.
const MAX_LN_P: f64 = -3.0;

/// The default says only that a p-value is at most 1.
#[derive(Debug, Default, Clone, Copy)]
struct Note {
    count: u32,
    ln_q: f32,
    ln_p: f32,
    slope: f32,
}

/// The last p-value that was worked out for each vertex. What it holds changes
/// only the speed of an update.
#[derive(Default)]
pub struct Recall(Vec<Note>);

impl Recall {
    pub(super) fn make_room(&mut self, n_vertices: usize) {
        self.0.resize(n_vertices, Note::default());
    }

    /// `n_edges` is the count over the vertex's mean score. Chernoff's bound grows
    /// at most as q to that power; the p-value gets twice the slope, and some.
    pub(super) fn note(&mut self, u: usize, count: u64, n_edges: f64, ln_q: f64, ln_p: f64) {
        if let (Ok(count), true) = (u32::try_from(count), ln_p < MAX_LN_P) {
            self.0[u] = Note {
                count,
                ln_q: ln_q as f32,
                ln_p: ln_p as f32,
                slope: 2.0 * n_edges as f32 + 1.0,
            };
        }
    }

    #[inline]
    pub(super) fn prefetch(&self, u: usize) {
        prefetch(&self.0, u);
    }

    /// A floor and a ceiling on ln p, which rises with q and falls with the count.
    #[inline]
    pub(super) fn bounds(&self, u: usize, count: u64, ln_q: f64) -> [f64; 2] {
        let note = self.0[u];
        let drift = note.slope * (ln_q as f32 - note.ln_q);
        // For rounding, and the tolerance in finding the unit.
        let slack = 1e-4 * note.slope - 1e-3 * note.ln_p;
        let floors = [f32::NEG_INFINITY, note.ln_p + drift.min(0.0) - slack];
        let ceilings = [0.0, note.ln_p + drift.max(0.0) + slack];
        let noted = u64::from(note.count);
        [
            floors[usize::from(count <= noted)],
            ceilings[usize::from(count >= noted)],
        ]
        .map(f64::from)
    }
}

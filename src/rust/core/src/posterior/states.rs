//! The states of a vertex: each set of up to three of its four choices, the background, and any
//! one community that is not among the choices.

use super::beliefs::N_CHOICES;
use super::model::Model;

pub const N_STATES: usize = 16;

/// A state is the bits of its choices. All four at once are no state, so that stands for elsewhere.
pub const BACKGROUND: usize = 0;
pub const ELSEWHERE: usize = N_STATES - 1;

pub type ByState<T> = [T; N_STATES];

#[inline]
pub const fn holds(state: usize, choice: usize) -> bool {
    state != ELSEWHERE && (state >> choice) & 1 == 1
}

/// The number of communities that a vertex is then in.
#[inline]
pub const fn size(state: usize) -> usize {
    match state {
        ELSEWHERE => 1,
        set => set.count_ones() as usize,
    }
}

/// For each choice, the share of the vertex's edge ends that it has in each state.
pub const PARTS: [ByState<f32>; N_CHOICES] = {
    const BY_SIZE: [f32; 4] = [0.0, 1.0, 0.5, 0.333_333_34];
    let (mut parts, mut at) = ([[0.0; N_STATES]; N_CHOICES], 0);
    while at < N_CHOICES * N_STATES {
        let (choice, state) = (at / N_STATES, at % N_STATES);
        if holds(state, choice) {
            parts[choice][state] = BY_SIZE[size(state)];
        }
        at += 1;
    }
    parts
};

/// An edge's factor in each state, from those for the choices. A set has their mean.
#[inline(always)]
pub fn factors([a, b, c, d]: [f64; N_CHOICES], elsewhere: f64) -> ByState<f64> {
    let (two, three) = (
        |x: f64, y| (x + y) * 0.5,
        |x: f64, y, z| (x + y + z) * (1.0 / 3.0),
    );
    [
        1.0,
        a,
        b,
        two(a, b),
        c,
        two(a, c),
        two(b, c),
        three(a, b, c),
        d,
        two(a, d),
        two(b, d),
        three(a, b, d),
        two(c, d),
        three(a, c, d),
        three(b, c, d),
        elsewhere,
    ]
}

/// For a set S, pi(|S|) |S|! times the product of s(c) over S.
#[inline]
pub fn priors(model: &Model, choices: &[u32]) -> ByState<f64> {
    const ORDERS: [f64; 4] = [1.0, 1.0, 2.0, 6.0];
    let share = |i: usize| choices.get(i).map_or(0.0, |&c| model.block(c).share);
    let shares: [f64; N_CHOICES] = std::array::from_fn(share);
    let mut products = [1.0; N_STATES];
    for set in 1..ELSEWHERE {
        products[set] = products[set & (set - 1)] * shares[set.trailing_zeros() as usize];
    }
    products[ELSEWHERE] = (1.0 - shares.iter().sum::<f64>()).max(0.0);
    std::array::from_fn(|state| model.counts[size(state)] * ORDERS[size(state)] * products[state])
}

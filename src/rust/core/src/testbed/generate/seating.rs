//! LFR's community sizes, and which vertex sits in which community.

use std::cmp::Reverse;

use rand::seq::SliceRandom;
use rand::Rng;

use super::planted::Unmet;
use super::power_law::PowerLaw;
use crate::support::Control;
use crate::Vertex;

/// A vertex's place in one community, which must be larger than `degree`.
#[derive(Debug, Clone, Copy)]
pub struct Membership {
    pub vertex: Vertex,
    pub degree: usize,
}

/// The number of vertices, and the power law of the communities' sizes.
#[derive(Debug, Clone, Copy)]
pub struct Design {
    pub n: usize,
    pub sizes: [usize; 2],
    pub size_exponent: f64,
}

/// Each vertex's communities; both are the same if it has just one.
pub type Homes = Vec<[usize; 2]>;

const NOWHERE: usize = usize::MAX;

/// Seats the most demanding memberships first, each at a random free seat in a
/// community that is large enough.
pub fn seat(
    mut wanted: Vec<Membership>,
    design: Design,
    rng: &mut impl Rng,
    control: &Control,
) -> Result<(Vec<Vec<Membership>>, Homes), Unmet> {
    wanted.shuffle(rng);
    wanted.sort_by_key(|m| Reverse(m.degree));
    let sizes = draw_sizes(&wanted, design, rng)?;
    let mut homes: Homes = vec![[NOWHERE; 2]; design.n];
    let mut seats: Vec<usize> = Vec::with_capacity(wanted.len());
    let mut free = Vec::new();
    let mut opened = 0;

    for member in &wanted {
        control.check()?;
        while sizes.get(opened).is_some_and(|&size| size > member.degree) {
            free.extend(std::iter::repeat(opened).take(sizes[opened]));
            opened += 1;
        }
        if free.is_empty() {
            return Err(Unmet::Sizes);
        }
        let mut seat = free.swap_remove(rng.random_range(0..free.len()));
        if homes[member.vertex as usize][0] == seat {
            // Already a member there: trade seats with someone who is not.
            let can_trade = |&i: &usize| {
                sizes[seat] > wanted[i].degree && !homes[wanted[i].vertex as usize].contains(&seat)
            };
            let mut picks = (0..1000).map(|_| rng.random_range(0..seats.len()));
            let other = picks.find(can_trade).ok_or(Unmet::Sizes)?;
            let moved = &mut homes[wanted[other].vertex as usize];
            *moved = moved.map(|home| if home == seats[other] { seat } else { home });
            std::mem::swap(&mut seat, &mut seats[other]);
        }
        let home = &mut homes[member.vertex as usize];
        *home = [if home[0] == NOWHERE { seat } else { home[0] }, seat];
        seats.push(seat);
    }

    let mut communities = vec![Vec::new(); sizes.len()];
    for (member, seat) in wanted.into_iter().zip(seats) {
        communities[seat].push(member);
    }
    Ok((communities, homes))
}

/// Falling sizes that sum to the number of memberships, which are in falling
/// order of degree. Where the power law gives too few large communities for the
/// degrees, further large ones take the place of the smallest.
fn draw_sizes(
    wanted: &[Membership],
    design: Design,
    rng: &mut impl Rng,
) -> Result<Vec<usize>, Unmet> {
    let [min, max] = design.sizes;
    let mut draw = |least: usize| PowerLaw::draw(least.max(min), max, design.size_exponent, rng);
    let (mut drawn, mut total) = (Vec::new(), 0);
    while total < wanted.len() {
        drawn.push(draw(min));
        total += drawn[drawn.len() - 1];
    }
    drawn.sort_unstable();

    let (mut sizes, mut total) = (Vec::new(), 0);
    while let Some(next) = wanted.get(total) {
        if next.degree >= max {
            return Err(Unmet::Sizes);
        }
        let size = match drawn.last() {
            Some(&size) if size > next.degree => drawn.pop().unwrap_or(size),
            _ => draw(next.degree + 1),
        };
        sizes.push(size);
        total += size;
    }
    sizes.sort_unstable_by_key(|&size| Reverse(size));

    // The smallest gives up the excess, or is shared out among the others.
    let mut excess = total - wanted.len();
    let mut last = sizes.pop().ok_or(Unmet::Sizes)?;
    while excess >= last {
        excess -= last;
        last = sizes.pop().ok_or(Unmet::Sizes)?;
    }
    let rest = last - excess;
    if rest >= min && rest > wanted[wanted.len() - rest].degree {
        sizes.push(rest);
    } else if sizes.len() * max >= wanted.len() {
        adjust(&mut sizes, rest, |size| (size < max).then_some(size + 1))?;
    } else {
        sizes.push(last);
        adjust(&mut sizes, excess, |size| (size > min).then_some(size - 1))?;
    }
    sizes.sort_unstable_by_key(|&size| Reverse(size));
    Ok(sizes)
}

/// Makes `steps` changes of one, going round the sizes from the smallest.
fn adjust(
    sizes: &mut [usize],
    mut steps: usize,
    step: impl Fn(usize) -> Option<usize>,
) -> Result<(), Unmet> {
    while steps > 0 {
        let before = steps;
        for size in sizes.iter_mut().rev() {
            if let Some(changed) = step(*size).filter(|_| steps > 0) {
                *size = changed;
                steps -= 1;
            }
        }
        if steps == before {
            return Err(Unmet::Sizes);
        }
    }
    Ok(())
}

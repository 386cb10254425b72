//! From a column of ids to small numbers.

use crate::support::{with_room, Control, Grow, MixMap, Run};

pub struct Numbered {
    /// Each row's id, numbered from 0 in the order met.
    pub codes: Vec<u32>,
    /// The first row with each id.
    pub firsts: Vec<u32>,
}

/// Numbers the distinct values among `keys`.
pub fn number_distinct(
    keys: impl ExactSizeIterator<Item = u64>,
    control: &Control,
) -> Run<Numbered> {
    let (mut codes, mut firsts) = (with_room(keys.len())?, Vec::new());
    let mut known = MixMap::default();
    for (row, key) in keys.enumerate() {
        codes.push(match known.get(&key) {
            Some(&code) => code,
            None => {
                let code = firsts.len() as u32;
                known.try_reserve(1)?;
                known.insert(key, code);
                firsts.try_push(row as u32)?;
                code
            }
        });
        control.check()?;
    }
    Ok(Numbered { codes, firsts })
}

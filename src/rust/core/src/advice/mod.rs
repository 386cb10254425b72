//! What a user should be told beside a fit. Nothing here changes a result.

mod alternative;

pub use alternative::count_groups_instead;

# Whether a table has a clearly better reading than the one that it gets. That reading is kept,
# so this only ever warns, or words an error. With `ends`, none of it runs.

# Two ends share at least this much of their ids, if they are one kind of thing.
least_shared <- 0.3
# Another pair of columns is clearly better with this many times the score.
clearly_better <- 2
# Fewer distinct numbers than this are codes or counts.
fewest_ids <- 10
# A share of the rows that is next to none.
few_rows <- 0.05
# A column of kinds has this many times fewer values than one of ids.
kinds_per_id <- 4

# `problem` and `mend` are templates, which are filled in from `...` and the caller's variables.
new_doubt <- function(class, problem, mend, ..., is_fatal = FALSE) {
  env <- rlang::env(parent.frame(), ...)
  list(class = class, message = c(problem, i = mend), is_fatal = is_fatal, env = env)
}

raise_doubt <- function(doubt, is_fatal = doubt$is_fatal) {
  if (is_fatal) refuse("input", doubt$message, env = doubt$env)
  caution(doubt$class, doubt$message, env = doubt$env)
}

# The one doubt about reading the first two columns as the ends, or NULL.
doubt_columns <- function(columns, row_names) {
  sample <- sample_columns(utils::head(columns, 1000))
  if (names_the_ends(names(columns))) {
    return(doubt_square(columns))
  }
  doubt_square(columns) %||% doubt_wide(columns, sample) %||%
    doubt_neighbours(columns, sample, row_names) %||% doubt_pair(columns, sample)
}

end_names <- c(
  "from to", "s t", "source target", "src dst", "sender receiver", "ego alter",
  "origin destination"
)

names_the_ends <- function(names) {
  paste(plain_names(names[1:2]), collapse = " ") %in% end_names
}

names_an_attribute <- function(names) {
  words <- "weights?|strength|score|rating|value|count|freq|n|year|date|day|time|timestamp|age|
    duration|distance|length|cost|amount|sign|flag|directed|type|kind|label|note|is|has|
    interaction|relation|relationship|predicate|verb|action|t|ts|hour|week|month|wave|period"
  grepl(paste0("(?x)(^|[._\\ ])(", words, ")[0-9]*($|[._\\ ])"), plain_names(names), perl = TRUE)
}

doubt_pair <- function(columns, sample) {
  if (length(columns) < 3) {
    return(NULL)
  }
  profile <- profile_columns(utils::head(columns, 8), sample)
  pairs <- utils::combn(length(profile), 2, simplify = FALSE)
  # The reading in use gets the benefit of the doubt, unless a name rules one of its ends out.
  has_ruled_out <- profile[[1]]$is_ruled_out || profile[[2]]$is_ruled_out
  scores <- vapply(pairs, \(at) score_as_ends(profile[[at[1]]], profile[[at[2]]], has_ruled_out), 0)
  scores[1] <- max(scores[1], score_as_ends(profile[[1]], profile[[2]], TRUE) / clearly_better)
  at <- pairs[[which.max(scores)]]
  if (max(scores) < least_shared || max(scores) <= clearly_better * scores[1]) {
    return(NULL)
  }
  names <- names(columns)
  code <- call_code(ends_code(names, at))
  kinds <- setdiff(1:2, at)
  if (length(kinds) == 1 && holds_kinds(profile[[kinds]], profile[at])) {
    return(doubt_kinds(names, sample, at, kinds, code))
  }
  new_doubt("columns",
    "{.field {names[1:2]}} are read as the ends of {.arg g}, but {.field {names[at]}} look more
     like them.",
    "Use {.code {code}}."
  )
}

# Each column's `sample`, its `ids` there, a larger `pool` to look ids up in, and its `kind`.
profile_columns <- function(columns, sample) {
  Map(function(x, name, column, k) {
    numbers_the_rows <- k == 1 && names_an_id(name) && is.numeric(x) && is_rising(x)
    is_ruled_out <- numbers_the_rows || (names_an_attribute(name) && !names_an_id(name))
    kind <- if (is_ruled_out || all(is.na(x))) NA else id_kind(x)
    pool <- if (!is.na(kind)) distinct_values(sample_columns(list(column), 1e5)[[1]])
    list(
      sample = x, ids = distinct_values(x), pool = pool, kind = kind, name = plain_names(name),
      is_ruled_out = is_ruled_out
    )
  }, sample[seq_along(columns)], names(columns), columns, seq_along(columns))
}

# From 0 to 1, or more for names that say so: how much two columns look like the ends of edges.
# With `is_lenient`, any two columns may be two kinds of thing, and not only two of text.
score_as_ends <- function(a, b, is_lenient) {
  if (paste(a$name, b$name) %in% end_names) {
    return(Inf)
  }
  if (anyNA(c(a$kind, b$kind))) {
    return(0)
  }
  n_ids <- min(length(a$ids), length(b$ids))
  shared <- (a$kind == b$kind) * min(mean(a$ids %in% b$pool), mean(b$ids %in% a$pool))
  if (a$kind == "whole") {
    # Numbers of any meaning can coincide, but counts and codes often agree within a row.
    loops <- mean(a$sample == b$sample, na.rm = TRUE)
    is_varied <- n_ids >= fewest_ids | all(loops == 0, n_ids > 3, length(a$sample) > n_ids^2)
    is_years <- all(c(a$ids, b$ids) %in% 1900:2100)
    shared <- shared * max(0, 1 - loops / least_shared, na.rm = TRUE) * (is_varied & !is_years)
  } else {
    shared <- shared * (n_ids >= min(fewest_ids, length(a$sample) / 2) |
                          (n_ids > 3 & !mostly(a$sample == b$sample, few_rows)))
  }
  # Two kinds of thing share no ids, but each of them recurs.
  is_two_mode <- all(
    n_ids >= fewest_ids, anyDuplicated(a$sample) > 0, anyDuplicated(b$sample) > 0,
    any(is_lenient, a$kind == "text" & b$kind == "text", names_an_id(b$name))
  )
  max(shared, least_shared * is_two_mode, na.rm = TRUE)
}

holds_kinds <- function(column, ends) {
  n_ids <- min(lengths(lapply(ends, `[[`, "ids")))
  kind <- id_kind(column$sample)
  kind %in% "text" || (kind %in% "whole" && length(column$ids) <= max(1, n_ids / kinds_per_id))
}

# A row of a Cytoscape SIF file may list several targets.
doubt_kinds <- function(names, sample, at, kinds, code) {
  ids <- unlist(sample[at])
  listed <- which(vapply(sample, \(x) is.character(x) && mostly(x[!is.na(x)] %in% ids), logical(1)))
  other <- if (any(listed > at[2])) {
    stack_code(paste0("g[[", at[1], "]]"), listed[listed >= at[2]])
  } else {
    input_code(paste0("g[-", kinds, "]"))
  }
  new_doubt(c("tie_types", "columns"),
    "{.field {names[kinds]}} is read as an end of {.arg g}, but seems to hold kinds of tie.",
    paste0(
      "If the ends are {.field {names[at]}}, use ",
      if (!any(listed > at[2])) "{.code {code}} or ", "{.code {other}}."
    ),
    other = other
  )
}

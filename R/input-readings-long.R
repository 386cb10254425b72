# Edge lists that are really a table of rows by columns in long form.

# The doubt about the rows, once the ends are `ids`. `uses_values` says that zeros are no edges.
doubt_rows <- function(columns, at, ids, uses_values) {
  (if (!uses_values) doubt_cross_table(columns, at, ids)) %||% doubt_one_mode(columns, at, ids)
}

# A cross-table in long form lists every pair, and marks the absent ones with 0.
doubt_cross_table <- function(columns, at, ids) {
  # A column named `weight` has its own checks.
  others <- setdiff(which(vapply(columns, is_values, logical(1))), at)
  names <- plain_names(names(columns))
  # Under another name it may be a flag, so it takes more rows and no rival column.
  is_sole <- length(others) == 1 && length(ids$from) >= fewest_ids^2
  others <- others[names[others] != "weight" & (names_values(names[others]) | is_sole)]
  has_absences <- \(x) any(x %in% c(0, NA)) && any(x != 0, na.rm = TRUE)
  k <- Find(\(k) has_absences(sample_columns(columns[k])[[1]]), others)
  if (is.null(k) || !lists_every_pair(ids)) {
    return(NULL)
  }
  codes <- input_code(c(
    sprintf("g[which(g[[%d]] != 0), ]", k),
    sprintf("essc_two_mode(xtabs(g[[%d]] ~ g[[%d]] + g[[%d]]))", k, at[1], at[2])
  ))
  new_doubt("cross_table",
    "Every row of {.arg g} is read as an edge, though {.field {names(columns)[k]}} is 0 or missing
     in {big(sum(columns[[k]] %in% c(0, NA)))}.",
    paste0(
      "Use {.code {codes[1]}}",
      if (!setequal(ids$from, ids$to)) ", or for two kinds of thing {.code {codes[2]}}", "."
    ),
    codes = codes
  )
}

# Whether the rows are a whole grid or its triangle, perhaps once for each level of a third factor.
lists_every_pair <- function(ids) {
  n <- as.double(length(ids$names))
  sides <- c(sum(tabulate(ids$from, n) > 0), sum(tabulate(ids$to, n) > 0))
  is_all <- \(count, possible) count >= (1 - few_rows) * possible
  if (min(sides) < 2 || !is_all(length(ids$from), min(prod(sides), choose(n, 2)))) {
    return(FALSE)
  }
  times <- rle(sort(ids$from * n + ids$to, method = "radix"))$lengths
  unordered <- (pmin(ids$from, ids$to) * n + pmax(ids$from, ids$to))[ids$from != ids$to]
  is_all(sum(times == times[1]), length(times)) &&
    (is_all(length(times), prod(sides)) || is_all(n_distinct(unordered), choose(n, 2)))
}

# Two kinds of thing that are each numbered from the start. It takes two of three signs.
doubt_one_mode <- function(columns, at, ids) {
  # Ids that are all numbers are sorted as such, and text sorts after digits.
  are_numbers <- all(grepl("^[0-9]+$", utils::tail(ids$text, 1)))
  if (!are_numbers || names_the_ends(names(columns)[at])) {
    return(NULL)
  }
  counts <- lapply(ids[c("from", "to")], tabulate, length(ids$names))
  n_ids <- vapply(counts, \(x) sum(x > 0), numeric(1))
  last <- vapply(counts, \(x) max(0, which(x > 0)), numeric(1))
  by_chance <- sum(as.double(counts$from) * counts$to) / length(ids$from)
  signs <- c(
    ranges = all(n_ids > (1 - least_shared) * last) && min(last) < (1 - 2 * few_rows) * max(last),
    loops = sum(ids$from == ids$to, na.rm = TRUE) > least_shared * by_chance,
    names = names_two_kinds(names(columns)[at])
  )
  if (min(n_ids) < fewest_ids / 2 || !isTRUE(by_chance >= 1) || sum(signs) < 2) {
    return(NULL)
  }
  new_doubt(c("two_mode", "columns"),
    "{.field {names(columns)[at]}} look like two kinds of thing, but equal ids are read as one
     vertex.",
    "Use {.code {code}}, or {.code ends = 1:2} to keep this reading.",
    code = call_code(ends_code(names(columns), at), "essc_two_mode")
  )
}

# The ids of different things, and not two roles of one kind of vertex.
names_two_kinds <- function(names) {
  roles <- "from|^to|source|target|send|recei|recip|friend|follow|parent|child|cit(ed|ing)|call|
    node|vert|orig|dest|^ego|alter|neighb|partner|manager|boss"
  things <- "^(item|film|movie|product|book|song|track|paper|document|word|event|course)s?$"
  stems <- sub("[._ ]?id$", "", plain_names(names))
  (all(stems != plain_names(names)) || sum(grepl(things, stems)) == 1) &&
    substr(stems[1], 1, 4) != substr(stems[2], 1, 4) &&
    !any(grepl(paste0("(?x)", roles), stems, perl = TRUE))
}

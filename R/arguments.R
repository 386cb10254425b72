# Checks of the plain arguments. Each returns the value to use.

check_given <- function(..., env = parent.frame()) {
  for (arg in c(...)) {
    if (eval(call("missing", as.name(arg)), env)) {
      refuse("argument", "{.arg {arg}} is missing, and has no default. Please give it.")
    }
  }
}

check_columns <- function(table, needed) {
  absent <- setdiff(needed, names(table))
  if (length(absent) > 0) {
    refuse("argument", "The table has lost {.field {absent}}. Keep all its columns to plot it.")
  }
}

check_number <- function(x, wanted, is_valid, arg) {
  if (!is.numeric(x) || length(x) != 1 || !is.finite(x) || !is_valid(x)) {
    refuse("argument", "{.arg {arg}} must be {wanted}, not {describe(x)}.")
  }
  as.double(x)
}

check_alpha <- function(x, arg = "alpha") {
  check_number(x, "one number above 0 and below 1, such as 0.05", \(x) x > 0 && x < 1, arg)
}

check_share <- function(x, arg = rlang::caller_arg(x)) {
  check_number(x, "one number from 0 to 1", \(x) x >= 0 && x <= 1, arg)
}

check_whole <- function(x, min = 1, arg = rlang::caller_arg(x)) {
  check_number(x, paste("one whole number of at least", min), \(x) x >= min && x == round(x), arg)
}

check_flag <- function(x, arg = rlang::caller_arg(x)) {
  if (!rlang::is_bool(x)) {
    refuse("argument", "{.arg {arg}} must be TRUE or FALSE, not {describe(x)}.")
  }
  x
}

check_choice <- function(x, choices, arg = rlang::caller_arg(x)) {
  # A caller may spell out a default from before further choices were added.
  if (identical(x, choices[seq_len(min(max(length(x), 2), length(choices)))])) {
    return(choices[1])
  }
  if (!rlang::is_string(x) || !x %in% choices) {
    refuse("argument", "{.arg {arg}} must be {or_list(choices)}, not {describe(x)}.")
  }
  unname(x)
}

or_list <- function(choices) {
  sub(", ([^,]*)$", " or \\1", toString(encodeString(choices, quote = "\"")))
}

check_null <- function(null) {
  check_choice(null, c("binomial", "poisson"))
}

check_scoring <- function(scoring) {
  check_choice(scoring, c("rank", "adaptive"))
}

# What to write for the arguments of the ESSC package by the paper's authors.
older_arguments <- c(
  Adj.Matrix = "Give the network first, or as `g`.",
  Null = "Use `null = \"binomial\"` or `null = \"poisson\"`, in lower case.",
  Num.Samples = "Use `seeds` to say where searches start; the default covers the whole network."
)

check_no_dots <- function(...) {
  if (...length() == 0) {
    return(invisible())
  }
  known <- setdiff(names(formals(sys.function(sys.parent()))), "...")
  name <- c(...names(), "")[1]
  if (is.na(name) || !nzchar(name)) {
    refuse("argument", c(
      "{.code {deparse1(substitute(...())[[1]], nlines = 1)}} was given without a name.",
      i = if (sum(known != "type") > 1) "Name it as one of {.arg {known}}." else "Leave it out."
    ))
  }
  finds_communities <- "alpha" %in% known && !"communities" %in% known
  count <- Filter(asks_for_count, ...names())
  if ("k" %in% known && length(count) > 0) {
    refuse("argument", c("There is no argument {.arg {count[1]}}.", i = "Use {.arg k}."))
  }
  if (finds_communities && length(count) > 0) {
    refuse("argument", c(
      "There is no argument {.arg {count[1]}}: the test decides the number of communities.",
      i = "For fewer or more, use {.code evidence = \"likely\"} with a {.arg resolution}, or
           {.code essc_cut(essc_tree(g), k = )}."
    ))
  }
  refuse("argument", c("There is no argument {.arg {name}}.", i = argument_advice(name, known)))
}

# For the methods of generics, whose dots must be there. data.frame() passes these two on.
warn_unused <- function(...) {
  names <- setdiff(...names() %||% rep("", ...length()), c("stringsAsFactors", "check.names"))
  if (length(names) > 0) {
    caution("unused", c(
      "{.arg {sub('^$', '...', names)}} {?is/are} not used here.",
      i = "The result is the same without."
    ))
  }
}

argument_advice <- function(name, known) {
  is_seed <- grepl("^((random|rng|set)[._]?)?seed$|^random[._]state$", name)
  if (name == "directed") {
    "This has no model of direction. {.code essc(g, directed = TRUE)} has."
  } else if (name %in% names(older_arguments)) {
    "{older_arguments[[name]]}"
  } else if (is_seed && any(c("g", "graph") %in% known)) {
    "The result is not random: it is the same on every run."
  } else if (is_seed) {
    "Call {.fn set.seed} first."
  } else if (!is.na(nearest_name(name, known))) {
    "Did you mean {.arg {nearest_name(name, known)}}?"
  } else {
    "The arguments are {.arg {known}}."
  }
}

# Whether other clustering functions take the number of groups under this name.
asks_for_count <- function(name) {
  number <- "(k|n|nb|no|nr|num|number|max|min|target)(of)?"
  groups <- "(k|comm?s?|communit(y|ies)|cl(ust(er)?)?s?|groups?|blocks?|modules?|parts?|partitions?|
    cent(er|re|roid)s?|class(es)?|components?)"
  pattern <- paste0("(?x)^(", number, "|(", number, ")?", groups, "(count|num|number)?|nc|spins)$")
  grepl(pattern, tolower(gsub("[._]", "", name)), perl = TRUE)
}

# Any two short names are a few edits apart, so most of the letters must also agree.
nearest_name <- function(name, known) {
  distance <- utils::adist(tolower(name), known)[1, ]
  is_near <- distance <= 2 & distance < pmax(nchar(name), nchar(known)) / 2
  known[is_near][which.min(distance[is_near])][1]
}

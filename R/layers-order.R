# From any column to layers in their order.

# The distinct `layers` in order, and each value's `layer` among them, or NA if it is blank. With
# `is_ordered`, an order that is in doubt is said.
as_layers <- function(values, is_ordered) {
  if (!is.factor(values) && !is.character(values) && !inherits(values, "integer64")) {
    layers <- sort(unique(values))
    return(list(layers = layers, layer = match(unclass(values), unclass(layers))))
  }
  given <- if (is.factor(values)) levels(values) else unique(as.character(values))
  labels <- suppressMessages(clean_labels(given))
  text <- distinct_values(labels)
  # factor() sorts text unless it is told the levels, so only another order is the user's own.
  is_own <- is.factor(values) && (is.ordered(values) || !is_alphabetical(given))
  place <- if (is_own) own_order(text, is_ordered) else true_order(text, is_ordered, values)
  layers <- text[match(seq_len(max(place, 0)), place)]
  layer <- place[match(labels, text)][match(as.character(values), given)]
  if (is.factor(values)) layers <- factor(layers, layers, ordered = is.ordered(values))
  if (inherits(values, "integer64")) layers <- values[match(seq_along(layers), layer)]
  list(layers = layers, layer = layer)
}

is_alphabetical <- function(text) {
  identical(text, sort(text, na.last = TRUE)) || identical(text, sort(text, method = "radix"))
}

own_order <- function(text, is_ordered) {
  readings <- read_order(text)
  # Months and days may start anywhere in their round.
  is_round <- !any(grepl("[0-9]", text))
  n_falls <- \(place) sum(diff(c(place, if (is_round) place[1])) < 0)
  agrees <- vapply(readings, n_falls, 0) <= is_round
  if (is_ordered && length(readings) > 0 && !any(agrees)) {
    caution("order", c(
      "The layers are taken in the order given, which is not that of their names:
       {first_few(text, 6)}.",
      i = "If that is not meant, put the list or the factor's levels in order."
    ))
  }
  seq_along(text)
}

true_order <- function(text, is_ordered, values) {
  readings <- read_order(text)
  if (is_ordered && length(readings) > 1) {
    refuse("input", c(
      "The day, month and year cannot be told apart in layers such as {first_few(text, 3)}.",
      i = "Convert them, as with {.code as.Date(x, \"%d/%m/%Y\")} or
           {.code as.Date(x, \"%m/%d/%Y\")}."
    ))
  }
  padded <- gsub("0*([0-9]{20})", "\\1", gsub("([0-9]+)", paste0(strrep("0", 20), "\\1"), text))
  place <- c(readings, list(order(order(padded, method = "radix"))))[[1]]
  is_sure <- all(length(readings) == 1, grepl("[0-9]", text[1]))
  if (is.factor(values) && length(readings) == 0) place <- seq_along(text)
  is_changed <- is.factor(values) & is.unsorted(place)
  if (all(is_ordered, length(text) > 1, !is_sure | is_changed)) {
    notify("order", c(
      "The layers are taken in this order: {first_few(text[order(place)], 8)}.",
      i = "For another, give dates, numbers or an ordered factor."
    ))
  }
  place
}

# Each different order that the labels have as numbers, dates, or names of months or days. It gives
# each label's place, which those that mean the same share.
read_order <- function(text) {
  text <- tolower(text)
  named <- \(names) pmatch(sub("[.]$", "", text), names, duplicates.ok = TRUE)[all(nchar(text) > 2)]
  days <- c("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
  number <- suppressWarnings(as.double(chartr(",\u2212", ".-", text)))
  keys <- list(number, named(tolower(month.name)), named(days))
  keys <- lapply(Filter(\(key) length(key) > 0 && !anyNA(key), keys), cbind)
  if (length(keys) == 0 && length(text) > 0) keys <- date_keys(text)
  unique(lapply(keys, function(key) {
    sorted <- do.call(order, as.data.frame(key))
    cumsum(!duplicated(key[sorted, , drop = FALSE]))[order(sorted)]
  }))
}

# For each way to read the numbers in the labels, those numbers from the slowest to the fastest.
date_keys <- function(text) {
  months <- paste0("(?<![a-z])", tolower(month.abb), "[a-z]*")
  for (k in 1:12) text <- gsub(months[k], paste0(" #", k, " "), text, perl = TRUE)
  tokens <- regmatches(text, gregexpr("#?[0-9]+", text))
  k <- min(lengths(tokens))
  tokens <- do.call(rbind, lapply(tokens, \(x) c(x, rep("0", max(lengths(tokens)) - length(x)))))
  if (k == 0) {
    return(list())
  }
  parts <- array(as.double(sub("#", "", tokens)), dim(tokens))
  is_month <- apply(tokens, 2, \(x) all(startsWith(x, "#")))[seq_len(min(k, 3))]
  is_year <- apply(parts > 1000, 2, all)[seq_len(min(k, 3))]
  if (ncol(parts) > 3 && any(grepl("[ap]m\\b", text))) {
    parts[, 4] <- parts[, 4] %% 12 + 12 * grepl("pm\\b", text)
  }
  if (k < 3 || !any(is_month, is_year, grepl("^[0-9]+[-/.][0-9]+[-/.][0-9]", text))) {
    is_alike <- n_distinct(gsub("[#0-9]+|\\s", "", text)) == 1 & ncol(parts) == k
    is_clear <- any(is_year) | sum(apply(parts, 2, n_distinct) > 1) <= 1
    at <- c(order(!is_year, !is_month), seq_len(k)[-(1:3)])
    return(list(parts[, at, drop = FALSE])[is_alike && is_clear])
  }
  is_date <- \(at) all(parts[, at[2]] %in% 1:12, parts[, at[3]] %in% 1:31, !is_month[at[-2]])
  orders <- Filter(is_date, list(1:3, 3:1, c(3, 1, 2)))
  lapply(orders, \(at) parts[, c(at, seq_len(ncol(parts))[-(1:3)]), drop = FALSE])
}

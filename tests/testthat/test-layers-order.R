in_order <- function(values) {
  as_layers(values, is_ordered = TRUE)$layers
}

test_that("text is put in its true order, however it is spelt", {
  withr::local_locale(c(LC_TIME = "C"))
  times <- as.POSIXct("2016-10-20 09:30", "UTC") + 3600 * c(0, 4, 240, 500, 1900, 9000)
  formats <- c(
    "%d-%m-%Y", "%m/%d/%Y", "%d.%m.%Y", "%Y-%m-%d", "%Y/%m/%d", "%Y%m%d", "%d %b %Y", "%B %d, %Y",
    "%a %d %B %Y", "%m/%d/%y", "%d/%m/%Y %H:%M", "%m/%d/%Y %I:%M %p", "%Y-%m-%dT%H:%M:%SZ",
    "%b %Y", "%m/%Y", "%Y-%m", "W%U %Y"
  )
  spellings <- c(lapply(formats, \(format) unique(format(times, format))), list(
    c("0.25", "0.5", "0.75"), c("0,25", "0,5", "10"), c("-10", "-2", "1e1"),
    c("week 2", "week 10", "week 11"), c("Q4 2015", "Q1 2016", "Q2 2016")
  ))
  for (text in spellings) {
    expect_identical(expect_silent(in_order(rev(text))), text)
    expect_identical(quietly(levels(in_order(factor(text)))), text)
  }
  for (text in list(month.name, month.abb[9:12], c("Mon", "tues", "Wed.", "Friday"))) {
    expect_message(expect_identical(in_order(sort(text)), text), class = "essc_message_order")
  }
  expect_identical(as_layers(c("1/2/2016", "01/02/2016", "13/1/2016"), TRUE)$layer, c(2L, 2L, 1L))
  skip_if_not_installed("bit64")
  wide <- bit64::as.integer64(c(-7, -1, 0, 3))
  expect_identical(in_order(wide[c(4, 2, 3, 1)]), wide)
})

test_that("an order that is a guess, or against the calendar, is said", {
  unclear <- c("01/02/2016", "02/01/2016", "03/01/2016")
  expect_refusal(in_order(unclear), "input", "as.Date(")
  expect_length(expect_silent(as_layers(unclear, FALSE))$layers, 3)
  for (text in list(c("spring", "summer", "autumn"), c("1 Okt 2016", "1 Dez 2016", "1 Mai 2017"))) {
    expect_message(in_order(text), "in this order", class = "essc_message_order")
  }
  against <- c("25-11-2016", "20-10-2016", "30-10-2016")
  expect_warning(layers <- in_order(factor(against, against)), class = "essc_warning_order")
  expect_identical(levels(layers), against)
  school_year <- month.abb[c(9:12, 1:6)]
  expect_silent(in_order(factor(school_year, school_year)))
  edges <- igraph::as_data_frame(planted_graph())
  expect_warning(essc_layers(split(edges, rep_len(against, nrow(edges)))), "order given")
})

test_that("a split in dated layers is one split", {
  withr::local_seed(1)
  sizes <- list(c(60, 30), c(60, 30), rep(30, 3), rep(30, 3))
  dates <- c("20-10-2016", "30-10-2016", "10-11-2016", "25-11-2016")
  dated <- do.call(rbind, Map(function(sizes, t) {
    cbind(igraph::as_data_frame(igraph::sample_sbm(90, 0.02 + diag(0.4, length(sizes)), sizes)), t)
  }, sizes, dates))
  events <- essc_layers(dated, "t", ordered = TRUE)$events
  expect_identical(c(events$layer, events$event), c("10-11-2016", "split"))
  blank <- addNA(factor(replace(dated$t, 2, NA)))
  expect_refusal(quietly(essc_layers(dated[1:2], blank)), "input", "no `layer` at row 2")
  padded <- factor(rep_len(c("1", "1 "), nrow(dated)))
  expect_identical(levels(essc_layers(dated[1:2], padded)$layers), "1")
})

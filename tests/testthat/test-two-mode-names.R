# Rows 1 to 60 by columns 1 to 80, in two groups, with a line for each pair.
long_visits <- function() {
  withr::local_seed(1)
  chances <- ifelse(outer(rep(1:2, each = 30), rep(1:2, 40), "=="), 0.7, 0.02)
  as.data.frame(which(matrix(runif(4800), 60) < chances, TRUE))
}

two_mode <- function(long, ends = 1:2) silently(essc_two_mode(long, ends = ends))

test_that("a new row is not taken for the old column of its number", {
  long <- long_visits()
  fit <- essc(two_mode(long[long$row <= 50, ]), evidence = "likely")
  table <- augment(fit, newdata = two_mode(long))
  expect_identical(which(table$new), 51:60)
  expect_identical(table$community[51:60], rep(fit$membership[["40"]], 10))
  expect_identical(table$community[-(51:60)], unname(fit$membership))
  expect_identical(
    carry_over(list(101:103), fitted_places(fit, local_network(two_mode(long)), "")), list(111:113)
  )
})

test_that("rows and columns that are read as one kind are refused, and a mere edge list is not", {
  long <- long_visits()
  fit <- essc(two_mode(long[long$row <= 50, ]), evidence = "likely")
  expect_refusal(silently(predict(fit, long, ends = 1:2)), "mismatch", "essc_two_mode(newdata")
  named <- data.frame(from = paste0("r", long$row), to = paste0("c", long$col))
  fit <- essc(two_mode(named), evidence = "likely")
  for (same in list(named, two_mode(named, 2:1))) {
    expect_identical(silently(predict(fit, same))[names(fit$membership)], fit$membership)
  }
})

test_that("in layers a vertex is known by its side and its id", {
  long <- long_visits()
  result <- essc_layers(lapply(c(50, 50, 60, 60), \(last) two_mode(long[long$row <= last, ])))
  expect_equal(nrow(result$membership), 140)
  expect_true(all(apply(result$membership, 1, \(x) length(unique(na.omit(x)))) == 1))
  expect_identical(unname(result$degree["55", ] > 0), c(FALSE, FALSE, TRUE, TRUE))
  expect_true(all(result$degree["55 (column)", ] > 0))
  expect_equal(sum(result$fits[[1]]$side), 80)
})

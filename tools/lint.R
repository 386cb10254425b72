# Lints all R code. The namespace and testthat tell lintr which names exist.

library(testthat)
invisible(loadNamespace("essc"))
helpers <- attach(NULL, name = "test helpers")
invisible(source_test_helpers("tests/testthat", env = helpers))

folders <- c("R", "tests", "tools", "inst", "vignettes")
files <- dir(folders, "\\.R(md)?$", recursive = TRUE, full.names = TRUE)
files <- files[!startsWith(files, "tests/testthat/_problems/")]
lints <- lapply(setdiff(files, "R/extendr-wrappers.R"), lintr::lint)
for (found in lints[lengths(lints) > 0]) print(found)
cat(sum(lengths(lints)), "lints in", length(lints), "files\n")
quit(status = sum(lengths(lints)) > 0)

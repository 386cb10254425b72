# Runs the R tests on the installed package; an argument picks files by pattern.

# Some tests start R in another folder, where a relative R_LIBS would lead nowhere.
Sys.setenv(R_LIBS = paste(.libPaths(), collapse = .Platform$path.sep))

filter <- commandArgs(trailingOnly = TRUE)
results <- as.data.frame(testthat::test_dir(
  "tests/testthat",
  filter = if (length(filter) > 0) filter[1],
  package = "essc", load_package = "installed", reporter = "check", stop_on_failure = FALSE
))
failed <- sum(results$failed, results$error)
cat(sum(results$passed), "passed,", failed, "failed,", sum(results$skipped), "skipped\n")
quit(status = failed > 0)

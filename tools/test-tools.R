# Tests of the build scripts, which are not part of the installed package.

library(testthat)

rscript <- function(...) {
  command <- file.path(R.home("bin"), "Rscript")
  output <- suppressWarnings(system2(command, shQuote(c(...)), stdout = TRUE, stderr = TRUE))
  list(ok = is.null(attr(output, "status")), text = paste(output, collapse = "\n"))
}

stand_in <- function(path, command) {
  dir.create(dirname(path), showWarnings = FALSE, recursive = TRUE)
  writeLines(c("#!/bin/sh", command), path)
  Sys.chmod(path, "755")
}

# Configures a copy of the package as on Windows, with a stand-in Rust that has these targets.
configure_windows <- function(platform, targets, copy = withr::local_tempdir()) {
  for (folder in c("src", "bin", targets)) dir.create(file.path(copy, folder))
  file.copy(c("DESCRIPTION", "tools"), copy, recursive = TRUE)
  file.copy("src/Makevars.win.in", file.path(copy, "src"))
  withr::local_dir(copy)
  for (tool in c("bin/rustc", "bin/cargo")) {
    stand_in(tool, "if [ $1 = --version ]; then echo 9.0.0; else echo $4; fi")
  }
  withr::local_path("bin")
  result <- rscript(
    "-e", ".Platform$OS.type <- 'windows'", "-e", paste0("R.version$platform <- '", platform, "'"),
    "-e", "source('tools/config.R')"
  )
  c(result, configured = file.exists("src/Makevars.win"))
}

test_that("on Windows, configure asks for the Rust target that R needs", {
  targets <- c(x86_64 = "x86_64-pc-windows-gnu", aarch64 = "aarch64-pc-windows-gnullvm")
  for (platform in names(targets)) {
    without <- configure_windows(platform, "x86_64-pc-windows-msvc")
    expect_false(without$ok || without$configured)
    expect_match(without$text, paste("rustup target add", targets[[platform]]), fixed = TRUE)
    expect_true(configure_windows(platform, targets[[platform]])$configured)
  }
})

test_that("on Windows, make finds rustup's cargo in a profile that has a drive letter", {
  copy <- withr::local_tempdir()
  configure_windows("x86_64", "x86_64-pc-windows-gnu", copy)
  withr::local_dir(file.path(copy, "src"))
  stand_in("c/Users/Ann Lee/.cargo/bin/cargo", "touch built")
  stand_in("rtools/cygpath", r"(printf '%s\n' "$PWD/c${2#C:}" | tr '\\' /)")
  # Only these are in the path, so that the system's own cargo is not.
  file.symlink(Sys.which(c("make", "mkdir", "touch", "tr")), "rtools")
  withr::local_envvar(USERPROFILE = r"(C:\Users\Ann Lee)", PATH = normalizePath("rtools"))
  system2("make", c("-f", "Makevars.win", "rust_build"), stdout = FALSE, stderr = FALSE)
  expect_true(file.exists("built"))
})

test_that("every crate gets a notice, or the release stops", {
  folder <- withr::local_tempdir()
  credit <- function(name, repository) {
    crate <- list(
      name = name, version = "1.0.0", source = "registry", license = "MIT",
      repository = repository, manifest_path = file.path(folder, name, "Cargo.toml")
    )
    metadata <- file.path(folder, "crates.json")
    jsonlite::write_json(list(packages = list(crate)), metadata, auto_unbox = TRUE)
    rscript("tools/credits.R", metadata, folder)
  }
  notices <- \() readLines(file.path(folder, "COPYRIGHTS"))
  dir.create(file.path(folder, "own"))
  writeLines("Copyright Somebody", file.path(folder, "own", "LICENSE-MIT"))
  credit("own", "owner/own")
  expect_true("Copyright Somebody" %in% notices())
  credit("extendr-api", "extendr/extendr")
  expect_true(all(readLines("tools/notices/extendr") %in% notices()))
  bare <- credit("bare", "owner/bare")
  expect_false(bare$ok)
  expect_match(bare$text, "tools/notices/bare", fixed = TRUE)
})

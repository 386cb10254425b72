# Writes src/Makevars, or src/Makevars.win, from its template.

source("tools/msrv.R")

# A release tarball carries its crates and builds with a cargo home of its own.
# A git checkout has none, and gets them as the user's cargo is set up to.
vendored <- file.exists("src/rust/vendor.tar.xz")
offline_flags <- paste(
  "--offline",
  "--config 'source.crates-io.replace-with=\"vendored\"'",
  "--config 'source.vendored.directory=\"rust/vendor\"'"
)

# Developers set this to a folder that keeps compiled crates between installs.
kept <- Sys.getenv("ESSC_TARGET_DIR")

arm <- grepl("aarch64", R.version$platform)
values <- c(
  CARGO_ENV = if (vendored) "CARGO_HOME=\"$(CURDIR)/.cargo\"" else "",
  CARGO_FLAGS = if (vendored) offline_flags else "",
  TARGET_DIR = if (nzchar(kept)) kept else "rust/target",
  CLEAN_TARGET = if (nzchar(kept)) "" else "rust/target",
  WINDOWS_TARGET = if (arm) "aarch64-pc-windows-gnullvm" else "x86_64-pc-windows-gnu"
)

makevars <- if (.Platform$OS.type == "windows") "src/Makevars.win" else "src/Makevars"
lines <- readLines(paste0(makevars, ".in"))
for (name in names(values)) {
  lines <- gsub(paste0("@", name, "@"), values[[name]], lines, fixed = TRUE)
}
# Binary mode keeps Unix line endings on Windows.
writeBin(charToRaw(paste0(lines, "\n", collapse = "")), makevars)

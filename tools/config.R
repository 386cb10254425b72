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

is_windows <- .Platform$OS.type == "windows"
arm <- grepl("aarch64", R.version$platform)
windows_target <- if (arm) "aarch64-pc-windows-gnullvm" else "x86_64-pc-windows-gnu"

# rustup installs only the target for Microsoft's linker, and R links with that of Rtools.
if (is_windows) {
  target_folder <- ask_rust("rustc", c("--print", "target-libdir", "--target", windows_target))
  if (is.na(target_folder) || !dir.exists(target_folder)) {
    message(
      "\nessc needs Rust's ", windows_target, " target to build. In a terminal, run\n",
      "  rustup target add ", windows_target, "\n",
      "Then install essc again.\n"
    )
    quit(status = 1)
  }
}

values <- c(
  CARGO_ENV = if (vendored) "CARGO_HOME=\"$(CURDIR)/.cargo\"" else "",
  CARGO_FLAGS = if (vendored) offline_flags else "",
  TARGET_DIR = if (nzchar(kept)) kept else "rust/target",
  CLEAN_TARGET = if (nzchar(kept)) "" else "rust/target",
  WINDOWS_TARGET = windows_target
)

makevars <- if (is_windows) "src/Makevars.win" else "src/Makevars"
lines <- readLines(paste0(makevars, ".in"))
for (name in names(values)) {
  lines <- gsub(paste0("@", name, "@"), values[[name]], lines, fixed = TRUE)
}
# Binary mode keeps Unix line endings on Windows.
writeBin(charToRaw(paste0(lines, "\n", collapse = "")), makevars)

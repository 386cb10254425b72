# Stops the installation unless Rust is present and as new as DESCRIPTION asks.

requirements <- read.dcf("DESCRIPTION", "SystemRequirements")
needed <- sub(".*rustc \\(>= ([0-9.]+)\\).*", "\\1", requirements)

# Graphical R sessions often lack rustup's folder in their path.
home <- Sys.getenv(if (.Platform$OS.type == "windows") "USERPROFILE" else "HOME")
rustup_bin <- file.path(home, ".cargo", "bin")
Sys.setenv(PATH = paste(Sys.getenv("PATH"), rustup_bin, sep = .Platform$path.sep))

refuse <- function(problem) {
  message(
    "\nessc needs Rust ", needed, " or newer to build, but ", problem, ".\n",
    "  Any system:  install it from https://rustup.rs, or run `rustup update`\n",
    "  Debian 12:   apt install rustc-web cargo-web\n",
    "  Debian 13:   apt install rustc cargo\n",
    "  Fedora:      dnf install rust cargo\n",
    "  macOS:       brew install rust\n",
    "Then restart R and install essc again.\n"
  )
  quit(status = 1)
}

# The first line that a tool prints, which is UTF-8 on every system, or NA if it fails.
ask_rust <- function(tool, arguments) {
  line <- tryCatch(
    system2(tool, arguments, stdout = TRUE, stderr = FALSE)[1],
    condition = function(problem) NA_character_
  )
  Encoding(line) <- "UTF-8"
  line
}

for (tool in c("rustc", "cargo")) {
  banner <- ask_rust(tool, "--version")
  found <- regmatches(banner, regexpr("[0-9]+\\.[0-9]+\\.[0-9]+", banner))
  if (length(found) == 0) refuse(paste(tool, "was not found"))
  if (numeric_version(found) < needed) refuse(paste("this is", tool, found))
  message("Using ", banner)
}

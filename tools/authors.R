# Credits the crates listed by `cargo metadata`. Arguments: that JSON file, and
# the file to write.

paths <- commandArgs(trailingOnly = TRUE)
crates <- Filter(\(crate) !is.null(crate$source), jsonlite::read_json(paths[1])$packages)
credit <- function(crate) {
  authors <- trimws(sub("<.*", "", unlist(crate$authors)))
  if (length(authors) == 0) authors <- paste("The", crate$name, "developers")
  title <- paste0(crate$name, " ", crate$version, " (", crate$license, ")")
  c("", title, strwrap(toString(authors), 80, indent = 2, exdent = 2))
}
writeLines(c(
  "essc is written by the essc developers.",
  "",
  "Its source tarball bundles these Rust crates in src/rust/vendor.tar.xz, where",
  "each has its licence and copyright notices.",
  unlist(lapply(crates, credit))
), paths[2], useBytes = TRUE)

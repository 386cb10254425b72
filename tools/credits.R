# Writes AUTHORS and COPYRIGHTS for the crates listed by `cargo metadata`.
# Arguments: that JSON file, and the folder to write in.

paths <- commandArgs(trailingOnly = TRUE)
crates <- Filter(\(crate) !is.null(crate$source), jsonlite::read_json(paths[1])$packages)
write_to <- \(file, ...) writeLines(c(...), file.path(paths[2], file), useBytes = TRUE)

credit <- function(crate) {
  authors <- trimws(sub("<.*", "", unlist(crate$authors)))
  if (length(authors) == 0) authors <- paste("The contributors to", c(crate$repository, "it")[1])
  title <- paste0(crate$name, " ", crate$version, " (", crate$license, ")")
  c("", title, strwrap(toString(authors), 80, indent = 2, exdent = 2))
}

# A crate published without its licence gets that of its repository, kept in tools/notices.
notice_files <- function(crate) {
  pattern <- "^(licen[cs]e|unlicense|copying|copyright|notice)"
  files <- dir(dirname(crate$manifest_path), pattern, ignore.case = TRUE, full.names = TRUE)
  files <- c(files[!dir.exists(files)], dir(files, full.names = TRUE))
  if (length(files) > 0) {
    return(sort(files, method = "radix"))
  }
  kept <- file.path("tools/notices", basename(c(crate$repository, crate$name)[1]))
  if (!file.exists(kept)) {
    stop(crate$name, " has no licence text. Copy that of its repository to ", kept, call. = FALSE)
  }
  kept
}

files <- lapply(crates, notice_files)
owners <- rep(vapply(crates, \(crate) paste(crate$name, crate$version), ""), lengths(files))
texts <- lapply(unlist(files), \(file) trimws(readLines(file, warn = FALSE), "right"))
# Many crates have the same text, laid out differently.
words <- vapply(texts, \(text) trimws(gsub("\\s+", " ", paste(text, collapse = " "))), "")
notice <- function(k) {
  holders <- strwrap(toString(unique(owners[words == words[k]])), 80)
  c("", strrep("=", 80), holders, strrep("-", 80), texts[[k]])
}

write_to(
  "AUTHORS",
  "essc is written by the essc developers.",
  "",
  "Its source tarball bundles these Rust crates in src/rust/vendor.tar.xz. Their",
  "licences and copyright notices are in the file COPYRIGHTS, beside this one.",
  unlist(lapply(crates, credit))
)
write_to(
  "COPYRIGHTS",
  "The licences and copyright notices of the Rust crates that essc bundles. Each",
  "text follows the names of the crates that it belongs to. A crate published",
  "without a licence text has that of its repository. The file AUTHORS says where",
  "a crate offers a choice of licences.",
  unlist(lapply(which(!duplicated(words)), notice))
)

# Writes R/extendr-wrappers.R from the compiled library named on the command line.

library_path <- commandArgs(trailingOnly = TRUE)[1]
make <- getNativeSymbolInfo("wrap__make_essc_wrappers", dyn.load(library_path))
wrappers <- strsplit(.Call(make, TRUE, "essc"), "\n+")[[1]]
header <- "# Generated from src/rust/bindings by tools/document.sh. Do not edit."
writeLines(c(header, "", wrappers), "R/extendr-wrappers.R")

# Writes the R wrappers of src/essc.so to the file named on the command line.

make <- getNativeSymbolInfo("wrap__make_essc_wrappers", dyn.load("src/essc.so"))
wrappers <- strsplit(.Call(make, TRUE, "essc"), "\n+")[[1]]
header <- "# Generated from src/rust/bindings by tools/document.sh. Do not edit."
writeLines(c(header, "", wrappers), commandArgs(trailingOnly = TRUE)[1])

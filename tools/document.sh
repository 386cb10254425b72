#!/bin/sh
# Regenerates R/extendr-wrappers.R, NAMESPACE and man/, and installs the result
# in .cache/library.
. "$(dirname "$0")/common.sh"

quietly R CMD INSTALL --libs-only --no-test-load .
Rscript tools/wrappers.R src/essc.so
quietly Rscript -e 'roxygen2::roxygenise(load_code = \(path) pkgload::load_all(path, compile = FALSE)$env)'
cat .cache/last.log
quietly R CMD INSTALL .

#!/bin/sh
# Regenerates R/extendr-wrappers.R, NAMESPACE and man/, and installs the result.
. "$(dirname "$0")/common.sh"
. tools/setup.sh

need_r
need_r_packages roxygen2 pkgbuild pkgload
need_rust

quietly R CMD INSTALL --library=.cache/library --libs-only --no-test-load .
Rscript tools/wrappers.R R/extendr-wrappers.R
Rscript -e 'roxygen2::roxygenise(load_code = \(path) pkgload::load_all(path, compile = FALSE)$env)'
install_essc

#!/bin/sh
# Makes essc_VERSION.tar.gz, with its crates vendored and credited.
. "$(dirname "$0")/common.sh"
. tools/setup.sh

need_r
need_r_packages $R_SUGGESTS jsonlite
need_rust
need_command pandoc pandoc
need_command xz xz-utils
need_command git git

stage="$ROOT/.cache/release/essc"
rm -rf "$stage"
mkdir -p "$stage"
git ls-files --cached --others --exclude-standard | tar -cf - --ignore-failed-read -T - | tar -xf - -C "$stage"

step "Vendoring the crates"
cd "$stage/src/rust"
# The Rust tests stay out of the tarball, and so do the crates that only they use.
sed '/^# Keep this table last/,$d' core/Cargo.toml >core/Cargo.cut
mv core/Cargo.cut core/Cargo.toml
rm -r core/tests
quietly cargo vendor vendor
cargo metadata --format-version 1 --locked >"$ROOT/.cache/release/crates.json"
tar -cJf vendor.tar.xz --no-xattrs vendor
rm -r vendor
cd "$ROOT"
Rscript tools/credits.R .cache/release/crates.json inst
cp inst/AUTHORS inst/COPYRIGHTS "$stage/inst"

step "Building the tarball and its vignettes"
# R CMD build compiles a copy in a temporary folder, away from .cache.
unset ESSC_TARGET_DIR CARGO_TARGET_DIR
quietly R CMD build "$stage"
ls -l essc_*.tar.gz

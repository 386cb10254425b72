#!/bin/sh
# Sets up, then runs the linters, the Rust tests and the R tests.
. "$(dirname "$0")/common.sh"
. tools/setup.sh

need_r
need_r_packages $R_SUGGESTS jsonlite lintr
need_rust
need_rust_linters

step "rustfmt, cargo check and clippy"
cd src/rust
cargo fmt --all --check
cargo check --quiet --locked --workspace
# Told the oldest Rust, clippy refuses calls that are newer. Rewriting its file would rebuild all.
export CLIPPY_CONF_DIR="$ROOT/.cache/clippy-1.$RUST_MINOR"
if [ ! -f "$CLIPPY_CONF_DIR/clippy.toml" ]; then
  mkdir -p "$CLIPPY_CONF_DIR"
  echo "msrv = \"1.$RUST_MINOR\"" >"$CLIPPY_CONF_DIR/clippy.toml"
fi
cargo clippy --quiet --locked --workspace --all-targets -- -D warnings

step "Rust tests"
cargo test --quiet --locked --package essc-core
cd "$ROOT"

install_essc

step "Generated wrappers"
Rscript tools/wrappers.R .cache/wrappers.R
diff R/extendr-wrappers.R .cache/wrappers.R || {
  echo "R/extendr-wrappers.R is out of date. Run: sh tools/document.sh" >&2
  exit 1
}

step "lintr"
Rscript tools/lint.R

step "Tests of the build scripts"
Rscript tools/test-tools.R

step "R tests"
NOT_CRAN=true Rscript tools/test.R

# Sourced after common.sh. Each `need_*` installs what is missing on Debian or Ubuntu,
# and names it anywhere else.

# The packages in a field of DESCRIPTION. R may not be there yet to read it.
packages_in() {
  awk -v field="$1:" '/^[^ \t]/ { inside = sub("^" field, "") } inside' DESCRIPTION |
    tr '\n,' '  ' | sed 's/([^)]*)//g'
}

RUST_MINOR=$(sed -n 's/.*rustc (>= 1\.\([0-9]*\)).*/\1/p' DESCRIPTION)
R_VERSION=$(sed -n 's/.* R (>= \([0-9.]*\)).*/\1/p' DESCRIPTION)
R_IMPORTS=$(packages_in Imports)
R_SUGGESTS=$(packages_in Suggests)

has() {
  command -v "$1" >/dev/null 2>&1
}

give_up() {
  echo "Missing: $*. Please install it and run this again." >&2
  exit 1
}

# apt_get WHAT ARGUMENT...: runs apt-get, or gives up on WHAT.
apt_get() {
  what=$1
  shift
  has apt-get || give_up "$what"
  as_root=""
  if [ "$(id -u)" -ne 0 ]; then
    has sudo || give_up "$what"
    as_root=sudo
  fi
  if [ -z "${APT_UPDATED:-}" ]; then
    quietly $as_root apt-get update || give_up "$what"
    APT_UPDATED=yes
  fi
  quietly $as_root env DEBIAN_FRONTEND=noninteractive apt-get "$@" || give_up "$what"
}

# install WHAT PACKAGE...
install() {
  what=$1
  shift
  if has apt-get; then echo "Installing $what: apt-get install $*"; fi
  apt_get "$what" install --yes --no-install-recommends "$@"
}

# need_command COMMAND PACKAGE
need_command() {
  has "$1" || install "$1" "$2"
}

absent_r_packages() {
  Rscript -e 'cat(Filter(function(p) !nzchar(system.file(package = p)), commandArgs(TRUE)))' "$@"
}

need_r_packages() {
  absent=$(absent_r_packages "$@")
  [ -n "$absent" ] || return 0
  install "the R packages $absent" $(printf 'r-cran-%s\n' $absent | tr '[:upper:]' '[:lower:]')
  absent=$(absent_r_packages "$@")
  [ -z "$absent" ] || give_up "the R packages $absent"
}

need_r() {
  if ! has Rscript || ! has make || ! has cc; then install "R and its build tools" r-base-dev; fi
  Rscript -e "quit(status = getRversion() < '$R_VERSION')" || give_up "R $R_VERSION or newer"
  need_r_packages $R_IMPORTS
}

# Reads a version such as 1.85.0, and succeeds if it is new enough.
is_new_rust() {
  minor=$(sed -n 's/^[^0-9]*1\.\([0-9]*\)\..*/\1/p' | head -n 1)
  [ "${minor:-0}" -ge "$RUST_MINOR" ]
}

has_rust() {
  has cargo && rustc --version 2>/dev/null | is_new_rust
}

# Debian 12 calls its newer Rust rustc-web, and Ubuntu calls it rustc-1.NN.
find_rust_suffix() {
  apt_get "Rust 1.$RUST_MINOR or newer (https://rustup.rs)" check
  for suffix in "" -web $(apt-cache pkgnames rustc-1. | sed -n 's/^rustc\(-1\.[0-9]*\)$/\1/p' | sort); do
    if LC_ALL=C apt-cache policy "rustc$suffix" | grep Candidate | is_new_rust; then return 0; fi
  done
  give_up "Rust 1.$RUST_MINOR or newer (https://rustup.rs)"
}

use_ubuntu_rust() {
  for folder in /usr/lib/rust-1.*/bin; do
    if ! has_rust && [ -d "$folder" ]; then PATH="$folder:$PATH"; fi
  done
}

need_rust() {
  use_ubuntu_rust
  if has_rust; then return 0; fi
  if has rustup; then give_up "Rust 1.$RUST_MINOR or newer (run: rustup update)"; fi
  find_rust_suffix
  install Rust "rustc$suffix" "cargo$suffix" ca-certificates
  use_ubuntu_rust
  has_rust || give_up "Rust 1.$RUST_MINOR or newer (https://rustup.rs)"
}

need_rust_linters() {
  if cargo fmt --version >/dev/null 2>&1 && cargo clippy --version >/dev/null 2>&1; then return 0; fi
  if has rustup; then
    echo "Installing rustfmt and clippy: rustup component add rustfmt clippy"
    rustup component add rustfmt clippy
  else
    find_rust_suffix
    install "rustfmt and clippy" "rustfmt$suffix" "rust$suffix-clippy"
  fi
}

# install_essc [LIBRARY [OPTION...]]
install_essc() {
  into=${1:-.cache/library}
  [ $# -eq 0 ] || shift
  step "Installing essc in $into (the first build takes a minute or two)"
  quietly R CMD INSTALL --library="$into" "$@" .
}

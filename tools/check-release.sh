#!/bin/sh
# Makes the tarball, and tries it and the git repository as CRAN and users would.
. "$(dirname "$0")/common.sh"
. tools/setup.sh

sh tools/release.sh
need_rust
need_r_packages remotes
need_command qpdf qpdf
need_command checkbashisms devscripts

tarball="$ROOT/essc_$(sed -n 's/^Version: //p' DESCRIPTION).tar.gz"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
R_LIBS=$USER_LIBS
unset ESSC_TARGET_DIR CARGO_TARGET_DIR ESSC_DATA NOT_CRAN
mkdir cargo-home from-tarball from-git

# Runs a command with an empty cargo home and, where the system allows, no network.
offline() {
  if unshare --net true 2>/dev/null; then set -- unshare --net "$@"; fi
  CARGO_HOME="$work/cargo-home" CARGO_NET_OFFLINE=true "$@"
}

knit_report() {
  cp "$ROOT/tools/report.Rmd" .
  R_LIBS="$work/$1:$R_LIBS" quietly Rscript -e 'rmarkdown::render("report.Rmd")'
  grep "ESSC fit" report.html
  rm report.html
}

step "install.packages() on the tarball, offline"
quietly offline Rscript -e 'install.packages(commandArgs(TRUE), "from-tarball", repos = NULL)' "$tarball"
test -d from-tarball/essc
test -z "$(ls -A cargo-home)"
knit_report from-tarball

step "remotes::install_git() on the last commit"
quietly Rscript -e 'remotes::install_git(commandArgs(TRUE), git = "external",
  lib = "from-git", dependencies = FALSE, force = TRUE)' "file://$ROOT"
test -d from-git/essc
knit_report from-git

step "R CMD check --as-cran, offline"
# These checks ask servers, and the PDF manual needs LaTeX.
export _R_CHECK_CRAN_INCOMING_REMOTE_=false _R_CHECK_SYSTEM_CLOCK_=false
# A busy machine must not fail the check by making an example slow.
export _R_CHECK_EXAMPLE_TIMING_THRESHOLD_=30
if [ "$(locale charmap)" != UTF-8 ]; then export LC_ALL=C.UTF-8; fi
offline R CMD check --as-cran --no-manual "$tarball" || true

# One note is not ours to mend: Debian's Rust links in megabytes of its own debug
# symbols, and CRAN does not let a package strip them.
expected="Status: OK"
if grep -q 'installed package size \.\.\. NOTE' essc.Rcheck/00check.log; then expected="Status: 1 NOTE"; fi
if ! grep -qx "$expected" essc.Rcheck/00check.log; then
  cat essc.Rcheck/00install.out essc.Rcheck/tests/*.fail >&2 || true
  exit 1
fi

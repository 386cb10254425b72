#!/bin/sh
# Runs the R tests on a newer R than Debian's, with its packages from conda-forge.
# Needs micromamba. An argument picks test files by pattern.
. "$(dirname "$0")/common.sh"
. tools/setup.sh

CONDA_R=4.5
stack=".cache/conda-r$CONDA_R"
prefix="$ROOT/$stack/env"

has micromamba || give_up micromamba
need_rust

# Packages and crates that were compiled for another R must stay out of sight.
mkdir -p "$stack/library"
export R_LIBS="$ROOT/$stack/library" R_LIBS_USER=NULL R_LIBS_SITE=NULL
export R_ENVIRON_USER=/dev/null R_PROFILE_USER=/dev/null R_MAKEVARS_USER=/dev/null
export ESSC_TARGET_DIR="../$stack/target" CARGO_TARGET_DIR="$ROOT/$stack/target"

# from_conda_forge create|install PACKAGE...
# Left free, the solver may take an old sqlite, which overwrites the library that spdep needs.
from_conda_forge() {
  echo "Installing in $stack/env: micromamba $*"
  quietly micromamba "$@" "r-base=$CONDA_R" "sqlite>=3.40" --yes --prefix "$prefix" \
    --override-channels --channel conda-forge
}

# The functions of setup.sh call these too, and so work on the environment.
R() {
  micromamba run --prefix "$prefix" R "$@"
}

Rscript() {
  micromamba run --prefix "$prefix" Rscript "$@"
}

step "R $CONDA_R from conda-forge"
[ -x "$prefix/bin/Rscript" ] || from_conda_forge create
absent=$(absent_r_packages $R_IMPORTS $R_SUGGESTS)
if [ -n "$absent" ]; then
  from_conda_forge install $(printf 'r-%s\n' $absent | tr '[:upper:]' '[:lower:]')
fi
# A package that is there but cannot be loaded would only make its tests skip.
quietly Rscript -e 'for (name in commandArgs(TRUE)) loadNamespace(name)' $R_IMPORTS $R_SUGGESTS
Rscript -e 'writeLines(R.version.string)
  for (name in c("igraph", "ggplot2")) writeLines(paste(name, packageVersion(name)))'

# The object files in src belong to one R, so none is reused or left behind.
install_essc "$stack/library" --preclean --clean

step "R tests on R $CONDA_R"
export NOT_CRAN=true
Rscript tools/test.R "$@"

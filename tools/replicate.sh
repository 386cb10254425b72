#!/bin/sh
# Recomputes inst/replication/results. Run it again to resume after an interruption.
# An argument names a folder that holds the published files, in place of a download.
. "$(dirname "$0")/common.sh"
. tools/setup.sh

need_r
need_r_packages $R_SUGGESTS digest
need_rust
python3 -c 'import scipy' 2>/dev/null || /usr/bin/python3 -c 'import scipy' 2>/dev/null ||
  install "Python with SciPy, to read a MATLAB file" python3-scipy
python3 -c 'import leidenalg' 2>/dev/null || {
  echo "The study of layers needs its peer. Run: python3 -m pip install leidenalg" >&2
  exit 1
}
install_essc

export ESSC_DATA="$ROOT/.cache/data"
step "Preparing the published networks"
Rscript inst/replication/prepare-data.R "$@"
step "Running the studies"
Rscript inst/replication/run.R

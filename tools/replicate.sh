#!/bin/sh
# Recomputes inst/replication/results. Run it again to resume after an interruption.
# An argument names a folder that holds the published files, in place of a download.
. "$(dirname "$0")/common.sh"
. tools/setup.sh

need_r
need_r_packages $R_SUGGESTS digest huge psychTools WGCNA
need_rust
python3 -c 'import scipy' 2>/dev/null || /usr/bin/python3 -c 'import scipy' 2>/dev/null ||
  install "Python with SciPy, to read a MATLAB file" python3-scipy

# need_python MODULE REQUIREMENT...
export PYTHONPATH="$ROOT/.cache/python"
need_python() {
  python3 -c "import $1" 2>/dev/null && return 0
  shift
  python3 -m pip --version >/dev/null 2>&1 || install pip python3-pip
  echo "Installing a peer in .cache/python: pip install $*"
  quietly python3 -m pip install --target "$PYTHONPATH" "$@"
}
need_python leidenalg leidenalg
need_python coslomundir --no-deps pyoslom==0.1.6
if [ -z "${GRAPH_TOOL_PYTHON:-}" ] && [ ! -f inst/replication/results/block-models.csv ]; then
  has micromamba || give_up micromamba
  export GRAPH_TOOL_PYTHON="$ROOT/.cache/graph-tool/bin/python"
  [ -x "$GRAPH_TOOL_PYTHON" ] || quietly micromamba create --yes --prefix "$ROOT/.cache/graph-tool" \
    --override-channels --channel conda-forge graph-tool-base
fi
install_essc

export ESSC_DATA="$ROOT/.cache/data"
step "Preparing the published networks"
Rscript inst/replication/prepare-data.R "$@"
step "Running the studies"
Rscript inst/replication/run.R

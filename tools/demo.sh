#!/bin/sh
# Sets up, installs essc and runs it on a generated network.
. "$(dirname "$0")/common.sh"
. tools/setup.sh

need_r
need_rust
install_essc
step "A network with planted communities, overlap and background"
Rscript tools/demo.R
printf '\nTo use this copy:  R_LIBS="%s/.cache/library" R\n' "$ROOT"

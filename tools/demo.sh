#!/bin/sh
# Sets up, installs essc and runs it on a generated network.
. "$(dirname "$0")/common.sh"
. tools/setup.sh

need_r
need_rust

# The demo installs where R will look; the other scripts keep to .cache/library.
R_LIBS=$USER_LIBS
library=$(Rscript -e 'usable <- Filter(\(path) file.access(path, 2) == 0, .libPaths())
  cat(c(usable, path.expand(Sys.getenv("R_LIBS_USER")))[1])')
mkdir -p "$library"
install_essc "$library"

step "A network with planted communities, overlap and background"
Rscript tools/demo.R

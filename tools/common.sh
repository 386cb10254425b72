# Sourced by the other scripts: moves to the project's root, and keeps compiled
# crates and the development copy of the package in .cache.
set -eu
cd "$(dirname "$0")/.."
ROOT=$(pwd)
PATH="$PATH:$HOME/.cargo/bin"
mkdir -p .cache/library
USER_LIBS=${R_LIBS:-}
export R_LIBS="$ROOT/.cache/library${USER_LIBS:+:$USER_LIBS}"
# make cannot take a path with spaces, so this one is relative to src.
export ESSC_TARGET_DIR="../.cache/target"
export CARGO_TARGET_DIR="$ROOT/.cache/target"

step() {
  printf '\n== %s\n' "$*"
}

# Runs a command, and shows its output only if it fails.
quietly() {
  "$@" >"$ROOT/.cache/last.log" 2>&1 || {
    cat "$ROOT/.cache/last.log" >&2
    return 1
  }
}

# The networks that some tests use, which are skipped without them.
if [ -z "${ESSC_DATA:-}" ] && [ -d ../shared/data ]; then ESSC_DATA=../shared/data; fi
case "${ESSC_DATA:=.cache/data}" in
  /*) ;;
  *) ESSC_DATA="$ROOT/$ESSC_DATA" ;;
esac
export ESSC_DATA

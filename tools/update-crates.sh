#!/bin/sh
# Updates Cargo.lock to the newest crates that the Rust version in DESCRIPTION can build.
# Arguments go to `cargo update`.
. "$(dirname "$0")/common.sh"
. tools/setup.sh

need_rust

# Cargo reads that version only from a manifest, so it works on a copy that has it.
copy="$ROOT/.cache/update"
rm -rf "$copy"
mkdir "$copy"
tar -cf - -C src/rust --exclude=./target . | tar -xf - -C "$copy"
for manifest in src/rust/*/Cargo.toml; do
  awk -v version="1.$RUST_MINOR" '{ print } $0 == "[package]" { print "rust-version = \"" version "\"" }' \
    "$manifest" >"$copy/${manifest#src/rust/}"
done
CARGO_RESOLVER_INCOMPATIBLE_RUST_VERSIONS=fallback cargo update --manifest-path "$copy/Cargo.toml" "$@"
cp "$copy/Cargo.lock" src/rust/Cargo.lock

#!/usr/bin/env bash
# Writes the reference pages from the program's own tables. A test fails when they are out of date.
set -euo pipefail
cd "$(dirname "$0")/.."

# page FILE TITLE INTRODUCTION ARGUMENT...
# FILE is replaced only once the program has succeeded.
page() {
  {
    printf '# %s\n\n%s\n\n' "$2" "$3"
    cargo run --release --quiet -- --lang en "${@:4}"
  } > "$1.new"
  mv "$1.new" "$1"
}

page docs/functions.md Functions \
  'The functions of the [formula language](profiles.md#formulas). This page is what `lastro eval --functions` prints.' \
  eval --functions
page docs/commands.md Commands \
  'This page is what `lastro man --markdown` prints. Add `--lang pt` for Portuguese.' \
  man --markdown

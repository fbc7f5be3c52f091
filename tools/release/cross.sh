#!/usr/bin/env bash
# cross.sh TARGET ARGUMENT...: `cargo rustc --release` for another platform, into target/cross.
#
# It uses a Rust target that is already installed. Otherwise it has Debian's Rust compile the standard library too.
set -euo pipefail
cd "$(dirname "$0")/../.."
target=$1
shift

common=(rustc --locked --release --config tools/release/profile.toml --target "$target" --target-dir target/cross)
if [[ -d "$(rustc --print sysroot)/lib/rustlib/$target" ]]; then
  exec cargo "${common[@]}" "$@"
fi
export RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22
library=std,panic_unwind
[[ $target == wasm32-* ]] && library=std,panic_abort
exec /usr/bin/cargo "-Zbuild-std=$library" "${common[@]}" "$@"

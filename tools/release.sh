#!/usr/bin/env bash
# Makes the page, the Linux program and the Windows program in dist/, and then tests them.
#
# It runs on Debian 12 for x86-64, and as root installs what it lacks. `--no-tests` only makes the files.
set -euo pipefail
cd "$(dirname "$0")/.."

packages=(gcc-mingw-w64-x86-64 lld-22 zip unzip zstd python3 wine wine64 chromium nodejs npm)
for target in wasm32-unknown-unknown x86_64-pc-windows-gnu; do
  [[ -d "$(rustc --print sysroot)/lib/rustlib/$target" ]] || packages+=(rustc-web cargo-web rust-web-src rust-web-llvm)
done
lacking=()
for package in "${packages[@]}"; do
  command -v "${package/nodejs/node}" >/dev/null || dpkg -s "$package" 2>/dev/null | grep "^Status: .* ok installed" >/dev/null ||
    lacking+=("$package")
done
if ((${#lacking[@]})); then
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${lacking[@]}"
fi
npm install --silent --ignore-scripts --prefix tools/browser

cargo rustc --locked --release --config tools/release/profile.toml --target-dir target/cross --bin lastro \
  -- -L tools/release/unwinder
tools/release/cross.sh wasm32-unknown-unknown --lib --crate-type cdylib --no-default-features --features web \
  -- -C link-arg=-zstack-size=16777216
tools/release/cross.sh x86_64-pc-windows-gnu --bin lastro

rm -rf dist target/bindings
mkdir dist
cargo run --locked --manifest-path tools/release/glue/Cargo.toml --example glue --target-dir target/glue -- \
  target/cross/wasm32-unknown-unknown/release/lastro.wasm target/bindings
target/cross/release/lastro new target/bindings/case --profile arsesp-2024 --example >/dev/null
target/cross/release/lastro build target/bindings/case --no-commit >/dev/null
python3 tools/release/page.py target/bindings target/bindings/case/outputs/nota-tecnica.pdf \
  "$(cargo pkgid | sed 's/.*[@#]//')" dist/verificador.html
tar --create --gzip --owner=0 --group=0 --file dist/lastro-linux-x86_64.tar.gz LICENSE-* -C target/cross/release lastro
zip --quiet --junk-paths dist/lastro-windows-x86_64.zip target/cross/x86_64-pc-windows-gnu/release/lastro.exe LICENSE-*
(cd dist && sha256sum verificador.html lastro-* >SHA256SUMS)

[[ ${1:-} == --no-tests ]] && exit
LASTRO_SWEEP=whole cargo test --locked --release
tools/release/test.sh

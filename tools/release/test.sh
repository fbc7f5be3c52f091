#!/usr/bin/env bash
# Tests the files in dist/, as they would be downloaded. The PDFs of ../shared/released are included if they are there.
set -euo pipefail
cd "$(dirname "$0")/../.."
root=$PWD
work=$(mktemp -d)
trap 'wineserver -k 2>/dev/null || true; rm -rf "$work"' EXIT
fail() {
  echo "FAILED: $*" >&2
  exit 1
}

(cd dist && sha256sum --check --quiet SHA256SUMS)
mkdir "$work"/{linux,windows}
tar --extract --file dist/lastro-linux-x86_64.tar.gz -C "$work/linux"
unzip -q dist/lastro-windows-x86_64.zip -d "$work/windows"

echo "Linux: libraries and demos"
if objdump -p "$work/linux/lastro" | grep NEEDED | grep -Ev 'lib(c|m|dl|rt|pthread)\.so|ld-linux'; then
  fail "the Linux program needs the libraries above"
fi
(cd "$work/linux" && ./lastro demo nota >/dev/null && ./lastro demo --consultation consulta >/dev/null)

echo "Windows, under Wine: libraries, demos, a commit, paths and a deep formula"
if objdump -p "$work/windows/lastro.exe" | grep 'DLL Name' | grep -Ei 'lib(gcc|stdc|winpthread|ssp)|zlib'; then
  fail "lastro.exe needs the libraries above beside it"
fi
export WINEPREFIX=$work/wine WINEDEBUG=-all
wineboot --init >/dev/null 2>&1
random=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
[[ -f $random ]] || x86_64-w64-mingw32-gcc -shared -o "$random" tools/release/bcryptprimitives.c -ladvapi32
cd "$work/windows"
on_windows() { wine lastro.exe --lang en "$@" </dev/null 2>>said | tee -a said; }
on_windows demo nota >/dev/null || fail "$(cat said)"
on_windows demo --consultation consulta >/dev/null || fail "$(cat said)"
for made in $(cd ../linux && find nota consulta -path '*/outputs/*' -type f ! -name SHA256SUMS); do
  cmp "../linux/$made" "$made" || fail "$made differs on Windows"
done
../linux/lastro verify nota/outputs/nota-tecnica.pdf --repo nota >/dev/null || fail "the commit made on Windows does not hold its note"
on_windows export nota copia.docx >/dev/null && ../linux/lastro verify nota --copy copia.docx >/dev/null || fail "the copy made on Windows differs"
on_windows log consulta/relatorio >/dev/null
grep -qF 'nota\outputs\nota-tecnica.pdf' said && ! grep -F '\\?\' said || fail "paths are not shown as Windows writes them"
[[ $(on_windows eval "$(printf 'abs(%.0s' {1..60})1$(printf ')%.0s' {1..60})$(printf ' + 0%.0s' {1..3})") == 1* ]] || fail "$(tail said)"

"$root/tools/release/validate.sh" "$work/linux/lastro"

echo "The page and the copies for SEI, in Chromium"
cd "$root/tools/browser"
LASTRO=$work/linux/lastro DEMOS=$work/linux node --test --test-concurrency=1 ./*.test.js

#!/usr/bin/env bash
# Makes each kind of document with the given program, and has veraPDF and the Open XML SDK's validator judge its files.
#
# veraPDF comes from conda-forge, through micromamba, unless it is on the PATH.
set -euo pipefail
lastro=$(realpath "$1")
cd "$(dirname "$0")/../.."
PATH=$PATH:$PWD/target/verapdf/bin:$PWD/tools/browser/node_modules/.bin
command -v verapdf >/dev/null || micromamba create --quiet --yes --prefix "$PWD/target/verapdf" --channel conda-forge verapdf
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

echo "A note of each profile, a consultation, a correction and a report of verification"
for profile in $("$lastro" profiles | cut -d' ' -f1); do
  "$lastro" new "$profile" --profile "$profile" --example >/dev/null
  "$lastro" build "$profile" --no-commit >/dev/null
done
"$lastro" demo --consultation consulta >/dev/null
"$lastro" new retificacao --corrects aresc-2017/outputs/nota-tecnica.pdf >/dev/null
sed -i 's/^reason = .*/reason = "Um motivo inventado."/' retificacao/case.toml
"$lastro" build retificacao --no-commit >/dev/null
mkdir copies
for pdf in $(find . -path '*/outputs/*.pdf'); do
  "$lastro" export "$pdf" "copies/$(tr / - <<<"${pdf#./}").docx" >/dev/null
done
"$lastro" verify aresc-2017 --report verificacao.pdf >/dev/null

mapfile -t pdfs < <(find . -name '*.pdf')
mapfile -t office_files < <(find . -name '*.docx' -o -name '*.xlsx')
echo "veraPDF, on ${#pdfs[@]} files"
# It checks each file against the standards that the file claims.
verapdf --format text "${pdfs[@]}" | tee verdicts | grep -v '^PASS' && exit 1
(($(cut -d' ' -f2 verdicts | sort -u | wc -l) == ${#pdfs[@]}))
echo "The Office validator, on ${#office_files[@]} files"
for file in "${office_files[@]}"; do
  ooxml-validator "$file" >verdict || { cat verdict; exit 1; }
done

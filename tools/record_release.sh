#!/usr/bin/env bash
# Records the hashes of a release's built-in files, so that later releases know them as Lastro's own.
#
#     tools/record_release.sh VERSION COMMIT
set -euo pipefail
cd "$(dirname "$0")/.."

version=$1 commit=$2
list="src/release/$version.sha256"
if [ -e "$list" ]; then
  echo "$list exists, and a release's list never changes" >&2
  exit 1
fi
# The examples become a case's own files, and are never a document's rules.
git -c core.quotePath=false ls-tree -r --name-only "$commit" profiles templates |
  grep -vE '^profiles/([^/]+/(example|consultation)/|demo\.toml$)' |
  while read -r path; do
    echo "$(git cat-file blob "$commit:$path" | sha256sum | cut -d' ' -f1)  $path"
  done >"$list"
echo "wrote $list"

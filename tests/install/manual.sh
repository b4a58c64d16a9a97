#!/usr/bin/env bash
# Runs each command of the manual that starts with build/maxqcn or cp, in order.
# Also follows each link, and looks for each source file that is named.
set -uo pipefail
source=$(realpath "$(dirname "$0")/../..")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/build"
ln -s "$1" "$scratch/build/maxqcn"
ln -s "$source"/{examples,experiments,paper_figures} "$scratch"
cd "$scratch" || exit
status=0 count=0
for page in "$source"/README.md "$source"/docs/*.md; do
  while IFS= read -r command; do
    ((++count))
    # Exit 1 is an answer too, but then nothing is amiss on standard error.
    bash -o pipefail -c "$command" </dev/null >/dev/null 2>errors
    code=$?
    if ((code > 1)) || { ((code == 1)) && [ -s errors ]; }; then
      echo "$page: exit $code from: $command" && cat errors
      status=1
    fi
  done < <(sed -e ':join' -e '/\\$/{N;s/\\\n//;bjoin}' "$page" | sed -n 's/^\(\$ \)\?\(build\/maxqcn \|cp \)/\2/p')
  for link in $(grep -oP '\]\(\K[^)#: ]+(?=[)#])' "$page"); do
    [ -e "$(dirname "$page")/$link" ] || { echo "$page: no file $link"; status=1; }
  done
  for file in $(grep -oP '(?<![\w/<.])([a-z_]+/)+[a-z_]+\.[ch]pp' "$page"); do
    [ -e "$source/$file" ] || { echo "$page: no file $file"; status=1; }
  done
done
echo "$count commands"
((count >= 10)) && exit $status

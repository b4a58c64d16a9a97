#!/bin/sh
# Fails if a folder includes one that comes after it.
cd "$(dirname "$0")/.." || exit
set -- qcn triangulation generators formats solvers experiments paper_figures cli api benchmarks tests
status=0
while [ $# -gt 1 ]; do
  folder=$1
  shift
  for later; do
    grep -rn --include='*.[ch]pp' "#include \"$later/" "$folder" && status=1
  done
done
exit $status

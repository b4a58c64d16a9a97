#!/usr/bin/env bash
# Installs the build folder given, moves the installation, and uses it from an empty folder.
set -euo pipefail
build=$1
here=$(realpath "$(dirname "$0")")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'echo "failed at line $LINENO: $BASH_COMMAND" >&2' ERR
cached() { sed -n "s/^$1:[A-Z]*=//p" "$build/CMakeCache.txt"; }

cmake --install "$build" --prefix "$scratch/first" >/dev/null
prefix="$scratch/moved here"
mv "$scratch/first" "$prefix"
mkdir "$scratch/empty"
cd "$scratch/empty"
PATH=$prefix/bin:$PATH

maxqcn solve "$prefix/share/maxqcn/examples/conference.csv" | grep 'cost 0.7, proved least'
maxqcn solve --help | grep -F "examples/ is in $(realpath "$prefix")/share/maxqcn"
maxqcn reproduce --only bnb | grep -E '^([1-9][0-9]*) of \1 runs match'
test -s results/quick/report/bnb-figure-3a.svg

test "$(find "$prefix/include" -type f | wc -l)" = 1
test "$(grep -E '#include' "$prefix/include/maxqcn/maxqcn.hpp" | grep -cE '[."/]')" = 0
cmake -S "$prefix/share/maxqcn/examples/library" -B examples -DCMAKE_PREFIX_PATH="$prefix" \
  -DCMAKE_CXX_COMPILER="$(cached CMAKE_CXX_COMPILER)" >/dev/null
cmake --build examples >/dev/null
examples/repair | grep 'drop constraint 2'
examples/own_solver experiment run "$prefix/share/maxqcn/examples/library/own_solver.toml" | grep 'descend:width=5'

cmake -S "$here/core" -B core -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_CXX_COMPILER="$(cached CMAKE_CXX_COMPILER)" >/dev/null
cmake --build core >/dev/null
core/only_solves | grep 'drop constraint 2'
test "$(ldd core/librepair.so | grep -cE 'boost|toml|libz')" = 0
test "$(nm -C core/librepair.so | grep -cE 'maxqcn::(Plan|Store|write_report)|program_options')" = 0

if cmake -S "$here/../.." -B lacking -DCMAKE_DISABLE_FIND_PACKAGE_{pugixml,fmt}=ON >/dev/null 2>errors; then false; fi
grep 'apt-get install libfmt-dev libpugixml-dev' errors

groff -man -ww -Tascii -P-cbou "$prefix/share/man/man1/maxqcn.1" >page 2>warnings
test ! -s warnings
# shellcheck disable=SC1091
source "$prefix/share/bash-completion/completions/maxqcn"
completed() {
  COMP_WORDS=(maxqcn "$@") COMP_CWORD=$#
  _maxqcn || true
  echo "${COMPREPLY[*]}"
}
test "$(completed co)" = 'convert covering completion'
test "$(completed solve --calculus r)" = 'rcc8 rcc5'
test "$(completed experiment s)" = status
test "$(completed solve net)" = ''
for command in $(maxqcn --help | sed -n 's/^  \([a-z]\+\)  .*/\1/p'); do
  for flag in $(maxqcn "$command" --help | sed -n 's/^  \(--[a-z-]*\).*/\1/p'); do
    grep -qe "$flag" page
    [[ " $(completed "$command" --) " == *" $flag "* ]]
  done
done

command -v dpkg-shlibdeps >/dev/null || exit 0
cpack --config "$build/CPackConfig.cmake" -B "$scratch/package" >/dev/null
dpkg-deb --field "$scratch"/package/*.deb Depends | grep gnuplot | grep libfmt | grep libboost-program-options
dpkg-deb --contents "$scratch"/package/*.deb | grep usr/share/maxqcn/experiments/main_optima.jsonl

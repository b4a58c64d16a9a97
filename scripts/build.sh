#!/usr/bin/env bash
# `cmake --build` with the arguments given, printing a line for each quarter done instead of one for each file.
set -o pipefail
shown=0
cmake --build "$@" | while IFS= read -r line; do
  if [[ ! $line =~ ^\[\ *([0-9]+)%\]\ (.*) ]]; then
    [[ $line == "-- "* ]] || printf '%s\n' "$line"
  elif [[ ${BASH_REMATCH[2]} == Building* ]] && ((BASH_REMATCH[1] >= shown)); then
    echo "Compiling in $1/: ${BASH_REMATCH[1]}%"
    shown=$((BASH_REMATCH[1] + 25))
  fi
done

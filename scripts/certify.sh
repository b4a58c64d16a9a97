#!/usr/bin/env bash
# Proves each network, has VeriPB check the proof, and adds a row to the table (docs/proofs.md). A network that already
# has its row is skipped. Only one proof is on disk at a time, beside the table, since /tmp may be in memory.
set -euo pipefail
fail() {
  echo "certify.sh: $1" >&2
  exit 2
}
(($# == 2)) || fail "usage: maxqcn generate MODEL | certify.sh MAXQCN TABLE"
maxqcn=$1 table=$2
title='# Certified optima, version 1'
command -v veripb >/dev/null || fail "veripb is not on the PATH. docs/proofs.md says how to install it"
[ ! -s "$table" ] || [ "$(head -n 1 "$table")" = "$title" ] || fail "$table does not start with '$title'"
mkdir -p "$(dirname "$table")"
scratch=$(mktemp -d "$table.XXXXXX")
trap 'rm -rf "$scratch"' EXIT
proofs=$scratch/proofs

# In GQR's format a network starts with "SIZE #NAME", and ends with a full stop. It has no weights.
awk -v folder="$scratch" '
  { sub(/[ \t\r]+$/, "") }
  !NF { next }
  !open && !/^[0-9]+ *(#.*)?$/ { exit bad = 1 }
  { open = sprintf("%s/%09d.csp", folder, count); print >open }
  $0 == "." { close(open); open = ""; ++count }
  END { exit bad || !count }' || fail "standard input must be networks in GQR's format, which shapes are not"
[ -s "$table" ] || printf '%s\n' "$title" \
  $'network\tchecksum\toptimum\tproof_bytes\tsolve_seconds\tcheck_seconds\tchecker\tverdict' >"$table"

solve() {
  rm -rf "$proofs"
  "$maxqcn" solve "$network" --json --proof "$proofs" "$@" >"$scratch/answer"
}
field() { grep -o "\"$1\":\"\\?[0-9a-z]*" "$scratch/answer" | sed 's/.*[:"]//'; }

checker=$(veripb --version | tail -n 1)
TIMEFORMAT=%2R
rejected=0
for network in "$scratch"/*.csp; do
  name=$(sed -n '1s/^[^#]*# *//p' "$network" | tr '\t' ' ')
  solve --work-limit 0
  checksum=$(field checksum)
  if cut -f 2 "$table" | grep -x "$checksum" >/dev/null; then continue; fi
  { time solve --time-limit inf 2>&3; } 3>&2 2>"$scratch/solving"
  [ "$(field status)" = optimal ] || fail "$name was stopped before it was proved"
  optimum=$(field lower_bound)
  { time veripb "$proofs"/*.opb "$proofs"/*.pbp >"$scratch/said" 2>&1; } 2>"$scratch/checking" && status=0 || status=$?
  verdict=$(sed -n 's/^s //p' "$scratch/said")
  if ((status != 0)) || [ "$verdict" != "VERIFIED BOUNDS $optimum <= obj <= $optimum" ]; then
    echo "$name: veripb did not confirm $optimum. It ended with status $status, and said:" >&2
    cat "$scratch/said" >&2
    ((++rejected))
  else
    printf '%s\t%s\t%s\t%s\t%s\t%s\t%s\t%s\n' "$name" "$checksum" "$optimum" "$(stat -c %s "$proofs"/*.pbp)" \
      "$(<"$scratch/solving")" "$(<"$scratch/checking")" "$checker" "$verdict" >>"$table"
    echo "$name: $verdict"
  fi
done
echo "$(($(wc -l <"$table") - 2)) certified and $rejected rejected, in $table"
((rejected == 0))

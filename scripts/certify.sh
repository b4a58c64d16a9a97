#!/usr/bin/env bash
# Usage: maxqcn generate MODEL | certify.sh MAXQCN TABLE
# Proves each network, has VeriPB check the proof, and adds a row to the table (docs/proofs.md). A network that already
# has its row is skipped. Only one proof is on disk at a time, beside the table, since /tmp may be in memory.
set -euo pipefail
maxqcn=$1 table=$2
command -v veripb >/dev/null || { echo "veripb is not on the PATH. docs/proofs.md says how to install it." >&2; exit 2; }
mkdir -p "$(dirname "$table")"
scratch=$(mktemp -d "$table.XXXXXX")
trap 'rm -rf "$scratch"' EXIT
[ -s "$table" ] || printf '%s\n' '# Certified optima, version 1' \
  $'network\tchecksum\toptimum\tproof_bytes\tsolve_seconds\tcheck_seconds\tchecker\tverdict' >"$table"

# In GQR's format a network starts with "SIZE #NAME", and ends with a full stop.
awk -v folder="$scratch" '{ file = sprintf("%s/%09d.csp", folder, number); print >file } $0 == "." { close(file); ++number }'
checker=$(veripb --version | tail -n 1)
TIMEFORMAT=%2R
rejected=0
for network in "$scratch"/*.csp; do
  name=$(sed -n '1s/^[^#]*# *//p' "$network")
  if cut -f 1 "$table" | grep -xF -- "$name" >/dev/null; then continue; fi
  proofs=$scratch/proofs
  { time "$maxqcn" solve "$network" --time-limit inf --json --proof "$proofs" >"$scratch/answer" 2>&3; } 3>&2 2>"$scratch/solving"
  grep -q '"status":"optimal"' "$scratch/answer" || { echo "$name: stopped before it was proved" >&2; exit 2; }
  optimum=$(grep -o '"lower_bound":[0-9]*' "$scratch/answer" | cut -d: -f2)
  { time veripb "$proofs"/*.opb "$proofs"/*.pbp >"$scratch/said" 2>&1; } 2>"$scratch/checking" && status=0 || status=$?
  verdict=$(sed -n 's/^s //p' "$scratch/said")
  if ((status != 0)) || [ "$verdict" != "VERIFIED BOUNDS $optimum <= obj <= $optimum" ]; then
    echo "$name: veripb did not confirm $optimum. It ended with status $status, and said:" >&2
    cat "$scratch/said" >&2
    ((++rejected))
  else
    printf '%s\t%s\t%s\t%s\t%s\t%s\t%s\t%s\n' "$name" "$(sed -n '2{s/.*checksum \([0-9a-f]*\).*/\1/p;q}' "$proofs"/*.opb)" \
      "$optimum" "$(stat -c %s "$proofs"/*.pbp)" "$(<"$scratch/solving")" "$(<"$scratch/checking")" "$checker" "$verdict" >>"$table"
    echo "$name: $verdict"
  fi
  rm -r "$proofs"
done
echo "$(($(wc -l <"$table") - 2)) certified and $rejected rejected, in $table"
((rejected == 0))

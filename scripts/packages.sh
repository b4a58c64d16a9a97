#!/bin/sh
# Installs the missing Debian packages of the groups named: build, figures, test, python, bench, lint, clang, package, peers, slurm.
set -eu

packages=
for group in "$@"; do
  case $group in
    build) packages="$packages g++ cmake make libboost-dev libboost-program-options-dev libcadical-dev libfmt-dev
      libhwy-dev libpugixml-dev libserd-dev libtomlplusplus-dev nlohmann-json3-dev zlib1g-dev" ;;
    figures) packages="$packages gnuplot-nox" ;;
    test) packages="$packages catch2 ccache clasp dpkg-dev file groff-base procps" ;;
    python) packages="$packages python3-dev python3-venv" ;;
    bench) packages="$packages libbenchmark-dev" ;;
    lint) packages="$packages clang-format clang-tidy" ;;
    clang) packages="$packages clang libclang-rt-dev" ;;
    package) packages="$packages dpkg-dev file" ;;
    peers) packages="$packages clasp toulbar2 z3" ;;
    slurm) packages="$packages slurmctld slurmd slurm-client" ;;
    *) echo "unknown group '$group'; choose from build, figures, test, python, bench, lint, clang, package, peers, slurm" >&2; exit 2 ;;
  esac
done

if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
  # shellcheck disable=SC2086
  echo "This is not Debian, so nothing is installed. You need the equivalents of:" $packages >&2
  exit 0
fi

missing=
for package in $packages; do
  dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' || missing="$missing $package"
done
[ -n "$missing" ] || exit 0

if [ "${INSTALL_PACKAGES:-yes}" != yes ]; then
  echo "INSTALL_PACKAGES is off, and these packages are missing:$missing" >&2
  exit 0
elif [ "$(id -u)" = 0 ]; then
  sudo='' how='as root'
elif command -v sudo >/dev/null; then
  sudo=sudo how='through sudo'
else
  echo "Packages are missing, and there is no sudo. As root, run: apt-get install$missing" >&2
  exit 1
fi

echo "Installing $how (INSTALL_PACKAGES=no turns this off):$missing" >&2
$sudo apt-get update -qq
# shellcheck disable=SC2086
$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing >/dev/null

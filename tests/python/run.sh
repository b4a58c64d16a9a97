#!/usr/bin/env bash
# Builds the wheel beside the build folder given, installs it in a new environment, and tests it from an empty folder.
# The other arguments go to CMake.
set -euo pipefail
source=$(realpath "$(dirname "$0")/../..")
build=$1
shift
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

"$source/scripts/python_environment.sh" "$scratch/environment" -r "$source/python/test-requirements.txt" || {
  status=$?
  ((status != 77)) || echo "Skipped: the wheel, the Python package's tests, and the manual's Python examples."
  exit $status
}
PATH=$scratch/environment/bin:$PATH
export PIP_DISABLE_PIP_VERSION_CHECK=1
# The folder is as deep as the build's, so that ccache finds the library already compiled.
CMAKE_ARGS="$*" pip wheel --quiet --no-deps --wheel-dir "$scratch" --config-settings "build-dir=$build-wheel" "$source"
pip install --quiet "$scratch"/maxqcn-*.whl
mkdir "$scratch/empty"
cd "$scratch/empty"
PYTHONDONTWRITEBYTECODE=1 pytest -q -p no:cacheprovider "$source/tests/python"

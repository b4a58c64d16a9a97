#!/bin/sh
# Makes a virtual environment in the folder given, if there is none, and gives the other arguments to `pip install`.
# Exits with 77, which a test takes as "skipped", if there is no Python or the package index cannot be reached.
set -eu
folder=$1
shift
if [ ! -x "$folder/bin/pip" ] && ! python3 -m venv "$folder"; then
  echo "python3 cannot make a virtual environment here" >&2
  exit 77
fi
export PIP_DISABLE_PIP_VERSION_CHECK=1
"$folder/bin/pip" install --quiet --no-compile --retries 1 "$@" && exit
"$folder/bin/pip" index versions pip --retries 0 --timeout 10 >/dev/null 2>&1 && exit 1
echo "PyPI cannot be reached" >&2
exit 77

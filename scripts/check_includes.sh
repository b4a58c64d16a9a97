#!/bin/sh
# Fails if a layer includes one that it does not name in CMake. The argument is the build folder's layers.txt, in which
# each line has a layer and then those that it may include.
list=$(realpath "$1")
cd "$(dirname "$0")/.." || exit
status=0
while read -r layer used; do
  for included in $(sed -n 's|^#include "\(.*\)/[^/]*".*|\1|p' "$layer"/*.[ch]pp | sort -u); do
    case " $layer $used generated " in *" $included "*) continue ;; esac
    # A folder that holds only headers is no layer, and counts as part of the one around it.
    if ! grep -q "^$included\( \|\$\)" "$list"; then
      case " $layer $used " in *" ${included%/*} "*) continue ;; esac
    fi
    grep -Hn "^#include \"$included/[^/]*\"" "$layer"/*.[ch]pp
    status=1
  done
done <"$list"
exit $status

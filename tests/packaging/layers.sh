#!/bin/sh
# Each file in src/ includes only headers of its own folder, of lower layers, and the public ones.
set -eu
cd "$(dirname "$0")/../.."

# check_layers PRODUCT LAYERS: the layers are its folders, lowest first. Those joined by a comma
# are of one height, and do not use each other. A pair such as a:b forbids a to use b.
check_layers() {
    find "src/$1" -name '*.[ch]' -exec awk -v lowest_first="$2" -v forbidden=" ${3-} " '
        function complain(what) {
            print FILENAME ":" FNR ": " what
            failed = 1
        }
        BEGIN {
            for (i = split(lowest_first, layers); i > 0; i--)
                for (j = split(layers[i], folders, ","); j > 0; j--) height[folders[j]] = i
        }
        FNR == 1 {
            split(FILENAME, path, "/")
            own = path[3]
            if (!(own in height)) complain("is in no known layer")
        }
        /^ *# *include/ {
            split($0, quoted, /["<>]/)
            used = quoted[2]
            sub(/\/.*/, "", used)
            if (quoted[2] ~ /\.\.\/|^\// || (/"/ && !(used in height) && used != "kecm"))
                complain("names no layer: " quoted[2])
            else if (used in height && used != own &&
                     (height[used] >= height[own] || index(forbidden, " " own ":" used " ")))
                complain("includes a layer that it may not use: " quoted[2])
        }
        END { exit failed }
    ' {} +
}

# check_outsider FOLDER FOREIGN: it reaches into the library neither by a path nor by its include
# path, and includes nothing from the folders that the expression FOREIGN matches.
check_outsider() {
    ! grep -rnE --include='*.[ch]' "^ *# *include *[\"<](.*\.\./|.*libkecm/|($2)/)" "$1" &&
        ! grep -rnE --include=CMakeLists.txt 'include_directories.*libkecm|kecm_internal' "$1"
}

library='base forests,flows,spanner cuts planning state exchanges updates,study api'
folders=$(echo "$library" | tr ' ,' '||')
status=0
check_layers libkecm "$library" 'study:state study:exchanges' || status=1
check_layers cli 'base model read write analysis draw commands main.c' || status=1
check_outsider src/cli "${folders#base|}" || status=1 # It has a base/ of its own.
check_outsider src/python "$folders" || status=1
check_outsider examples "$folders" || status=1
exit $status

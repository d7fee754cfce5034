#!/bin/sh
# Each folder of src/ includes only from itself and from those before it in this order.
. tests/support/shell.sh

order='base arith ring linalg poly mpoly integer factor roots groebner sum ball expr
       decide series simplify functions matrices solve summation syntax print plot eval builtins cli'

includes_only() {
    ! grep -Hn '^#include ".*/' "src/$1"/* | grep -vE "#include \"($2)/"
}

allowed=
for folder in $order; do
    allowed=$allowed${allowed:+|}$folder
    [ ! -d "src/$folder" ] || check "$folder keeps to its layer" includes_only "$folder" "$allowed"
done

is_listed() {
    echo "$1" | grep -qxE "$allowed"
}

for path in src/*; do
    check "$path has a layer" is_listed "${path#src/}"
done

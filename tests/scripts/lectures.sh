#!/bin/sh
# The lectures play as their stored transcripts say, and run as scripts. After changing one, read
# what `LC_ALL=C cinq --lecture NAME` prints, and store it in tests/scripts/lectures/.
. tests/support/shell.sh

plays() {
    LC_ALL=C "$CINQ" --lecture "$1" 2>&1 | diff -u "tests/scripts/lectures/$1.txt" -
}

runs() {
    "$CINQ" "$1" >/dev/null
}

is_listed() {
    "$CINQ" --lecture | grep -q "^$1 "
}

for file in docs/lectures/*.mu; do
    name=$(basename "$file" .mu)
    check "$name is listed" is_listed "$name"
    check "$name plays" plays "$name"
    check "$name runs as a script" runs "$file"
done

refuses() {
    "$CINQ" --lecture euler 2>"$SCRATCH/errors"
    [ $? -eq 2 ] && grep -q '^zimmermann' "$SCRATCH/errors"
}

check 'an unknown name lists the lectures' refuses

plays_own() {
    LC_ALL=C "$CINQ" --lecture tests/scripts/lectures/own.mu 2>&1 | diff -u tests/scripts/lectures/own.txt -
}

check "a teacher's file plays" plays_own
cd "$SCRATCH" || exit
lines '// Title' '' '1;' '' '2 +* 3;' '' '4;' >faulty.mu
: >empty.mu
check 'a fault has its line' gives 1 "$(lines Title '' '>> 1;' 1)" '^faulty.mu:5:4: Error' --lecture faulty.mu
check 'an empty file plays' gives 0 '' '' --lecture empty.mu
check 'a missing file is named' gives 2 '' 'cannot read none.mu' --lecture none.mu

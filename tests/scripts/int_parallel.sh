#!/bin/sh
# The recipe of docs/integers.md, with the real GNU Parallel on local job slots.
. tests/support/shell.sh
script=$PWD/docs/ecm-range.mu
cd "$(mktemp -d "$SCRATCH/parallel.XXXXXX")" || exit 1

if ! parallel --version 2>/dev/null | grep -q GNU; then
    echo '[ RUN      ] GNU Parallel is not installed'
    echo '[  SKIPPED ] 1 test(s)'
    exit
fi

# Runs ranges of two curves, up to the given Sigma.
search() {
    seq 6 2 "$1" | PARALLEL_HOME=$PWD parallel -q -j 2 --halt now,success=1 --joblog log --resume \
        "$CINQ" --threads 1 "$script" '2^128 + 1' 2000 2 {} 2>errors
}

jobs_logged() {
    sed 1d log | wc -l
}

finds_nothing_at_first() {
    [ -z "$(search 10)" ] && [ "$(jobs_logged)" -eq 3 ] && [ "$(grep -c 'Error: no factor' errors)" -eq 3 ]
}

stops_at_the_factor() {
    factor=$(search 2000) && [ "$factor" = 59649589127497217 ] && [ "$(jobs_logged)" -lt 100 ]
}

no_range_ran_twice() {
    [ "$(jobs_logged)" -gt 3 ] && [ -z "$(awk '{ print $NF }' log | sort | uniq -d)" ]
}

check 'ranges without a factor are logged' finds_nothing_at_first
check 'the search stops at the first factor' stops_at_the_factor
check 'it resumed from the log' no_range_ran_twice

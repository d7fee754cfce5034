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

# Runs ranges of two curves, up to the given Sigma, within the given time.
search() {
    seq 6 2 "$1" | PARALLEL_HOME=$PWD parallel -q -j 2 --halt now,fail=1 --joblog log --resume-failed \
        "$CINQ" --threads 1 --timeout "$2" "$script" '2^128 + 1' 2000 2 {} search 2>errors
}

ranges_done() {
    awk 'NR > 1 && $7 == 0 && $8 == 0 { print $(NF - 1) }' log | sort -n
}

a_failure_is_not_done() {
    ! search 10 0.000001 && [ -z "$(ranges_done)" ] && [ "$(wc -l <log)" -gt 1 ]
}

failed_ranges_run_again() {
    factor=$(search 10 100) && [ -z "$factor" ] && [ "$(ranges_done | xargs)" = '6 8 10' ]
}

stops_at_the_factor() {
    [ "$(search 2000 100)" = 59649589127497217 ] && [ "$(wc -l <log)" -lt 100 ]
}

no_range_is_done_twice() {
    [ "$(ranges_done | wc -l)" -gt 3 ] && [ -z "$(ranges_done | uniq -d)" ]
}

one_range_says_no_factor() {
    "$CINQ" "$script" '2^128 + 1' 2000 2 6 2>errors
    [ $? -eq 1 ] && grep -q 'Error: no factor' errors
}

check 'a range that fails stops the search' a_failure_is_not_done
check 'it is run again' failed_ranges_run_again
check 'the search stops at the first factor' stops_at_the_factor
check 'it resumed from the log' no_range_is_done_twice
check 'one range alone' one_range_says_no_factor

# shellcheck shell=sh
# Lattice reduction. Reduced bases differ, so the digest is only the number of rows.

if row lll-knapsack; then
    measure cinq ./cinq --threads 1 -e "SEED := $SEED: n := 100: draw := random(2^1000):
        B := [[draw(), 0 \$ i - 1, 1, 0 \$ n - i] \$ i = 1..n]: fprint(Unquoted, \"$WORK/lll.in\", B):
        t := rtime(): R := lll(B):
        print(Unquoted, expr2text(float((rtime() - t)/1000)).\" \".expr2text(nops(R)))"
    if command -v fplll >/dev/null; then
        tr -d , <"$WORK/lll.in" >"$WORK/lll.fplll"
        # shellcheck disable=SC2016 # The inner shell expands them.
        measure fplll sh -c '/usr/bin/time -f %e -o "$1.time" fplll "$1" >"$1.out" &&
            echo "$(cat "$1.time") $(grep -c "[0-9]" "$1.out")"' sh "$WORK/lll.fplll"
    fi
    printf '%s\n' "B = Mat(Col(read(\"$WORK/lll.in\")))~; t = getwalltime(); T = qflll(B);" \
        'printf("%.3f %d\n", (getwalltime() - t)/1000., #T)' >"$WORK/lll.gp"
    PATIENCE=10 measure PARI gp -q -f -s 64M "$WORK/lll.gp"
    unset PATIENCE
    end_row
fi

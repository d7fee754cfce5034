# shellcheck shell=sh
# Determinants and complex roots, beside PARI. cinq draws the input, a list, and writes it out.

# Takes the row; in cinq, the list, the input made from it, the operation and the digest of its
# result r; then the last three in GP.
mat_row() {
    row "$1" || return 0
    measure cinq ./cinq --threads 1 -e "SEED := $SEED: DIGITS := 38: draw := random(-2^63..2^63 - 1):
        L := $2: fprint(Unquoted, \"$WORK/mat.in\", L): a := $3: t := rtime(): r := $4: t := rtime() - t:
        print(Unquoted, expr2text(float(t/1000)).\" \".expr2text($5))"
    printf '%s\n' "L = read(\"$WORK/mat.in\"); a = $6; t = getwalltime(); r = $7; t = getwalltime() - t;" \
        "printf(\"%.3f %d\\n\", t/1000., $8)" >"$WORK/mat.gp"
    PATIENCE=60 measure PARI gp -q -f -s 32M -D parisizemax=2G -D nbthreads=1 -D debugmem=0 "$WORK/mat.gp"
    unset PATIENCE
    end_row
}

mat_row mat-det '[[draw() $ j = 1..300] $ i = 1..300]' \
    'matrix(L)' 'det(a)' 'r mod (2^61 - 1)' \
    'Mat(Col(L))' 'matdet(a)' 'r % (2^61 - 1)'
# The 38 digits are GP's default.
mat_row mat-polyroots '[draw() $ i = 0..500]' \
    'poly(L, [x])' 'polyroots(a)' 'round(10^30*_plus(abs(z) $ z in r))' \
    'Polrev(L)' 'polroots(a)' 'round(10^30*vecsum(abs(r)))'

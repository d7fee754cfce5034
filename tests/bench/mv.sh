# shellcheck shell=sh
# Polynomials in several variables. The inputs are lines of $WORK/mv.txt, in x1, x2...; every program
# expands them, and then times the task (mul, gcd or resultant on each pair, or factor on each). The
# digest is the number of terms of the results, and the sum of their squares at (2, 3, ...) modulo
# 32003.

# Writes the inputs: the argument is awk, with these functions.
mv_inputs() {
    awk -v seed="$SEED" '
    function draw(n) { state = state * 48271 % 2147483647; return state % n }
    function coefficient(size) { return (draw(2) ? "+" : "-") (1 + draw(size)) }
    # Each exponent is at most the degree.
    function sparse(vars, terms, degree, size,    s, t, v) {
        for (t = 0; t < terms; t++) {
            s = s coefficient(size)
            for (v = 1; v <= vars; v++) s = s "*x" v "^" draw(degree + 1)
        }
        return "(0" s ")"
    }
    # The total degree is at most the degree.
    function light(vars, terms, degree, size,    s, t, k) {
        for (t = 0; t < terms; t++) {
            s = s coefficient(size)
            for (k = 1 + draw(degree); k > 0; k--) s = s "*x" (1 + draw(vars))
        }
        return "(1" s ")"
    }
    function dense(degree, size,    s, i, j) {
        for (i = 0; i <= degree; i++)
            for (j = 0; i + j <= degree; j++) s = s coefficient(size) "*x1^" i "*x2^" j
        return "(0" s ")"
    }
    BEGIN { state = 1 + seed * 7919 % 2147483646; '"$1"' }' >"$WORK/mv.txt"
}

mv_singular() {
    echo "system(\"--ticks-per-sec\", 1000); ring r = $2, ($(seq -f x%g -s, "$3")), lp;"
    awk '{ print "poly f" NR " = " $0 ";" }' "$WORK/mv.txt"
    echo 'int t = timer;'
    if [ "$1" = mul ]; then echo 'poly h = f1*f2;'; else echo 'poly h = resultant(f1, f2, x1);'; fi
    echo "t = timer - t; ring q = 32003, ($(seq -f x%g -s, "$3")), lp; setring r; int n = size(h);"
    echo "setring q; map at = r, $(seq -s, 2 $(($3 + 1))); int v = int(leadcoef(at(h))^2);"
    echo 'printf("%se-3 %s %s", t, n, (v + 32003) % 32003); quit;'
}

# Takes the row, the peers that can be fastest, the task, the modulus or 0, the number of variables,
# and the inputs.
mv_row() {
    row "$1" || return 0
    mv_inputs "$6"
    { echo 'inputs := [' && sed 's/.*/"&"/; $!s/$/,/' "$WORK/mv.txt" && echo ']:'; } >"$WORK/mv.mu"
    measure cinq ./cinq --threads "${THREADS:-1}" tests/bench/mv.mu "$3" "$4" "$5" "$WORK/mv.mu"
    for mv_peer in $2; do
        case $mv_peer in
        FLINT) measure FLINT "$(peer flint_mv.c -lflint)" "$3" "$4" "$5" "$WORK/mv.txt" "${THREADS:-1}" ;;
        Singular)
            mv_singular "$3" "$4" "$5" >"$WORK/mv.sing"
            measure Singular Singular -q "$WORK/mv.sing"
            ;;
        esac
    done
    end_row
}

mv_dense='f = "(1+x1+x2+x3+x4)^30"; print f; print f "+1"'
mv_sparse='print "(1+x1+x2+2*x3^2+3*x4^3+5*x5^5)^12"; print "(1+x5+x4+2*x3^2+3*x2^3+5*x1^5)^12"'

mv_row mv-mul-dense 'FLINT Singular' mul 0 4 "$mv_dense"
mv_row mv-mul-sparse FLINT mul 0 5 "$mv_sparse"
THREADS=2 mv_row mv-mul-sparse-2-threads FLINT mul 0 5 "$mv_sparse"
unset THREADS
mv_row mv-mul-30-variables FLINT mul 0 30 'print light(30, 1500, 8, 99); print light(30, 1500, 8, 99)'
mv_row mv-mul-small FLINT mul 0 3 'for (n = 0; n < 20000; n++) print sparse(3, 20, 4, 99)'
mv_row mv-gcd-dense FLINT gcd 0 7 '
    c = "((1+3*x1+5*x2+7*x3+9*x4+11*x5+13*x6-15*x7)^7+3)"
    print "((1+3*x1+5*x2+7*x3+9*x4+11*x5+13*x6+15*x7)^7-1)*" c
    print "((1-3*x1-5*x2-7*x3+9*x4-11*x5-13*x6+15*x7)^7+1)*" c'
mv_row mv-gcd-sparse FLINT gcd 0 7 '
    c = sparse(7, 300, 40, 1000); print c "*" sparse(7, 300, 40, 1000); print c "*" sparse(7, 300, 40, 1000)'
mv_row mv-gcd-30-variables FLINT gcd 0 30 '
    c = light(30, 200, 8, 99); print c "*" light(30, 200, 8, 99); print c "*" light(30, 200, 8, 99)'
mv_row mv-gcd-small FLINT gcd 0 3 'for (n = 0; n < 3000; n++) {
    c = light(3, 5, 3, 99); print c "*" light(3, 5, 3, 99); print c "*" light(3, 5, 3, 99) }'
mv_row mv-factor-dense FLINT factor 0 4 'f = "(1+x1+x2+x3+x4)^15"; print "(" f "+1)*(" f "+2)"'
mv_row mv-factor-sparse FLINT factor 0 7 '
    print sparse(7, 40, 25, 1000) "*" sparse(7, 40, 25, 1000) "*" sparse(7, 40, 25, 1000)'
mv_row mv-factor-bivariate FLINT factor 32003 2 '
    print dense(50, 16001) "*" dense(50, 16001) "*" dense(50, 16001) "*" dense(50, 16001)'
mv_row mv-factor-30-variables FLINT factor 0 30 'print light(30, 100, 8, 99) "*" light(30, 100, 8, 99)'
mv_row mv-factor-small FLINT factor 0 3 '
    for (n = 0; n < 1000; n++) print light(3, 5, 3, 99) "*" light(3, 5, 3, 99)'
mv_row mv-resultant 'FLINT Singular' resultant 0 2 'print dense(25, 1023); print dense(25, 1023)'

# shellcheck shell=sh
# Polynomials over finite fields. Every program takes the task (mul, gcd or factor), the prime, the
# degree, the number of inputs, and for an extension the lower coefficients of its monic polynomial.
# All draw the same inputs, as fp.mu says.

# Takes the row, the peers that can be fastest, and those arguments.
fp_row() {
    row "$1" || return 0
    fp_peers=$2
    shift 2
    measure cinq ./cinq --threads "${THREADS:-1}" tests/bench/fp.mu "$SEED" "$@"
    for fp_peer in $fp_peers; do
        case $fp_peer in
        NTL) measure NTL "$(peer ntl_fp.cpp -lntl)" "${THREADS:-1}" "$SEED" "$@" ;;
        FLINT) measure FLINT "$(peer flint_fp.c -lflint)" "$SEED" "$@" ;;
        PARI)
            echo "bench($SEED, \"$1\", [$(shift && echo "$@" | tr ' ' ,)])" >"$WORK/fp.gp"
            measure PARI gp -q -f -s 200M tests/bench/peers/fp.gp "$WORK/fp.gp"
            ;;
        esac
    done
    end_row
}

fp_p31=2147483647
fp_p60=1152921504606846883
fp_p512=$(./cinq -e '2^512 - 569')

fp_row fp-mul 'NTL FLINT' mul $fp_p60 200000 20
fp_row fp-mul-20000 'NTL FLINT' mul $fp_p60 20000 200
fp_row fp-gcd 'NTL FLINT' gcd $fp_p60 100000 1
fp_row fp-gcd-10000 'NTL FLINT' gcd $fp_p60 10000 10
fp_row fp-gcd-100 'NTL FLINT PARI' gcd $fp_p60 100 5000
fp_row fp-factor-6449 'NTL FLINT' factor 6449 4000 1
fp_row fp-factor-60bit NTL factor $fp_p60 3000 1
THREADS=2 fp_row fp-factor-60bit-2-threads NTL factor $fp_p60 3000 1
unset THREADS
fp_row fp-factor-2 NTL factor 2 30000 1
fp_row fp-factor-512bit NTL factor "$fp_p512" 512 1
fp_row fp-factor-10 'NTL FLINT PARI' factor $fp_p31 10 10000
fp_row fp-factor-100 'NTL FLINT PARI' factor $fp_p31 100 200
fp_row fp-factor-gf256 'NTL PARI' factor 2 1000 1 1 1 0 1 1 0 0 0
fp_row fp-factor-cubic 'NTL PARI' factor $fp_p31 300 1 $((fp_p31 - 5)) 0 0

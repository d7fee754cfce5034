# shellcheck shell=sh
# Integer factoring and primality proofs, beside PARI, FLINT and GMP-ECM.

# Writes a list of so many values of the expression, where draw(a, b) is random, for all to read.
int_draw() {
    ./cinq -e "SEED := 1000003*$SEED + $1: draw := (a, b) -> random(a..b)():
        prime := d -> nextprime(draw(4*10^(d - 1), 10^d - 10^5)): [($2) \$ i = 1..$1]" >"$WORK/list"
    tr -d '[] ' <"$WORK/list" | tr , '\n' >"$WORK/lines"
}

# Each takes an expression in n, and sums it over the list as the digest.
int_cinq() {
    printf 'L := %s: s := 0: t := rtime(): for n in L do s := s + %s end_for:
        print(Unquoted, expr2text(float((rtime() - t)/1000))." ".expr2text(s))' \
        "$(cat "$WORK/list")" "$1" >"$WORK/int.mu"
    measure cinq ./cinq --threads 1 "$WORK/int.mu"
}

int_pari() {
    printf 'L = %s;\nt = getwalltime(); s = 0; foreach(L, n, s += %s); %s\n' "$(cat "$WORK/list")" \
        "$1" 'printf("%.3f %d\n", (getwalltime() - t)/1000., s)' >"$WORK/int.gp"
    measure PARI gp -q -f -s 400M --default nbthreads=1 "$WORK/int.gp"
}

# The digest is the sum of the greatest primes.
int_factor_row() {
    row "$1" || return 0
    int_draw "$2" "$3"
    int_cinq 'primedivisors(n)[-1]'
    int_pari 'vecmax(factor(n)[, 1])'
    [ "$1" != int-64bit ] || measure FLINT "$(peer flint_int.c -lflint)" "$WORK/lines"
    end_row
}

int_factor_row int-64bit 20000 'draw(2^63, 2^64 - 1)'
int_factor_row int-128bit 1000 'draw(2^127, 2^128 - 1)'
int_factor_row int-c50 1 'prime(25)*prime(25)'
int_factor_row int-c60 1 'prime(30)*prime(30)'
int_factor_row int-c70 1 'prime(35)*prime(35)'
# PARI takes minutes here, so this row runs only when it is asked for by name.
[ "${only:-}" != int-c80 ] || PATIENCE=1800 int_factor_row int-c80 1 'prime(40)*prime(40)'

# The digest is the number of factors found: none.
for int_digits in 100 200; do
    row "int-ecm-$int_digits" || continue
    int_draw 1 "prime($int_digits/2)*prime($int_digits/2)"
    int_cinq 'nops({ecm(n, B1 = 250000, B2 = 128992510, Curves = 16)} minus {FAIL})'
    ! command -v ecm >/dev/null || measure GMP-ECM sh tests/bench/peers/gmp_ecm.sh "$WORK/lines"
    end_row
done

for int_digits in 300 500; do
    row "int-prove-$int_digits" || continue
    int_draw 1 "prime($int_digits)"
    int_cinq '(if proveprime(n) then 1 else 0 end_if)'
    int_pari '(primecert(n) != 0)'
    end_row
done

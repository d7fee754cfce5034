# shellcheck shell=sh
# Reduced Groebner bases for DegInvLexOrder, beside Singular's. The digest is the number of
# polynomials and the sum of their values at a point, modulo a prime.

# These print the equations in x1, x2... in a syntax that both read.
gb_cyclic() {
    awk -v n="$1" 'BEGIN {
        for (k = 1; k <= n; k++) {
            for (i = 0; i < (k < n ? n : 1); i++)
                for (j = 0; j < k; j++) printf "%sx%d", (j > 0 ? "*" : i > 0 ? " + " : ""), (i + j) % n + 1
            printf "%s", k < n ? ", " : " - 1"
        }
    }'
}

gb_katsura() {
    awk -v n="$(($1 - 1))" 'function u(i) { return "x" (1 + (i < 0 ? -i : i)) }
    BEGIN {
        for (m = 0; m < n; m++) {
            for (i = m - n; i <= n; i++) printf "%s%s*%s", (i > m - n ? " + " : ""), u(i), u(m - i)
            printf " - %s, ", u(m)
        }
        printf "-1"
        for (i = -n; i <= n; i++) printf " + %s", u(i)
    }'
}

# Takes the row, the system, its number of variables and the characteristic.
gb_row() {
    row "$1" || return 0
    gb_system=$("gb_$2" "$3")
    gb_names=$(seq -s ', ' -f 'x%g' "$3")
    gb_point=$(seq -s ', ' "$((SEED + 1))" "$((SEED + $3))")
    gb_ring=$([ "$4" = 0 ] || echo ", IntMod($4)")
    measure cinq ./cinq --threads 1 -e "L := map([$gb_system], poly, [$gb_names]$gb_ring):
        t := rtime(): G := groebner::gbasis(L): t := float((rtime() - t)/1000):
        digest := _plus(op(map(G, g -> g($gb_point)))) mod (2^31 - 1):
        print(Unquoted, expr2text(t).\" \".expr2text(nops(G)).\" \".expr2text(digest))"
    cat >"$WORK/gb.sing" <<END
system("--ticks-per-sec", 1000); option(redSB);
ring r = $4, ($gb_names), dp; ideal L = $gb_system;
int t = rtimer; ideal G = std(L); t = rtimer - t;
for (int i = 1; i <= size(G); i++) { G[i] = cleardenom(G[i]/leadcoef(G[i])); }
int count = size(G); ring s = 2147483647, ($gb_names), dp; map point = r, $gb_point;
ideal V = point(G); poly digest; for (i = 1; i <= count; i++) { digest = digest + V[i]; }
print(string(t) + "e-3 " + string(count) + " " + string((bigint(int(digest)) + 2147483647) mod 2147483647));
quit;
END
    (export PATIENCE=45 && measure Singular Singular -q "$WORK/gb.sing")
    end_row
}

gb_row gb-cyclic7-p cyclic 7 2147483647
gb_row gb-cyclic8-p cyclic 8 2147483647
gb_row gb-katsura10-p katsura 11 2147483647
gb_row gb-katsura8-q katsura 9 0

# shellcheck shell=sh
# Polynomials over Z. cinq draws the inputs, as zx.mu says, and writes them out for the peers.

# Takes the row, the task, the peers that can be fastest, and the list of inputs in cinq.
zx_row() {
    row "$1" || return 0
    measure cinq ./cinq --threads 1 tests/bench/zx.mu "$SEED" "$2" "$4" "$WORK/zx.in"
    for zx_peer in $3; do
        case $zx_peer in
        NTL) measure NTL "$(peer ntl_zx.cpp -lntl)" "$2" "$WORK/zx.in" ;;
        FLINT) measure FLINT "$(peer flint_zx.c -lflint)" "$2" "$WORK/zx.in" ;;
        PARI)
            echo "bench(\"$2\", \"$WORK/zx.in\")" >"$WORK/zx.gp"
            measure PARI gp -q -f -s 32M -D parisizemax=2G -D nbthreads=1 -D debugmem=0 \
                tests/bench/peers/zx.gp "$WORK/zx.gp"
            ;;
        esac
    done
    end_row
}

# Takes the peers, then the names of hard polynomials.
zx_hard() {
    zx_peers=$1
    shift
    for zx_name; do
        if [ -f "${ZX:-}/$zx_name.txt" ]; then
            zx_row "zx-$zx_name" factor "$zx_peers" "[read(\"$(realpath "$ZX")/$zx_name.txt\")]"
        fi
    done
}

export PATIENCE=8
zx_hard 'PARI NTL FLINT' P1 P2 P3 P4 P5 P6 P7 P8 M12_5 T1 T2 C1
zx_hard 'NTL FLINT' T3
zx_hard PARI M12_6 H1 H2
zx_row zx-S7 factor 'PARI NTL FLINT' '[swinnertondyer(7, x)]'
zx_row zx-S8 factor 'PARI NTL FLINT' '[swinnertondyer(8, x)]'
zx_row zx-S9 factor PARI '[swinnertondyer(9, x)]'
zx_row zx-random factor 'PARI NTL FLINT' '[_mult(draw(250, 100) $ k = 1..4)]'
zx_row zx-resultant resultant NTL '[draw(1000, 100), draw(1000, 100)]'
zx_row zx-small factor 'PARI NTL FLINT' '[_mult(draw(1 + (k + j^2) mod 5, 7) $ j = 0..k mod 3) $ k = 1..10000]'

# The three recombinations, with no peers, on 8 to 24 factors modulo every prime.
for zx_method in Zassenhaus Viry VanHoeij; do
    zx_row "zx-recombine-8-$zx_method" $zx_method '' '[swinnertondyer(4, x)]'
    zx_row "zx-recombine-16-$zx_method" $zx_method '' '[swinnertondyer(5, x)]'
    zx_row "zx-recombine-24-$zx_method" $zx_method '' '[swinnertondyer(5, x)*swinnertondyer(4, x)]'
done
unset PATIENCE

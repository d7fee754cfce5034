#!/bin/sh
# Each style of output against its stored text. Where LaTeX is installed, it must accept the TeX.
. tests/support/shell.sh
folder=tests/scripts/printing

prints() {
    LC_ALL=$2 "$CINQ" "$3" "$folder/values.mu" 2>&1 | diff -u "$folder/$1.txt" -
}

compiles() {
    {
        printf '%s\n' '\documentclass{article}' '\begin{document}'
        grep -v '^plot' "$folder/values.mu" | "$CINQ" --tex | sed 's/.*/\\[ & \\]/'
        "$CINQ" --tex -e 'explain((factor(x^8 + 4), ifactor(2^64 + 1), isprime(10^120 + 79),
            sum(binomial(n, k)^2, k = 0..n), gbasis([x^2 - y, x*y - 1]))): plot(x, x = 0..1)'
        printf '%s\n' '\end{document}'
    } >"$SCRATCH/printing.tex"
    latex -halt-on-error -output-directory="$SCRATCH" "$SCRATCH/printing.tex"
}

check 'Unicode' prints unicode C.UTF-8 --pretty
check 'ASCII' prints ascii C --pretty
check 'TeX' prints tex C --tex
! command -v latex >/dev/null || check 'LaTeX compiles the TeX' compiles

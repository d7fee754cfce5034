#!/bin/sh
# Hand-outs are whole, and keep text as text. Where pdflatex is installed, it must accept them, with
# nothing sticking out of the page.
. tests/support/shell.sh
own=$PWD/tests/scripts/lectures/own.mu
lectures=$PWD/docs/lectures
cd "$SCRATCH" || exit

holds() {
    page=$1
    shift
    for text in "$@"; do
        grep -qF -e "$text" "$page" || ! echo "$page lacks $text" || return
    done
}

# Each tag is one of ours, and is closed in order.
is_well_formed() {
    grep -o '<[^ >]*[^>]*>' "$1" | awk '
        /^<(!|meta |wbr>)/ || /\/>$/ { next }
        /^<(script|link|img|i>)/ { bad = 1 }
        { name = $1; gsub(/[<>\/]/, "", name) }
        /^<\// { if (open[depth--] != name) bad = 1; next }
        { open[++depth] = name }
        END { exit bad || depth != 0 || NR == 0 }'
}

writes_html() {
    "$CINQ" --handout html --lecture "$1" >page.html && is_well_formed page.html
}

writes_latex() {
    "$CINQ" --handout latex "$1" >page.tex && [ "$(tail -n 1 page.tex)" = '\end{document}' ] || return
    command -v pdflatex >/dev/null || return 0
    pdflatex -halt-on-error -interaction=batchmode page.tex >/dev/null &&
        ! grep '^Overfull .hbox\|^Missing character' page.log
}

for file in "$lectures"/*.mu "$own"; do
    check "$(basename "$file") in HTML" writes_html "$file"
    check "$(basename "$file") in LaTeX" writes_latex "$file"
done
check 'the HTML has every part' holds page.html '<h1>100% &lt;b&gt;text&lt;/b&gt; &amp; ' \
    '<p>Between statements.' '&gt;&gt; f(1);' '&lt;/pre&gt;&lt;script&gt; \end' '<mfrac>' '<wbr>' \
    '<mtable>' 'class="step"' '<svg' '<b>Exercise 1.</b>' 'Add one.' '<mn>42</mn>'
check 'so has the LaTeX' holds page.tex '100\texttt{\char37}' '\texttt{\char92}input' '\frac{1}{2}' \
    '\allowbreak' '\begin{step}' '\begin{picture}' '\textbf{Exercise 1.}' '\displaystyle 42'

ends_whole() {
    "$CINQ" --handout html "$1" >page.html 2>errors
    [ $? -eq 1 ] && is_well_formed page.html && grep -q "^$1:$2: Error" errors && ! grep -q 777 page.html
}

lines 'print(Unquoted, "a"):' '1/0;' '777;' >faulty.mu
lines '// Exercise: ?' '// Answer: 1/0' '777;' >answer.mu
check 'an error ends the document' ends_whole faulty.mu 2:2
check 'so does one in an answer' ends_whole answer.mu 2:13
check 'an unknown format' gives 2 '' 'latex or html' --handout pdf faulty.mu
check 'a missing file' gives 2 '' 'cannot read' --handout html none.mu
check 'no prompt' gives 2 '' 'prompt' --handout html -i faulty.mu

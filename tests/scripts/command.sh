#!/bin/sh
# The command: its options and exit statuses, scripts as people save them, and limits.
. tests/support/shell.sh
cd "$(mktemp -d "$SCRATCH/command.XXXXXX")" || exit 1

lines '#!/usr/bin/env cinq' 'ARGV;' '  2 + 1/0;' '3;' '4 +* 5;' 6 >script.mu
check 'texts run in turn' gives 0 "$(lines 2 3)" '' -e 'a := 2' -e 'a + 1'
check 'a script stops at its first error' gives 1 '["a b", "-e"]' '^script.mu:3:8: Error' script.mu 'a b' -e
check 'keep going' gives 1 "$(lines [] 3 6)" '^script.mu:5:4: Error' --keep-going script.mu
lines 1: 'quit;' 2 | check 'standard input, and quit' gives 0 '' ''
lines 'a + 1' | check 'the prompt afterwards' gives 0 3 '' -e 'a := 2:' -i
check 'echo' gives 0 "$(lines '>> a := 1: [a,' '.. 2];' '[1, 2]')" '' --echo -e "$(lines 'a := 1: [a,' '2];')"
check 'TeX' gives 0 '\frac{\pi}{2}' '' --tex -e PI/2
check 'a missing file' gives 2 '' 'cannot read no/such.mu' no/such.mu
check 'a folder as a script' gives 2 '' 'cannot read' .
check 'an unknown option' gives 2 '' frobnicate --frobnicate
check 'a bad number' gives 2 '' 'from 1 to 256' --threads 0
check 'a bad time' gives 2 '' 'positive number' --timeout soon
check 'a seed changes no answer' gives 0 '(x - 1)*(x + 1)' '' --seed 7 -e 'factor(x^2 - 1)'
check 'a bad size' gives 2 '' 'such as 500M' --max-memory much
check 'the time limit cannot be trapped' gives 124 '' 'time is up' --timeout 0.2 -e 'while TRUE do traperror(while TRUE do end) end'

interrupt_gives_130() {
    timeout --preserve-status -s INT 1 "$CINQ" -e 'while TRUE do end' 2>errors
    [ $? -eq 130 ] && grep -q 'Error: interrupted' errors
}
check 'an interrupt' interrupt_gives_130

full_disk_is_an_error() {
    "$CINQ" -e 1+1 >/dev/full 2>errors
    [ $? -eq 1 ] && grep -q 'cannot write' errors
}
check 'a full disk' full_disk_is_an_error

clean=$(lines '// Théorème' 'côté := x^2 - 3*x:' 'print(Unquoted, "degré − 2×"):' 'côté^12;')
saved() {
    name=$1
    shift
    printf '%s\n' "$clean" | "$@" >saved.mu
    check "saved as $name" gives 0 "$(lines 'degré − 2×' '(x^2 - 3*x)^12')" '' saved.mu
}
saved CRLF sed 's/$/\r/'
saved CR tr '\n' '\r'
saved 'UTF-8 with a mark' sed '1s/^/\xEF\xBB\xBF/'
for encoding in UTF-16 UTF-16LE UTF-16BE UTF-32; do
    saved $encoding iconv -f UTF-8 -t $encoding
done
saved 'no-break spaces' sed '2s/ /\xC2\xA0/g'
saved 'typeset signs' sed '2s/-/−/; 2s/\*/×/; s/\^2/²/; s/\^12/¹²/'
saved 'curly quotes' sed 's/"d/“d/; s/")/”)/'
saved 'two stars' sed 's/\^/**/'
saved 'pasted prompts' sed 's/^/>> /'
saved 'separate accents' sed '4s/ô/o\xCC\x82/'
printf 'print(Unquoted, \223\351t\351\224): 50 \226 2\262' >windows.mu
check 'saved as Windows-1252' gives 0 "$(lines été 46)" '' windows.mu
printf 'print(Unquoted, "\303\251t\303\251"): // \377' >stray.mu
check 'a stray byte does not spoil UTF-8' gives 0 été '' stray.mu
lines '>> 2^10;' '' '        1024' '' '>> x/2' '' '   x' '   -' '   2' ">> 12\\" '34' >transcript.mu
check 'a MuPAD transcript' gives 0 "$(lines 1024 x/2 1234)" '' transcript.mu

excess() {
    check "$1" gives 1 '' "Error: .*$1" --max-memory 100M -e "$2"
}
excess 'recursion too deep\|nested too deeply' 'f := n -> f(n + 1): f(0)'
excess 'too large' '2^(10^15)'
excess 'too large' '(10^12)!'
excess 'too many operands' '[$ 1..10^14]'
excess 'out of memory' 's := "ab": while TRUE do s := s.s end'
excess 'DIGITS must be' 'DIGITS := 10^14'
excess 'never closed' '1 + /* 2'
awk 'BEGIN { while (i++ < 100000) printf "(["; }' | check 'deep brackets' gives 1 '' 'nested too deeply'
printf '\177ELF\000\001\002' | check 'a binary file' gives 1 '' 'is this a text file'
check 'calls nest 10000 deep' gives 0 10000 '' -e 'f := n -> if n = 0 then 0 else 1 + f(n - 1) end: f(10000)'
check 'a deep value is dropped' gives 0 1 '' -e 'e := x: for i from 1 to 300000 do e := [e] end: delete e: 1'

# Each of these would take minutes if it were quadratic.
check 'lists and tables grow in place' gives 0 '200000, 200000' '' --timeout 60 -e 'L := []:
    for i from 1 to 200000 do L := append(L, x^i); L[i] := L[nops(L)] + 1; T[i] := L[i] end: nops(L), nops(T)'
awk 'BEGIN { printf "nops(0"; while (i++ < 100000) printf " + %d*x^%d", i, i; print ")" }' |
    check 'a long sum' gives 0 100000 '' --timeout 60

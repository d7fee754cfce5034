#!/bin/sh
# cinq among other programs: pipes, signals and limits.
. tests/support/shell.sh
cd "$(mktemp -d "$SCRATCH/system.XXXXXX")" || exit 1

# Each question is sent only once the last is answered.
converses() {
    mkfifo questions answers
    timeout 60 "$CINQ" --keep-going <questions >answers 2>&1 &
    {
        printf '6*7;' && read -r first
        printf ' a :' && sleep 0.1 && printf '= [1,\n2];\n' && read -r second
        printf '1/0;\n' && read -r third
    } >questions <answers
    wait
    [ "$first $second $third" = '42 [1, 2] <stdin>:3:2: Error: division by zero' ]
}
check 'a pipe is answered at once' converses

lines '// Théorème;' 'f := proc(n)' '  begin n + 1; /* ; */ end_proc: f(1); "a;' 'b";' '1 +* (2;' '  3);' \
    '>> 5!;' '' '    120' '' '>> x' '.. + 1;' 'f(1/0): 7' >script.mu
same_by_pipe() {
    "$CINQ" "$@" <script.mu >whole 2>&1
    while IFS= read -r line; do
        printf '%s\n' "$line" && sleep 0.03
    done <script.mu | "$CINQ" "$@" >pieces 2>&1
    diff whole pieces && [ "$(wc -l <whole)" -gt 4 ]
}
check 'a pipe means what a file does' same_by_pipe
check 'with echo, and after errors too' same_by_pipe --echo --keep-going
printf '6*7' | iconv -t UTF-16 | check 'UTF-16 on a pipe' gives 0 42 ''

# xargs exits 125 only if the command was ended by a signal.
ends_by_the_signal() {
    # shellcheck disable=SC2016 # The inner shell expands them.
    xargs sh -c '(sleep 1; kill -INT $$) & exec "$0" -e "while TRUE do end"' "$CINQ" </dev/null 2>errors
    [ $? -eq 125 ] && grep -q 'signal 2' errors
}
check 'an interrupt ends it by the signal' ends_by_the_signal

for function in gamma zeta psi; do
    check "$function stops in time" gives 124 '' 'time is up' --timeout 0.3 -e "DIGITS := 10^5: float($function(1/7))"
done

small_address_space() {
    for kilobytes in 20000 33000 50000 90000 150000; do
        # shellcheck disable=SC3045 # Every shell in use has it.
        (ulimit -v $kilobytes && gives 1 '' Error -e 'f := n -> [f(n + 1)]: L := [$ 1..10^5]: f(0)') || return
    done
}
# A sanitizer needs terabytes of address space.
grep -q __asan_init "$CINQ" || check 'deep recursion under ulimit -v' small_address_space

check 'warnings can be turned off' gives 0 "$(lines 'x^3' 'atan(1)')" '' --no-warnings -e 'diff(x^3); atan(1)'
lines 'exit := 3:' exit 'delete exit' clear 'exit()' 4 |
    check 'exit and clear at the prompt' gives 0 "$(lines 3 'The variables are kept: delete x removes one, and reset() all.')" '' -i
lines help 'help gcd' | check 'help at the prompt' gives 0 "$(lines '?' '?gcd' | "$CINQ" -i)" '' -i

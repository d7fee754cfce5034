# shellcheck shell=sh
# The interpreter, beside GP's.

# Takes the row, then the definition and the call in cinq, then both in GP.
lang_row() {
    row "$1" || return 0
    measure cinq ./cinq -e "$2: t := rtime(): r := $3:
        print(Unquoted, expr2text(float((rtime() - t)/1000)).\" \".expr2text(r))"
    printf '%s\nt = getwalltime(); r = %s; printf("%%.3f %%d\\n", (getwalltime() - t)/1000., r)\n' \
        "$4" "$5" >"$WORK/lang.gp"
    measure PARI gp -q -f "$WORK/lang.gp"
    end_row
}

lang_row lang-loop \
    'f := proc(n) local s, i; begin s := 0;
        for i from 1 to n do s := (s + i*i) mod 1000003 end_for end_proc' 'f(10^7)' \
    'f(n) = my(s = 0); for(i = 1, n, s = (s + i*i) % 1000003); s;' 'f(10^7)'
lang_row lang-calls \
    'fib := proc(n) begin if n < 2 then n else fib(n - 1) + fib(n - 2) end_if end_proc' 'fib(32)' \
    'fib(n) = if(n < 2, n, fib(n - 1) + fib(n - 2));' 'fib(32)'

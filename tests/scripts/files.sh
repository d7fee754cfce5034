#!/bin/sh
# What users store: files from write, and the certificates of released versions.
. tests/support/shell.sh
stored=$PWD/tests/stored
cd "$(mktemp -d "$SCRATCH/files.XXXXXX")" || exit 1

values='[2^200/3, float(PI), 1e-99999, {0.1}, table((1, 2) = "a\n"), Factored([-1, 2, 3]), (n -> x -> x + n)(2), gamma(y)]'
check 'write' gives 0 '' '' -e "v := $values: gamma := 1, 2: h := hold(1 + 1): f(0) := 7: write(\"all.mu\")"
check 'read gives all back' gives 0 'TRUE, Factored, TRUE, 5, 2, 7, 1, 2' '' -e "w := $values: read(\"all.mu\"):
    bool(v = w), domtype(v[6]), contains(v[4], 0.1), v[7](3), h, f(0), gamma"
lines '// cinq variables, format 1' 'a := [1, x^2]:' >first.mu
check 'format 1 is read' gives 0 '[1, x^2]' '' -e 'read("first.mu"): a'
lines '// cinq variables, format 3' >later.mu
check 'a later format is refused' gives 1 '' 'later cinq' -e 'read("later.mu")'
check 'a value that would not read back is not written' gives 1 '' 'nested too deeply' \
    -e 'a := x: for i from 1 to 10100 do a := [a] end: write("first.mu", a)'
check 'a failed write leaves the file' grep -q 'x^2' first.mu
check 'a write to nowhere' gives 1 '' 'cannot write no/file' -e 'a := 1: write("no/file", a)'
mkdir folder && lines 'read("beside.mu")' >folder/main.mu && lines '6*7' >folder/beside.mu
check 'read looks beside the script' gives 0 42 '' folder/main.mu

shown='[b, p, v, h, f(0), f(3), g(3), T[1, 2], domtype(F), gamma, w]'
for format in 1 2; do
    check "the stored file of format $format opens" gives 0 \
        '[6, poly(x^2 + 1, [x]), [3.141592654, "a\n"], 2, 7, 6, 5, 5, Factored, 4, gamma(y)]' '' \
        -e "x := 9: read(\"$stored/variables$format.mu\"): delete x: $shown"
done
check 'a saved file runs as a script' gives 0 'poly(x^2 + 1, [x])' '' -i "$stored/variables1.mu" <<END
delete x: p
END
check 'the stored certificate holds' gives 0 TRUE '' -e "checkprimecert(read(\"$stored/certificate1.mu\"))"
check 'a name that is not saved' gives 0 'a + 1' 'mentions a' -e 'b := a + 1: a := 5: write("b.mu", b): reset(): read("b.mu"): b'
# shellcheck disable=SC2016 # The back quotes are cinq's.
check 'a name stays a name' gives 0 '`a``: print(42): ``b`' '' \
    -e 'v := a."`: print(42): `b": write("name.mu", v): delete v: read("name.mu"): v'
check 'bytes stay bytes' gives 0 TRUE '' -e 'v := ARGV: write("bytes.mu", v): read("bytes.mu"): bool(v = ARGV)' \
    /dev/null "$(printf 'caf\351')"

appends_to_output() {
    echo first >log
    "$CINQ" -e 'v := 7: write("/dev/stdout", v): fprint(Unquoted, "/dev/fd/3", 8): 9' >>log 3>&1 &&
        [ "$(sed 2d log)" = "$(lines first 'v := 7:' 8 9)" ]
}
check 'write to standard output' appends_to_output

keeps_links_and_mode() {
    lines 'a long line that is to be overwritten by a shorter text, all of it' >one
    chmod 640 one && ln one two && ln -s later.mu.new dangling
    "$CINQ" -e 'v := 7: write("one", v): write("dangling", v)' && cmp one two && cmp one later.mu.new &&
        [ "$(stat -c %a%h two)" = 6402 ] && [ -L dangling ] && [ -z "$(find . -name '.cinq-*')" ]
}
check 'links and the mode are kept' keeps_links_and_mode

keeps_the_owner() {
    : >owned && chown 123:456 owned && "$CINQ" -e 'v := 7: write("owned", v)' &&
        [ "$(stat -c %u:%g owned)" = 123:456 ]
}
[ "$(id -u)" -ne 0 ] || check 'the owner is kept' keeps_the_owner

svg_is_utf8() {
    "$CINQ" -e 't := _name(ARGV[1]): plot([t, t^2], t = 0..1, File = "p.svg"):' /dev/null "$(printf '<caf\351\357\277\277')" &&
        iconv -f UTF-8 -t UTF-16 p.svg >/dev/null && grep -q '&#60;caf' p.svg
}
check 'a label that is not UTF-8' svg_is_utf8

#!/bin/sh
# What the manual says of cinq itself is current. The examples in its pages are run by tests/run.
. tests/support/shell.sh

reference_is_current() {
    "$CINQ" --reference | diff -u docs/reference.md - || ! echo 'Run make docs.'
}

names_all_options() {
    for option in $("$CINQ" --help | grep -o -e '--[a-z-]*'); do
        tr -d "\\\\" <"$1" | grep -q -e "$option" || ! echo "$1 lacks $option" || return
    done
}

man_examples_hold() {
    tr -d "\\\\" <docs/cinq.1 | sed -n '/^\.nf/,/^\.fi/p' | sed '1d; $d; s/(ha/^/g' >"$SCRATCH/man"
    sed -n 's/^\$ cinq -e (aq\(.*\)(aq$/\1;/p' "$SCRATCH/man" | "$CINQ" >"$SCRATCH/results"
    [ -s "$SCRATCH/results" ] && grep -v '^\$' "$SCRATCH/man" | diff -u - "$SCRATCH/results"
}

links_lead_somewhere() {
    grep -o '](\([^):#]*\)[)#]' "$1" | sed 's/^](//; s/.$//' | while read -r target; do
        [ -e "$(dirname "$1")/$target" ] || ! echo "$1 links to $target" || exit
    done
}

paths_exist() {
    # shellcheck disable=SC2016 # The back quotes are Markdown's.
    grep -o '`\(src\|stdlib\|tests\|docs\)/[a-z_0-9/.]*`' "$1" | tr -d '`' | while read -r path; do
        [ -e "$path" ] || ! echo "$1 names $path" || exit
    done
}

check 'the reference is current' reference_is_current
check 'the man page has all the options' names_all_options docs/cinq.1
check 'so has the language page' names_all_options docs/language.md
check "the man page's examples" man_examples_hold
for page in README.md docs/*.md; do
    [ "$page" = docs/reference.md ] || check "links of $page" links_lead_somewhere "$page"
    check "files named in $page" paths_exist "$page"
done

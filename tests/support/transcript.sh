#!/bin/sh
# Types the inputs of a transcript at cinq's prompt, and compares all that it prints, errors too.
#
# An input starts with ">> " and goes on with ".. ". In a .txt file, an empty line starts a fresh
# session, and lines that start with # are remarks. In a .md file, each fenced block that starts
# with ">> " is a session. A block fenced as `pretty` is in two dimensions.
set -u
. tests/support/shell.sh
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

awk -v folder="$folder" -v markdown="$(case $1 in *.md) echo 1 ;; esac)" '
function leave() { if (out != "") close(out); out = "" }
markdown && /^```/ { leave(); fenced = !fenced; first = NR + 1; style = substr($0, 4); next }
markdown && !(fenced && (out != "" || NR == first)) { next }
!markdown && /^#/ { next }
!markdown && $0 == "" { leave(); next }
out == "" && /^>> / { out = sprintf("%s/%05d.%s", folder, NR, style == "pretty" ? style : "plain") }
out != "" { print > out }
out == "" && !markdown { print > (folder "/stray-text.plain") }
' "$1"

replay() {
    sed -n 's/^>> //p; s/^\.\. //p' "$1" |
        (cd "$folder" && LC_ALL=C.UTF-8 "$CINQ" -i --echo "--${1##*.}" --timeout 100 2>&1) |
        diff -u "$1" -
}

for session in "$folder"/*.p*; do
    check "$1:$(basename "${session%.*}")" replay "$session"
done

#!/bin/sh
# Writes, as C, the names and texts of the lecture files given.
set -eu

printf '#include "cli/lecture.h"\n\nconst Lecture lectures[] = {\n'
for file in "$@"; do
    printf '{"%s",\n' "$(basename "$file" .mu)"
    sed 's/[\\"?]/\\&/g; s/.*/"&\\n"/' "$file"
    printf '},\n'
done
printf '{NULL, NULL}};\n'

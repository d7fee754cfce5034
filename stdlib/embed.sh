#!/bin/sh
# Writes, as C, the builtin records of the library files given. A file starts with `//// Title`.
# A function starts with its record and runs to the next one:
#
#     /// name(a [, b])         the signature, which also fixes the number of arguments
#     /// What it gives.        one line or more
#     /// >> name(1)            the example
#     /// 2                     what it prints
#     name := proc(a, b) ...
#
# A line such as `/// .at_index = INDEX_AS_NAME` sets another field of the record.
# A helper has the signature line alone, and stays out of the help.
set -eu

awk '
function quoted(text) {
    gsub(/\\/, "\\\\&", text)
    gsub(/["?]/, "\\\\&", text)
    return "\"" text "\""
}
function optional(text) { return text == "" ? "NULL" : quoted(text) }
function count(list) { return list ~ /^ *$/ ? 0 : gsub(/,/, ",", list) + 1 }
function end_function(   name, list, required) {
    if (signature == "") return
    name = list = signature
    sub(/\(.*/, "", name)
    sub(/^[^(]*\(/, "", list)
    sub(/\)$/, "", list)
    required = list
    sub(/ ?\[.*|, \.\.\..*/, "", required)
    printf "    {%s, %d, %d, NULL, %s, %s, %s, %s, %s.source =\n%s},\n", quoted(name), count(required),
        list ~ /\.\.\./ ? -1 : count(list), quoted(signature), optional(summary), optional(example),
        optional(result), fields, source
    signature = summary = example = result = fields = source = blanks = ""
}
function end_topic() {
    end_function()
    if (topics > 0)
        printf "};\nstatic const Topic topic%d = TOPIC(%s, records%d);\n\n", topics, quoted(title), topics
}
BEGIN { print "#include \"builtins/topics.h\"\n" }
/^\/\/\/\/ / {
    end_topic()
    title = substr($0, 6)
    printf "static const Builtin records%d[] = {\n", ++topics
    next
}
/^\/\/\/ / {
    if (source != "") end_function()
    line = substr($0, 5)
    if (signature == "") signature = line
    else if (line ~ /^\.[a-z_]+ = /) fields = fields line ", "
    else if (line ~ /^>> /) example = substr(line, 4)
    else if (example != "") result = line
    else summary = summary (summary == "" ? "" : " ") line
    next
}
signature != "" && $0 == "" { blanks = blanks "\"\\n\"\n"; next }
signature != "" { source = source blanks quoted($0) "\"\\n\"\n"; blanks = "" }
END {
    end_topic()
    printf "const Topic *const library_topics[] = {"
    for (i = 1; i <= topics; i++) printf "&topic%d, ", i
    print "NULL};"
}
' "$@"

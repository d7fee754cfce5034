#include "builtins/help.h"

#include <string.h>
#include <strings.h>

#include "base/text.h"
#include "builtins/help_notes.h"
#include "builtins/topics.h"
#include "eval/output.h"
#include "eval/procedure.h"
#include "eval/suggest.h"
#include "print/print.h"

static const char tour[] =
    "Type an expression and press Enter. End it with : to hide the result.\n"
    "\n"
    "  2^100, 50!, 1/3 + 1/6, float(PI)        exact numbers, floats to DIGITS\n"
    "  f := x^5 + x + 1                        := assigns, and % is the last result\n"
    "  factor(f), factor(f, IntMod(7))         Zassenhaus and Berlekamp\n"
    "  ifactor(2^128 + 1)                      Lenstra's elliptic curves\n"
    "  sum(k*k!, k)                            Gosper\n"
    "  sum(binomial(n, k)^2, k = 0..n)         Zeilberger\n"
    "  expand((x + y)^3), subs(f, x = 2)       see also diff, normal, gcd\n"
    "  [i^2 $ i = 1..5], {1, 2} union {3}      lists and sets\n"
    "  g := n -> n^2 + 1: map([1, 2, 3], g)    functions; see also ?proc, ?if, ?for\n"
    "  explain(factor(x^4 + 4))                shows the algorithm's steps\n"
    "  plot(sin(x)/x, x = -10..10)             draws; cinq --lecture teaches\n"
    "  read(\"file.mu\")                         runs a script\n"
    "\n"
    "  ?name   help on a function      Tab      completes a name\n"
    "  ??word  searches the help       Ctrl-C   stops a computation\n"
    "  quit    or Ctrl-D leaves        Up       recalls earlier input\n";

// The words of the language that are not functions.
static const Builtin words_of_language[] = {
    {"if", 0, 0, NULL, "if c then ... elif d then ... else ... end_if",
     "Runs the first branch whose condition holds, and gives its value.",
     "if 1 < 2 then yes else no end_if", "yes"},
    {"for", 0, 0, NULL, "for i from a to b [step s] do ... end_for",
     "A loop. `downto` counts down, and `for x in e` runs over the operands of e. `break` leaves "
     "it, and `next` goes to the next turn.",
     "s := 0: for i from 1 to 4 do s := s + i end_for", "10"},
    {"while", 0, 0, NULL, "while c do ... end_while", "Repeats while the condition holds.",
     "n := 1: while n < 100 do n := 3*n end_while", "243"},
    {"repeat", 0, 0, NULL, "repeat ... until c end_repeat",
     "Repeats, at least once, until the condition holds.",
     "n := 1: repeat n := 3*n until n > 100 end_repeat", "243"},
    {"case", 0, 0, NULL, "case e of v do ... otherwise ... end_case",
     "Runs from the first branch whose value is e until `break`.",
     "case 2 of 1 do one; break of 2 do two; break end_case", "two"},
    {"proc", 0, 0, NULL,
     "proc(x, y = default, n : DOM_INT) local a; option remember; begin ... end_proc",
     "A procedure, whose value is that of its last statement or of `return(v)`. `x -> e` is a "
     "short one.",
     "f := proc(n) begin if n < 2 then 1 else n*f(n - 1) end_if end_proc: f(5)", "120"},
    {"delete", 0, 0, NULL, "delete x, L[i], ...",
     "Takes away the value of a name, or an entry of a list or table.", "x := 2: delete x: x", "x"},
    {"$", 0, 0, NULL, "f $ i = a..b [step s]",
     "The sequence of f for each i. Also `f $ i in L`, `f $ n` for n copies, and `$ a..b`.",
     "i^2 $ i = 1..4", "1, 4, 9, 16"},
    {"mod", 0, 0, NULL, "a mod n",
     "The residue, never negative; `a div n` is the quotient. Of a poly, that of each coefficient.",
     "2^100 mod 7, 1/3 mod 7", "2, 5"},
    {"DIGITS", 0, 0, NULL, "DIGITS := n",
     "The number of significant digits of floats: 10 until set.", "DIGITS := 30: float(PI)",
     "3.14159265358979323846264338328"},
    {"PRETTYPRINT", 0, 0, NULL, "PRETTYPRINT := TRUE",
     "Whether output is in two dimensions, as it is at a terminal, or on one line.",
     "PRETTYPRINT := FALSE: x^2/2", "x^2/2"},
    {"SEED", 0, 0, NULL, "SEED := n", "The state of `random`: 1 until set.", "SEED := 2: random()",
     "854839338162"},
    {"ARGV", 0, 0, NULL, "ARGV",
     "The list of the arguments that follow a script's name on the command line, as strings.",
     "nops(ARGV)", "0"},
};

static const Builtin constants[] = {
    {"PI", 0, 0, NULL, "PI",
     "The ratio of a circle's circumference to its diameter. It stays exact until `float`.",
     "cos(PI), float(PI)", "-1, 3.141592654"},
    {"I", 0, 0, NULL, "I",
     "The imaginary unit, a square root of -1. `Re` and `Im` give the parts of a complex number.",
     "I^2, (1 + I)^2", "-1, 2*I"},
    {"EULER", 0, 0, NULL, "EULER",
     "Euler's constant, the limit of harmonic(n) - ln(n). The base of the logarithm is `exp(1)`.",
     "psi(1), float(EULER)", "-EULER, 0.5772156649"},
    {"infinity", 0, 0, NULL, "infinity",
     "What lies above every real number, as the bound of a sum may. Also the zero of an elliptic "
     "curve.",
     "sum(1/2^k, k = 0..infinity), 1/infinity", "2, 0"},
    {"TRUE", 0, 0, NULL, "TRUE",
     "The value of a condition that holds. `bool` turns a comparison into TRUE or FALSE.",
     "bool(1 < 2), TRUE and FALSE", "TRUE, FALSE"},
    {"FALSE", 0, 0, NULL, "FALSE", "The value of a condition that does not hold.",
     "isprime(91), not FALSE", "FALSE, TRUE"},
    {"UNKNOWN", 0, 0, NULL, "UNKNOWN",
     "The third truth value: neither proved nor refuted, as `provesum` may answer.",
     "UNKNOWN and TRUE, UNKNOWN or TRUE", "UNKNOWN, TRUE"},
    {"NIL", 0, 0, NULL, "NIL",
     "A value that stands for nothing. Unlike `null()`, it keeps its place in a list.",
     "[1, NIL, null()]", "[1, NIL]"},
    {"FAIL", 0, 0, NULL, "FAIL",
     "The result of a function that has no answer. It is a value to test for, not an error.",
     "gosper(k!, k), poly(1/x, [x])", "FAIL, FAIL"},
};

// The entries that are not functions.
static const Topic language[] = {TOPIC("Statements and settings", words_of_language),
                                 TOPIC("Constants", constants)};

static const Topic *help_topic_at(size_t index) {
    return index < COUNT_OF(language) ? &language[index] : topic_at(index - COUNT_OF(language));
}

typedef ARRAY(const Builtin *) Entries;

// The documented records whose topic has this title, or all for NULL.
static Entries entries_of(const char *title) {
    Entries entries = {0};
    for (size_t t = 0; help_topic_at(t) != NULL; t++) {
        const Topic *topic = help_topic_at(t);
        for (size_t i = 0; i < topic->count && (title == NULL || strcmp(title, topic->title) == 0);
             i++) {
            if (topic->builtins[i].summary != NULL)
                ARRAY_PUSH(entries, &topic->builtins[i]);
        }
    }
    return entries;
}

static void add_wrapped(Text *text, const char *indent, const char *words, size_t columns) {
    for (size_t used = 0; *words != '\0'; words += *words == ' ') {
        const size_t length = strcspn(words, " "), width = utf8_count(words, length);
        if (used > 0 && used + 1 + width > columns)
            text_add(text, "\n"), used = 0;
        text_format(text, "%s%.*s", used == 0 ? indent : " ", (int)length, words);
        used += width + (used == 0 ? strlen(indent) : 1);
        words += length;
    }
    text_add(text, "\n");
}

static const Builtin *find_entry(const char *name) {
    const Builtin *builtin = symbol_of(symbol(name))->builtin;
    for (size_t t = 0; t < COUNT_OF(language); t++) {
        for (size_t i = 0; i < language[t].count && builtin == NULL; i++) {
            if (strcmp(name, language[t].builtins[i].name) == 0)
                builtin = &language[t].builtins[i];
        }
    }
    return builtin != NULL && builtin->summary != NULL ? builtin : NULL;
}

// In any case of letters.
static bool has_word(const char *text, const char *word) {
    while (*text != '\0' && strncasecmp(text, word, strlen(word)) != 0)
        text++;
    return *text != '\0' || *word == '\0';
}

static bool mentions(const Builtin *entry, const char *word) {
    return has_word(entry->signature, word) || has_word(entry->summary, word) ||
           (entry->library != NULL && has_word(entry->library, word));
}

// One line for each entry. Gives their number.
static size_t add_matches(Text *text, const char *word) {
    const Entries entries = entries_of(NULL);
    const size_t room = size_max(output_style.columns, 50) - 24;
    size_t found = 0;
    for (size_t i = 0; i < entries.count; i++) {
        const char *summary = entries.at[i]->summary;
        if (!mentions(entries.at[i], word))
            continue;
        const size_t shown = utf8_offset(summary, strlen(summary), room);
        text_format(text, "%-19s %.*s%s\n", entries.at[i]->name, (int)shown, summary,
                    summary[shown] != '\0' ? "..." : "");
        found++;
    }
    return found;
}

// "See also a, b.", with each name between two quotes.
static const char *see_also(const HelpNote *note, const char *quote) {
    Text text = text_new();
    text_format(&text, "See also %s", quote);
    for (const char *c = note->related; *c != '\0'; c++) {
        if (*c == ' ')
            text_format(&text, "%s, %s", quote, quote);
        else
            text_add_char(&text, *c);
    }
    text_format(&text, "%s.", quote);
    return text.chars;
}

static void add_entry(Text *text, const Builtin *entry) {
    const size_t columns = size_min(output_style.columns, 100) - 1;
    const HelpNote *note = help_note_of(entry->name);
    text_format(text, "%s\n", entry->signature);
    add_wrapped(text, "  ", entry->summary, columns);
    if (note != NULL)
        add_wrapped(text, "  ", note->meaning, columns);
    text_format(text, "Example:\n  >> %s\n  %s\n", entry->example, entry->result);
    if (note != NULL) {
        add_wrapped(text, "", see_also(note, ""), columns);
        text_format(text, "Lecture: cinq --lecture %s, section %s.\n", note->lecture,
                    note->section);
    }
}

const char *help_text(const char *question) {
    Text text = text_new();
    if (*question == '\0' || strcmp(question, "?") == 0)
        return tour;
    const Builtin *entry = find_entry(question);
    const char *word = question + strspn(question, "? ");
    if (entry != NULL) {
        add_entry(&text, entry);
    } else if (add_matches(&text, word) == 0) {
        text_format(&text, "Nothing in the help mentions %.60s.", word);
        if (closest_function(word) != NULL)
            text_format(&text, " Did you mean %s?", closest_function(word));
        text_add(&text, "\n");
    }
    return text.chars;
}

// Outside code spans, * and the like would be taken for markup.
static const char *escaped(const char *summary) {
    Text text = text_new();
    for (bool in_code = false; *summary != '\0'; summary++) {
        in_code ^= *summary == '`';
        text_format(&text, "%s%c", !in_code && strchr("*_<[$", *summary) != NULL ? "\\" : "",
                    *summary);
    }
    return text.chars;
}

static void add_note(Text *text, const HelpNote *note) {
    add_wrapped(text, "", escaped(note->meaning), 100);
    add_wrapped(text, "", see_also(note, "`"), 100);
    text_format(text, "Lecture: [%s](lectures/%s.mu), section %s.\n", note->lecture, note->lecture,
                note->section);
}

static void add_section(Text *text, const char *title) {
    const Entries entries = entries_of(title);
    text_format(text, "\n## %s\n", title);
    for (size_t i = 0; i < entries.count; i++) {
        const Builtin *entry = entries.at[i];
        text_format(text, strchr(entry->signature, '`') ? "\n### `` %s ``\n\n" : "\n### `%s`\n\n",
                    entry->signature);
        add_wrapped(text, "", escaped(entry->summary), 100);
        if (help_note_of(entry->name) != NULL)
            add_note(text, help_note_of(entry->name));
        if (entry->library != NULL)
            text_format(text, "Also `%s::%s`.\n", entry->library, entry->name);
        text_format(text, "\n```\n>> %s\n%s\n```\n", entry->example, entry->result);
    }
}

const char *help_reference(void) {
    Text text = text_new();
    text_add(&text, "# Reference\n\nEvery function, as `?name` shows it at the prompt. `make docs` "
                    "writes this page from the\nfunctions' records.\n");
    for (size_t t = 0; help_topic_at(t) != NULL; t++) {
        size_t first = 0;
        while (strcmp(help_topic_at(first)->title, help_topic_at(t)->title) != 0)
            first++;
        if (first == t)
            add_section(&text, help_topic_at(t)->title);
    }
    return text.chars;
}

static Value help(const Call *call) {
    output_text(help_text(call->count == 0 ? "" : print_unquoted(call->args[0])));
    return null_value();
}

// A procedure that was built from a value has no text of its own.
static const char *text_of_procedure(Value procedure) {
    const Node *node = procedure_node(procedure);
    const Value source = tree_source(node->tree);
    if (source == NULL)
        return print_plain(procedure);
    Text text = text_new();
    text_add_bytes(&text, source_text(source) + node->offset,
                   (size_t)small_of(node->datum) - node->offset);
    return text.chars;
}

static Value expose(const Call *call) {
    const Value f = call->args[0];
    const Builtin *builtin = is_symbol(f) ? symbol_of(f)->builtin : NULL;
    Text text = text_new();
    if (builtin == NULL)
        text_format(&text, "%s\n", is_procedure(f) ? text_of_procedure(f) : print_plain(f));
    else if (builtin->source != NULL)
        text_add(&text, builtin->source);
    else
        text_format(&text, "%s is written in C; ?%s describes it.\n", builtin->name, builtin->name);
    output_text(text.chars);
    return null_value();
}

static const Builtin builtins[] = {
    {"help", 0, 1, help, "help([name])",
     "The same as ?name at the prompt; help(\"?word\") searches, as ??word does.",
     "help(\"?Riemann\")", "zeta                Riemann's zeta function."},
    {"expose", 1, 1, expose, "expose(f)",
     "Prints the text of a procedure, yours or the library's, with its comments.", "expose(frac)",
     "frac := a -> a - floor(a):", .structural = true},
};

const Topic topic_help = TOPIC("Input, output and the session", builtins);

#include "cli/complete.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include <readline/readline.h>

#include "base/text.h"
#include "eval/builtin.h"

static const char keywords[] = "begin break case delete downto elif else end_case end_for end_if "
                               "end_proc end_repeat end_while from "
                               "intersect local minus next option otherwise proc quit remember "
                               "repeat save step then union until while "
                               "Otherwise Unquoted EULER IntMod DOM_INT DOM_RAT DOM_FLOAT DOM_LIST "
                               "DOM_SET DOM_TABLE DOM_STRING";

// Readline completes the word after the last colon; `prefix` also holds the `library::` before it.
static struct {
    const char *prefix;
    size_t hidden;
    ARRAY(const char *) found;
    size_t handed;
} search;

static bool is_name_character(char c) {
    return isalnum((unsigned char)c) || c == '_' || (c & 0x80) != 0;
}

static void offer(const char *word, size_t length, const char *suffix) {
    if (length < strlen(search.prefix) || strncmp(word, search.prefix, strlen(search.prefix)) != 0)
        return;
    Text text = text_new();
    text_format(&text, "%.*s%s", (int)(length - search.hidden), word + search.hidden, suffix);
    ARRAY_PUSH(search.found, text.chars);
}

static void offer_words(const char *text, bool capitals_only) {
    for (const char *start = text; *text != '\0';) {
        size_t length = 0;
        while (is_name_character(text[length]))
            length++;
        const bool opens_sentence = text == start || (text - start >= 2 && text[-2] == '.');
        if (length > 1 && (!capitals_only || (isupper((unsigned char)*text) && !opens_sentence)))
            offer(text, length, text[length] == '=' ? " = " : "");
        text += length + (text[length] != '\0');
    }
}

// A library is offered as a whole until its name has been typed.
static void offer_names(void) {
    const ValueList names = symbols_all();
    for (size_t i = 0; i < names.count; i++) {
        const Symbol *name = symbol_of(names.at[i]);
        const bool is_function = name->builtin != NULL && name->builtin->summary != NULL;
        const char *colons = search.hidden == 0 ? strstr(name->name, "::") : NULL;
        if (!is_function && name->value == NULL && !name->is_protected)
            continue;
        if (colons != NULL)
            offer(name->name, (size_t)(colons - name->name) + 2, "");
        else if (is_name_character(*name->name))
            offer(name->name, strlen(name->name), "");
    }
}

static int start_of_path(int end) {
    const char *line = rl_line_buffer;
    while (end > 0 && (is_name_character(line[end - 1]) ||
                       (end >= 2 && line[end - 1] == ':' && line[end - 2] == ':')))
        end -= line[end - 1] == ':' ? 2 : 1;
    return end;
}

// The function whose parentheses are open at that position, or NULL.
static const Builtin *enclosing_function(int position) {
    for (int depth = 0; position-- > 0;) {
        depth += (rl_line_buffer[position] == ')') - (rl_line_buffer[position] == '(');
        if (depth < 0) {
            const int start = start_of_path(position);
            return symbol_of(symbol_of_bytes(rl_line_buffer + start, (size_t)(position - start)))
                ->builtin;
        }
    }
    return NULL;
}

static bool follows_option(const Builtin *function, int position) {
    while (position > 0 && rl_line_buffer[position - 1] == ' ')
        position--;
    if (position == 0 || rl_line_buffer[--position] != '=')
        return false;
    while (position > 0 && rl_line_buffer[position - 1] == ' ')
        position--;
    const int start = start_of_path(position);
    return builtin_has_option(
        function, symbol_of_bytes(rl_line_buffer + start, (size_t)(position - start)), true);
}

// The values of an option, such as the methods, are the capitalised words of the summary.
static void gather(int start, int end) {
    const int path = start_of_path(start);
    Text prefix = text_new();
    text_add_bytes(&prefix, rl_line_buffer + path, (size_t)(end - path));
    memset(&search, 0, sizeof search);
    search.prefix = prefix.chars;
    search.hidden = (size_t)(start - path);
    const Builtin *function = enclosing_function(path);
    if (function != NULL && function->options != NULL) {
        const bool wants_value = follows_option(function, path);
        offer_words(wants_value ? function->summary : function->options, wants_value);
        if (search.found.count > 0 && (wants_value || start == end))
            return;
    }
    offer_words(keywords, false);
    offer_names();
}

static char *next_match(const char *text, int state) {
    (void)text, (void)state;
    return search.handed < search.found.count ? strdup(search.found.at[search.handed++]) : NULL;
}

// Giving NULL inside a string leaves it to Readline, which completes file names.
static char **complete(const char *text, int start, int end) {
    if (rl_completion_quote_character == '"')
        return NULL;
    rl_attempted_completion_over = 1;
    rl_completion_suppress_append = 1;
    const Scope scope = scope_open();
    gather(start, end);
    char **matches = rl_completion_matches(text, next_match);
    scope_sweep(scope);
    return matches;
}

// In the margin a tab is indentation, typed or pasted.
static int press_tab(int count, int key) {
    if (strspn(rl_line_buffer, " \t") >= (size_t)rl_point)
        return rl_insert_text("    ") == 0;
    (void)count, (void)key;
    return rl_complete_internal('!');
}

void completion_install(void) {
    static char separators[] = " \t\n\"`@$><=;:|&{}()[],+-*/^.!?%#";
    rl_completer_word_break_characters = separators;
    rl_completer_quote_characters = "\"";
    rl_attempted_completion_function = complete;
    rl_bind_key('\t', press_tab);
}

// The file is only ever appended to, under a lock, so prompts that are open at once lose nothing.
#include "cli/history.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <readline/history.h>

#include "base/progress.h"
#include "base/text.h"

enum { ENTRIES_RECALLED = 10000 };
static const char heading[] = "# cinq history, format 1\n";

// Empty if the user has no home.
static Text history_path(void) {
    const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
    Text path = text_new();
    if (state != NULL && *state == '/')
        text_format(&path, "%s/cinq/history", state);
    else if (home != NULL && *home != '\0')
        text_format(&path, "%s/.local/state/cinq/history", home);
    return path;
}

static void unescape(char *line) {
    char *out = line;
    for (; *line != '\0' && *line != '\n'; line++) {
        const bool escape = *line == '\\' && line[1] != '\0';
        line += escape;
        *out++ = escape && *line == 'n' ? '\n' : *line;
    }
    *out = '\0';
}

void history_file_load(void) {
    stifle_history(ENTRIES_RECALLED);
    FILE *file = fopen(history_path().chars, "r");
    if (file == NULL)
        return;
    char *line = NULL;
    for (size_t size = 0; getline(&line, &size, file) > 0;) {
        if (*line == '#')
            continue;
        unescape(line);
        add_history(line);
    }
    free(line);
    fclose(file);
}

static void make_folders(Text path) {
    for (size_t i = 1; i < path.length; i++) {
        if (path.chars[i] != '/')
            continue;
        path.chars[i] = '\0';
        mkdir(path.chars, 0700);
        path.chars[i] = '/';
    }
}

static Text escaped_line(const char *input) {
    Text line = text_new();
    for (const char *c = input; *c != '\0'; c++) {
        if (*c == '\n' || *c == '\\' || (*c == '#' && c == input))
            text_add_char(&line, '\\');
        text_add_char(&line, *c == '\n' ? 'n' : *c);
    }
    text_add_char(&line, '\n');
    return line;
}

static bool append_line(Text path, Text line) {
    make_folders(path);
    const int file = open(path.chars, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0600);
    if (file < 0)
        return false;
    flock(file, LOCK_EX);
    const bool written =
        dprintf(file, "%s%s", lseek(file, 0, SEEK_END) == 0 ? heading : "", line.chars) > 0;
    return close(file) == 0 && written;
}

void history_file_add(const char *input) {
    static bool warned;
    const HIST_ENTRY *latest =
        history_length > 0 ? history_get(history_base + history_length - 1) : NULL;
    if (latest != NULL && strcmp(latest->line, input) == 0)
        return;
    add_history(input);
    const Text path = history_path();
    if (path.length > 0 && !append_line(path, escaped_line(input)) && !warned) {
        warn("the history cannot be saved in %s: %s", path.chars, strerror(errno));
        warned = true;
    }
}

#include "cli/terminal.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <readline/readline.h>

#include "base/interrupt.h"
#include "cli/complete.h"
#include "cli/history.h"

bool colour_wanted(int descriptor) {
    const char *refusal = getenv("NO_COLOR"), *terminal = getenv("TERM");
    return isatty(descriptor) && (refusal == NULL || *refusal == '\0') && terminal != NULL &&
           strcmp(terminal, "dumb") != 0;
}

size_t terminal_columns(int descriptor) {
    struct winsize size;
    return ioctl(descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

void terminal_open(const char *greeting) {
    static bool is_open;
    if (is_open)
        return;
    is_open = true;
    rl_readline_name = "cinq";
    rl_catch_signals = 0;
    rl_persistent_signal_handlers = 1; // For changes of the window's size.
    rl_outstream = isatty(STDOUT_FILENO) ? stdout : stderr;
    rl_initialize();
    // In the C locale Readline would take the bytes of a pasted sign for commands.
    rl_variable_bind("input-meta", "on");
    rl_variable_bind("output-meta", "on");
    rl_variable_bind("convert-meta", "off");
    completion_install();
    history_file_load();
    fputs(greeting, rl_outstream);
}

static char *entered;
static bool line_is_done;

static void take_line(char *line) {
    entered = line;
    line_is_done = true;
    rl_callback_handler_remove();
}

// Signals are let in only during the wait, so that none is missed just before it.
static bool wait_for_key(void) {
    sigset_t all, usual;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &usual);
    struct pollfd keyboard = {.fd = STDIN_FILENO, .events = POLLIN};
    while ((pending_requests & (REQUEST_INTERRUPT | REQUEST_TIMEOUT)) == 0 &&
           ppoll(&keyboard, 1, NULL, &usual) < 0 && errno == EINTR)
        rl_check_signals();
    pthread_sigmask(SIG_SETMASK, &usual, NULL);
    return (pending_requests & (REQUEST_INTERRUPT | REQUEST_TIMEOUT)) == 0;
}

static void abandon_line(void) {
    rl_free_line_state();
    rl_callback_sigcleanup();
    rl_point = rl_end;
    rl_redisplay();
    rl_callback_handler_remove();
    fputs("^C\n", rl_outstream);
    request_withdraw(REQUEST_INTERRUPT);
    poll_interrupt();
}

Reading terminal_read(Text *text, const char *prompt) {
    char shown[64];
    snprintf(shown, sizeof shown,
             colour_wanted(fileno(rl_outstream)) ? "\001\033[1;34m\002%s\001\033[0m\002" : "%s",
             prompt);
    free(entered);
    entered = NULL;
    line_is_done = false;
    rl_reset_screen_size();
    rl_callback_handler_install(shown, take_line);
    while (!line_is_done && wait_for_key())
        rl_callback_read_char();
    if (!line_is_done) {
        abandon_line();
        return READ_CANCELLED;
    }
    if (entered == NULL) {
        fputs("\n", rl_outstream);
        return READ_END;
    }
    text_add(text, entered);
    return READ_LINE;
}

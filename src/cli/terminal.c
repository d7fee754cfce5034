#include "cli/terminal.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <readline/readline.h>
#include <sys/select.h>

#include "base/interrupt.h"
#include "cli/complete.h"
#include "cli/history.h"

static bool understands_escapes(int descriptor) {
    const char *terminal = getenv("TERM");
    return isatty(descriptor) && terminal != NULL && strcmp(terminal, "dumb") != 0;
}

bool colour_wanted(int descriptor) {
    const char *refusal = getenv("NO_COLOR");
    return understands_escapes(descriptor) && (refusal == NULL || *refusal == '\0');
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
    if (!understands_escapes(fileno(rl_outstream)))
        rl_variable_bind("enable-bracketed-paste", "off");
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

static atomic_int job_signal;

static void note_job_signal(int signal) {
    job_signal = signal;
}

// Stopped, cinq leaves the terminal as it found it; going on, it takes it back and draws the line.
static void follow_job_control(void) {
    const int received = job_signal;
    if (received == 0)
        return;
    rl_deprep_terminal();
    if (received == SIGTSTP) {
        sigset_t stop;
        sigemptyset(&stop);
        sigaddset(&stop, SIGTSTP);
        struct sigaction ours;
        sigaction(SIGTSTP, &(struct sigaction){.sa_handler = SIG_DFL}, &ours);
        raise(SIGTSTP);
        pthread_sigmask(SIG_UNBLOCK, &stop, NULL);
        pthread_sigmask(SIG_BLOCK, &stop, NULL);
        sigaction(SIGTSTP, &ours, NULL);
    }
    job_signal = 0;
    rl_prep_terminal(1);
    fputc('\r', rl_outstream);
    rl_forced_update_display();
}

static bool is_key_ready(const sigset_t *mask) {
    fd_set keyboard;
    FD_ZERO(&keyboard);
    FD_SET(STDIN_FILENO, &keyboard);
    return pselect(STDIN_FILENO + 1, &keyboard, NULL, NULL, NULL, mask) >= 0 || errno != EINTR;
}

// Signals are let in only during the wait, so that none is missed just before it.
static bool wait_for_key(void) {
    sigset_t all, usual;
    sigfillset(&all);
    sigdelset(&all, SIGTTOU); // In the background, cinq must not take the terminal.
    pthread_sigmask(SIG_BLOCK, &all, &usual);
    follow_job_control();
    while ((pending_requests & (REQUEST_INTERRUPT | REQUEST_TIMEOUT)) == 0 &&
           !is_key_ready(&usual)) {
        rl_check_signals();
        follow_job_control();
    }
    pthread_sigmask(SIG_SETMASK, &usual, NULL);
    return (pending_requests & (REQUEST_INTERRUPT | REQUEST_TIMEOUT)) == 0;
}

static void read_keys(const char *prompt) {
    const struct sigaction noting = {.sa_handler = note_job_signal};
    struct sigaction on_stop, on_continue;
    sigaction(SIGTSTP, &noting, &on_stop);
    sigaction(SIGCONT, &noting, &on_continue);
    job_signal = 0;
    rl_callback_handler_install(prompt, take_line);
    while (!line_is_done && wait_for_key())
        rl_callback_read_char();
    sigaction(SIGTSTP, &on_stop, NULL);
    sigaction(SIGCONT, &on_continue, NULL);
}

void terminal_clear(void) {
    if (rl_outstream != NULL && understands_escapes(fileno(rl_outstream)))
        fputs("\033[H\033[2J", rl_outstream);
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
    read_keys(shown);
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

// Signals and timers. Each handler only posts a request, which running code polls.
#ifndef CINQ_CLI_SIGNALS_H
#define CINQ_CLI_SIGNALS_H

// Catches Ctrl-C, and starts the time limit if it is not zero.
void signals_install(double timeout);

// Between these, a progress line is kept up to date if standard error is a terminal.
void progress_watch(void);
void progress_unwatch(void);

// Ends the program by the signal of Ctrl-C, which is how a shell knows to stop its loop too.
void end_by_interrupt(void);

#endif

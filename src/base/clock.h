#ifndef CINQ_BASE_CLOCK_H
#define CINQ_BASE_CLOCK_H

// Seconds since the program started.
double wall_seconds(void);
// Seconds of processor time used by all threads.
double cpu_seconds(void);

#endif

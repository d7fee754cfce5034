// What cinq asks of the operating system beyond POSIX. Elsewhere than on Linux, each function falls
// back on what POSIX offers, or does nothing.
#ifndef CINQ_BASE_SYSTEM_H
#define CINQ_BASE_SYSTEM_H

#include <stddef.h>

// What the control groups of a process allow; SIZE_MAX where they set no limit.
typedef struct {
    size_t bytes, cores;
} Allowance;

// Reads proc/self/cgroup and sys/fs/cgroup below the root, which is "" but in tests.
Allowance system_allowance(const char *root);

// The memory that this process may use: the least of the machine's, its groups' and `ulimit -v`.
size_t system_memory(void);
// The cores that it may keep busy.
size_t system_cores(void);

// Makes room for so many bytes of the main thread's stack if it can. Gives how many there are.
size_t system_reserve_stack(size_t wanted);
void system_keep_freed_memory(void);
// For a large block from malloc.
void system_prefer_huge_pages(void *block);

#endif

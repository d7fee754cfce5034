#ifdef __linux__
#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
#endif
#include "base/system.h"

#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#ifdef __linux__
#include <malloc.h>
#include <sched.h>
#include <sys/mman.h>
#endif

#include "base/scratch.h"

// The positive number at that place in the file's first line; 0 for anything else, such as "max".
static size_t number_in(const char *folder, const char *name, int place) {
    char path[2 * PATH_MAX], line[64] = "";
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "r");
    if (file == NULL)
        return 0;
    const char *text = fgets(line, sizeof line, file) != NULL ? line : "";
    fclose(file);
    const long long number = strtoll(place == 0 ? text : text + strcspn(text, " "), NULL, 10);
    return number > 0 ? (size_t)number : 0;
}

// Each version of the control groups has its own files, and lacks the other's.
static void heed_group(Allowance *allowed, const char *folder) {
    const size_t bytes =
        number_in(folder, "memory.max", 0) + number_in(folder, "memory.limit_in_bytes", 0);
    const size_t quota = number_in(folder, "cpu.max", 0) + number_in(folder, "cpu.cfs_quota_us", 0);
    const size_t period =
        number_in(folder, "cpu.max", 1) + number_in(folder, "cpu.cfs_period_us", 0);
    if (bytes != 0)
        allowed->bytes = size_min(allowed->bytes, bytes);
    if (quota != 0 && period != 0)
        allowed->cores = size_min(allowed->cores, (quota + period - 1) / period);
}

// Every group above binds too. A container may see its own group as the top, whatever its path.
static void heed_ancestry(Allowance *allowed, const char *root, const char *controllers,
                          char *group) {
    for (char *end = group + strcspn(group, "\n"); end != NULL; end = strrchr(group, '/')) {
        *end = '\0';
        char folder[PATH_MAX];
        if (snprintf(folder, sizeof folder, "%s/sys/fs/cgroup/%s%s", root, controllers, group) <
            PATH_MAX)
            heed_group(allowed, folder);
    }
}

// The lines are "number:controllers:path", with no controllers in version 2.
Allowance system_allowance(const char *root) {
    Allowance allowed = {SIZE_MAX, SIZE_MAX};
    char line[PATH_MAX];
    snprintf(line, sizeof line, "%s/proc/self/cgroup", root);
    FILE *file = fopen(line, "r");
    if (file == NULL)
        return allowed;
    while (fgets(line, sizeof line, file) != NULL) {
        char *controllers = strchr(line, ':');
        char *group = controllers == NULL ? NULL : strchr(++controllers, ':');
        if (group == NULL)
            continue;
        *group++ = '\0';
        if (*controllers == '\0' || strstr(controllers, "memory") != NULL ||
            strstr(controllers, "cpu") != NULL)
            heed_ancestry(&allowed, root, controllers, group);
    }
    fclose(file);
    return allowed;
}

static size_t address_space(void) {
    struct rlimit space;
    return getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur != RLIM_INFINITY ? space.rlim_cur
                                                                                : SIZE_MAX;
}

size_t system_memory(void) {
    size_t bytes = size_min(system_allowance("").bytes, address_space());
#ifdef _SC_PHYS_PAGES
    if (sysconf(_SC_PHYS_PAGES) > 0)
        bytes = size_min(bytes, (size_t)sysconf(_SC_PHYS_PAGES) * (size_t)sysconf(_SC_PAGESIZE));
#endif
    return bytes;
}

size_t system_cores(void) {
    long cores = 1;
#ifdef _SC_NPROCESSORS_ONLN
    cores = sysconf(_SC_NPROCESSORS_ONLN);
#endif
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        cores = CPU_COUNT(&allowed);
#endif
    return size_min(cores > 0 ? (size_t)cores : 1, system_allowance("").cores);
}

// Linux heeds a new limit at once. Other systems size the stack when the program starts.
static size_t raise_stack_limit(size_t wanted) {
    struct rlimit limit;
    if (getrlimit(RLIMIT_STACK, &limit) != 0)
        return size_min(wanted, 1 << 20);
#ifdef __linux__
    const struct rlimit raised = {size_min(wanted, limit.rlim_max), limit.rlim_max};
    if (limit.rlim_cur < wanted && setrlimit(RLIMIT_STACK, &raised) == 0)
        limit = raised;
#endif
    return size_min(limit.rlim_cur, wanted);
}

__attribute__((noinline)) static void touch_stack(size_t depth) {
    volatile char *bottom = __builtin_alloca(depth);
    *bottom = 0;
}

// A stack that cannot grow ends the program. So under `ulimit -v` it takes its share at once,
// before the heap can.
size_t system_reserve_stack(size_t wanted) {
    const size_t space = address_space();
    size_t bytes = raise_stack_limit(size_min(wanted, space / 8));
    if (space == SIZE_MAX)
        return bytes;
    void *volatile trial = NULL;
    while (bytes > 0 && (trial = malloc(bytes)) == NULL)
        bytes /= 2;
    free(trial);
    bytes -= bytes / 8; // The arguments and the environment count against the limit.
    touch_stack(bytes + 1);
    return bytes;
}

// Algorithms make and drop large blocks all the time, and fresh pages cost more than their work.
void system_keep_freed_memory(void) {
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 128 << 20);
#endif
}

// Huge pages spare a large block most of its page faults. The advice covers the block's whole
// mapping, since one that is split in two cannot be moved by realloc. A refusal does no harm.
void system_prefer_huge_pages(void *block) {
#ifdef __linux__
    const size_t page = (size_t)sysconf(_SC_PAGESIZE), offset = (uintptr_t)block % page;
    madvise((char *)block - offset, offset + malloc_usable_size(block), MADV_HUGEPAGE);
#else
    (void)block;
#endif
}

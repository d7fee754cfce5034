// The limits of control groups, read from a made-up file system.
#include "support/check.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/file.h"
#include "base/system.h"
#include "base/text.h"

static void put(const char *root, const char *name, const char *text) {
    const char *path = formatted("%s/%s", root, name);
    for (const char *slash = strchr(path + 1, '/'); slash != NULL; slash = strchr(slash + 1, '/'))
        mkdir(formatted("%.*s", (int)(slash - path), path), 0777);
    file_replace(path, text, strlen(text));
}

static void assert_allowed(const char *root, size_t bytes, size_t cores) {
    assert_int_equal(system_allowance(root).bytes, bytes);
    assert_int_equal(system_allowance(root).cores, cores);
}

TEST(version_2_takes_the_least_along_the_path) {
    const char *root = formatted("%s/groups2", getenv("SCRATCH"));
    assert_allowed(root, SIZE_MAX, SIZE_MAX);
    put(root, "proc/self/cgroup", "0::/user.slice/job\n");
    put(root, "sys/fs/cgroup/user.slice/job/memory.max", "max\n");
    put(root, "sys/fs/cgroup/user.slice/job/cpu.max", "max 100000\n");
    put(root, "sys/fs/cgroup/other/memory.max", "1000\n");
    assert_allowed(root, SIZE_MAX, SIZE_MAX);
    put(root, "sys/fs/cgroup/user.slice/memory.max", "5000\n");
    put(root, "sys/fs/cgroup/memory.max", "9000\n");
    put(root, "sys/fs/cgroup/cpu.max", "250000 100000\n");
    assert_allowed(root, 5000, 3);
}

TEST(version_1_has_a_tree_for_each_controller) {
    const char *root = formatted("%s/groups1", getenv("SCRATCH"));
    put(root, "proc/self/cgroup", "5:pids:/x\n4:memory:/a/b\n3:cpu,cpuacct:/docker/c\n0::/\n");
    put(root, "sys/fs/cgroup/memory/a/b/memory.limit_in_bytes", "7000\n");
    put(root, "sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n");
    put(root, "sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
    put(root, "sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
    assert_allowed(root, 7000, SIZE_MAX);
    put(root, "sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "50000\n");
    assert_allowed(root, 7000, 1);
}

RUN_TESTS(cmocka_unit_test(version_2_takes_the_least_along_the_path),
          cmocka_unit_test(version_1_has_a_tree_for_each_controller))

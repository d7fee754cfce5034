#include "base/cpu.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#if CPU_X86
#include <cpuid.h>
#endif

static _Atomic CpuLevel chosen = CPU_LEVELS;

static CpuLevel best_level(void) {
#if CPU_X86
    unsigned a = 0, b = 0, c = 0, d = 0;
    const bool adx = __get_cpuid_count(7, 0, &a, &b, &c, &d) && (b & bit_ADX);
    if (!adx || !__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma") ||
        !__builtin_cpu_supports("bmi2") || !__builtin_cpu_supports("pclmul"))
        return CPU_GENERIC;
    if (!__builtin_cpu_supports("avx512ifma") || !__builtin_cpu_supports("avx512dq") ||
        !__builtin_cpu_supports("avx512bw") || !__builtin_cpu_supports("avx512vl"))
        return CPU_AVX2;
    return CPU_AVX512;
#else
    return CPU_GENERIC;
#endif
}

static CpuLevel initial_level(void) {
    const CpuLevel best = best_level();
    const char *wanted = getenv("CINQ_CPU");
    for (CpuLevel level = CPU_GENERIC; wanted != NULL && level < best; level++) {
        if (strcmp(wanted, cpu_level_name(level)) == 0)
            return level;
    }
    return best;
}

CpuLevel cpu_level(void) {
    if (chosen == CPU_LEVELS)
        chosen = initial_level();
    return chosen;
}

bool cpu_force(CpuLevel level) {
    if (level > best_level())
        return false;
    chosen = level;
    return true;
}

const char *cpu_level_name(CpuLevel level) {
    static const char *const names[CPU_LEVELS] = {"generic", "avx2", "avx512"};
    return names[level];
}

// Which kernels this processor may run. One binary holds them all and chooses at run time.
#ifndef CINQ_BASE_CPU_H
#define CINQ_BASE_CPU_H

#include <stdbool.h>

typedef enum {
    CPU_GENERIC,
    CPU_AVX2,   // With FMA, BMI2, ADX and PCLMUL.
    CPU_AVX512, // F, DQ, BW, VL and IFMA.
    CPU_LEVELS,
} CpuLevel;

// Kernels sit inside `#if CPU_X86`, and each of their functions carries its level's attribute.
#if defined(__x86_64__)
#define CPU_X86 1
#define TARGET_AVX2 __attribute__((target("avx2,fma,bmi,bmi2,adx,pclmul")))
#define TARGET_AVX512                                                                              \
    __attribute__((target("avx2,fma,bmi,bmi2,adx,pclmul,avx512f,avx512dq,avx512bw,avx512vl,"       \
                          "avx512ifma")))
#else
#define CPU_X86 0
#endif

// The best level of the processor, or a lower one named by the environment variable CINQ_CPU.
CpuLevel cpu_level(void);
// Switches level, between computations. Gives false if the processor lacks it.
bool cpu_force(CpuLevel level);
const char *cpu_level_name(CpuLevel level);

#endif

// The kernels behind montgomery.h. Each is one inline function, compiled once for each small size.
#ifndef CINQ_ARITH_MONTGOMERY_KERNELS_H
#define CINQ_ARITH_MONTGOMERY_KERNELS_H

#include "arith/montgomery.h"
#include "base/cpu.h"

enum { MONT_VECTOR_BITS = 3500, MONT_VECTOR_LIMBS = 128, MONT_SHORT_LIMBS = 32 };

#define SPECIALISED static inline __attribute__((always_inline))
#ifdef CINQ_SANITIZED
#define UNROLLED
#else
#define UNROLLED _Pragma("GCC unroll 32")
#endif

// Beyond MONT_SHORT_LIMBS it needs `long_inverse`.
MontKernel mont_kernel_scalar(size_t limbs);
#if CPU_X86
// Four lanes of 29-bit limbs, or 28-bit ones beyond 31 limbs.
MontKernel mont_kernel_avx2(size_t limbs);
// Eight lanes of 52-bit limbs.
MontKernel mont_kernel_ifma(size_t limbs);
#endif

#endif

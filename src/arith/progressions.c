// The portable kernels, on the compiler's own vectors, and the choice between the levels.
#include "arith/progressions.h"

#define TARGET
enum { LANES = 4 };
typedef uint32_t Vector __attribute__((vector_size(4 * LANES)));
typedef int32_t Mask __attribute__((vector_size(4 * LANES)));

static inline Mask below(Vector a, Vector b) {
    return (Mask)a < (Mask)b;
}

static inline Mask at_most(Vector a, Vector b) {
    return a <= b;
}

static inline Vector add_where(Mask mask, Vector a, Vector b) {
    return a + (b & (Vector)mask);
}

static inline size_t append(uint32_t *out, Mask mask, Vector a) {
    size_t count = 0;
#pragma GCC unroll 4
    for (size_t j = 0; j < LANES; j++) {
        out[count] = a[j];
        count += mask[j] & 1;
    }
    return count;
}

static inline bool is_empty(Mask mask) {
    return (mask[0] | mask[1] | mask[2] | mask[3]) == 0;
}

static inline uint64_t top_bits(Vector a) {
    typedef uint8_t Bytes __attribute__((vector_size(sizeof a)));
    uint64_t bits = 0;
    if (is_empty((Mask)(a & 0x80808080)))
        return 0;
    for (size_t j = 0; j < sizeof a; j++)
        bits |= (uint64_t)(((Bytes)a)[j] >> 7) << j;
    return bits;
}

#include "arith/progressions_lanes.h"

const ProgressionKernels *progression_kernels(void) {
    static const ProgressionKernels portable = KERNELS;
#if CPU_X86
    if (cpu_level() != CPU_GENERIC)
        return cpu_level() == CPU_AVX512 ? &progressions_avx512 : &progressions_avx2;
#endif
    return &portable;
}

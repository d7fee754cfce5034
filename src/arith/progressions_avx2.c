#include "arith/progressions.h"

#if CPU_X86
#include <immintrin.h>

#define TARGET TARGET_AVX2
enum { LANES = 8 };
typedef uint32_t Vector __attribute__((vector_size(4 * LANES)));
typedef int32_t Mask __attribute__((vector_size(4 * LANES)));

TARGET static inline Mask below(Vector a, Vector b) {
    return (Mask)a < (Mask)b;
}

TARGET static inline Mask at_most(Vector a, Vector b) {
    return a <= b;
}

TARGET static inline Vector add_where(Mask mask, Vector a, Vector b) {
    return a + (b & (Vector)mask);
}

// For each mask of eight bits, the numbers of its lanes, a byte each.
#define LANE(mask, j)                                                                              \
    ((uint64_t)((mask) >> (j)&1) * (j) << 8 * __builtin_popcount((mask) % (1 << (j))))
#define ORDER(m)                                                                                   \
    (LANE(m, 1) | LANE(m, 2) | LANE(m, 3) | LANE(m, 4) | LANE(m, 5) | LANE(m, 6) | LANE(m, 7))
#define FOUR(X, m) X(4 * (m)), X(4 * (m) + 1), X(4 * (m) + 2), X(4 * (m) + 3)
#define ORDERS_4(m) ORDER(4 * (m)), ORDER(4 * (m) + 1), ORDER(4 * (m) + 2), ORDER(4 * (m) + 3)
#define ORDERS_16(m) FOUR(ORDERS_4, m)
static const uint64_t orders[256] = {ORDERS_16(0),  ORDERS_16(1),  ORDERS_16(2),  ORDERS_16(3),
                                     ORDERS_16(4),  ORDERS_16(5),  ORDERS_16(6),  ORDERS_16(7),
                                     ORDERS_16(8),  ORDERS_16(9),  ORDERS_16(10), ORDERS_16(11),
                                     ORDERS_16(12), ORDERS_16(13), ORDERS_16(14), ORDERS_16(15)};

TARGET static inline size_t append(uint32_t *out, Mask mask, Vector a) {
    const unsigned bits = (unsigned)_mm256_movemask_ps((__m256)mask);
    const __m256i order = _mm256_cvtepu8_epi32(_mm_loadu_si64(&orders[bits]));
    _mm256_storeu_si256((__m256i_u *)out, _mm256_permutevar8x32_epi32((__m256i)a, order));
    return (size_t)__builtin_popcount(bits);
}

TARGET static inline bool is_empty(Mask mask) {
    return _mm256_movemask_ps((__m256)mask) == 0;
}

TARGET static inline uint64_t top_bits(Vector a) {
    return (uint32_t)_mm256_movemask_epi8((__m256i)a);
}

#include "arith/progressions_lanes.h"

const ProgressionKernels progressions_avx2 = KERNELS;
#endif

#include "arith/progressions.h"

#if CPU_X86
#include <immintrin.h>

#define TARGET TARGET_AVX512
enum { LANES = 16 };
typedef uint32_t Vector __attribute__((vector_size(4 * LANES)));
typedef __mmask16 Mask;

TARGET static inline Mask below(Vector a, Vector b) {
    return _mm512_cmplt_epu32_mask((__m512i)a, (__m512i)b);
}

TARGET static inline Mask at_most(Vector a, Vector b) {
    return _mm512_cmple_epu32_mask((__m512i)a, (__m512i)b);
}

TARGET static inline Vector add_where(Mask mask, Vector a, Vector b) {
    return (Vector)_mm512_mask_add_epi32((__m512i)a, mask, (__m512i)a, (__m512i)b);
}

// Compressing straight into memory is slow on some processors, and so is compressing onto zeros.
TARGET static inline size_t append(uint32_t *out, Mask mask, Vector a) {
    _mm512_storeu_si512(out, _mm512_mask_compress_epi32((__m512i)a, mask, (__m512i)a));
    return (size_t)__builtin_popcountll(mask);
}

TARGET static inline bool is_empty(Mask mask) {
    return mask == 0;
}

TARGET static inline uint64_t top_bits(Vector a) {
    return _mm512_movepi8_mask((__m512i)a);
}

#include "arith/progressions_lanes.h"

const ProgressionKernels progressions_avx512 = KERNELS;
#endif

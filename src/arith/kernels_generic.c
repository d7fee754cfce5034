// The kernels in portable code, on pairs of numbers.
#include "arith/kernels.h"
#include "base/cpu.h"

#define KERNEL
#define KERNELS kernels_generic
enum { LANES = 2, TILE_VECTORS = 2 };
#include "arith/lanes.h"

LANE Reals mul_add(Reals a, Reals b, Reals c) {
    return a * b + c;
}

// Without a fused product, the remainder is found among the integers modulo 2^64.
LANE double remainder_of(double a, double b, double q, double p) {
    return (double)(int64_t)((uint64_t)(int64_t)a * (uint64_t)(int64_t)b -
                             (uint64_t)(int64_t)q * (uint64_t)(int64_t)p);
}

LANE Reals product_less(Reals a, Reals b, Reals q, Reals p) {
    return (Reals){remainder_of(a[0], b[0], q[0], p[0]), remainder_of(a[1], b[1], q[1], p[1])};
}

LANE Words mul_by_half(Words a, Words half) {
    return a * half;
}

LANE Words mul_halves(Words a, Words b) {
    return (a & UINT32_MAX) * (b & UINT32_MAX);
}

LANE Words add_if_negative(Words a, Words b) {
    return a + (b & -(a >> 63));
}

LANE void zip(Reals *x, Reals *y) {
    const Reals a = *x, b = *y;
    *x = (Reals){a[0], b[0]};
    *y = (Reals){a[1], b[1]};
}

LANE void unzip(Reals *x, Reals *y) {
    zip(x, y);
}

LANE Reals load_repeated(const double *x, size_t period) {
    (void)period;
    return load(x);
}

LANE uint64_t low_bits(Words a) {
    return a[0] | a[1] << 1;
}

#include "arith/kernel_table.h"

const Kernels *kernels(void) {
#if CPU_X86
    static const Kernels *const levels[] = {&kernels_generic, &kernels_avx2, &kernels_avx512};
    return levels[cpu_level()];
#else
    return &kernels_generic;
#endif
}

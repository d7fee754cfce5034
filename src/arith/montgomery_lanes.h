// What the vector kernels share. The file that includes this defines the type Vector, TARGET,
// RADIX(limbs), SIZES(X), SQUARED_LIMBS (how far squares have unrolled code of their own) and
// `eliminate`, which does one row of a product and of its reduction:
//
//     t = (t + a*b[i] + q*n)/2^radix, for the q that makes this exact.
//
// Limbs have room for all the carries of a product, so these are passed on only at the end. For a
// square, `b` is NULL, and row i takes the limbs of a from i on, those beyond i twice.
#ifndef CINQ_ARITH_MONTGOMERY_LANES_H
#define CINQ_ARITH_MONTGOMERY_LANES_H

TARGET SPECIALISED void multiply(const Montgomery *m, Vector *out, const Vector *a, const Vector *b,
                                 size_t limbs, Vector *t) {
    UNROLLED
    for (size_t j = 0; j < limbs; j++)
        t[j] = (Vector){0};
    if (b == NULL) {
        UNROLLED
        for (size_t i = 0; i < limbs; i++)
            eliminate(m, t, a, a[i], (ptrdiff_t)i, limbs);
    } else {
#pragma GCC unroll 1
        for (size_t i = 0; i < limbs; i++)
            eliminate(m, t, a, b[i], -1, limbs);
    }
    Vector carry = {0};
    UNROLLED
    for (size_t j = 0; j < limbs; j++) {
        carry += t[j];
        out[j] = carry & ((UINT64_C(1) << RADIX(limbs)) - 1);
        carry >>= RADIX(limbs);
    }
}

TARGET SPECIALISED void add_or_sub(const Montgomery *m, Vector *out, const Vector *a,
                                   const Vector *b, size_t limbs, bool subtract) {
    // 2*n - b = 2*n + (R - 1 - b) + 1 - R, and R drops off the top.
    const uint64_t mask = (UINT64_C(1) << RADIX(limbs)) - 1;
    const Vector *twice = (const Vector *)m->twice_modulus;
    Vector carry = (Vector){0} + (uint64_t)subtract;
    UNROLLED
    for (size_t j = 0; j < limbs; j++) {
        carry += subtract ? a[j] + twice[j] + (b[j] ^ mask) : a[j] + b[j];
        out[j] = carry & mask;
        carry >>= RADIX(limbs);
    }
}

#define DEFINE_KERNEL(name, limbs, room)                                                           \
    TARGET __attribute__((nonnull, noinline)) static void mul_##name(                              \
        const Montgomery *m, Lanes out, ConstLanes a, ConstLanes b) {                              \
        Vector t[room];                                                                            \
        multiply(m, (Vector *)out, (const Vector *)a, (const Vector *)b, limbs, t);                \
    }                                                                                              \
    TARGET static void square_##name(const Montgomery *m, Lanes out, ConstLanes a) {               \
        Vector t[room];                                                                            \
        if (COUNT_OF(t) <= SQUARED_LIMBS)                                                          \
            multiply(m, (Vector *)out, (const Vector *)a, NULL, limbs, t);                         \
        else                                                                                       \
            mul_##name(m, out, a, a);                                                              \
    }                                                                                              \
    TARGET static void add_##name(const Montgomery *m, Lanes out, ConstLanes a, ConstLanes b) {    \
        add_or_sub(m, (Vector *)out, (const Vector *)a, (const Vector *)b, limbs, false);          \
    }                                                                                              \
    TARGET static void sub_##name(const Montgomery *m, Lanes out, ConstLanes a, ConstLanes b) {    \
        add_or_sub(m, (Vector *)out, (const Vector *)a, (const Vector *)b, limbs, true);           \
    }

#define DEFINE_SIZE(limbs) DEFINE_KERNEL(limbs, limbs, limbs)
#define NAME_SIZE(name) {mul_##name, square_##name, add_##name, sub_##name},

SIZES(DEFINE_SIZE)
DEFINE_KERNEL(any, m->limbs, MONT_VECTOR_LIMBS)

static MontKernel kernel_of_size(size_t limbs) {
    static const MontKernel kernels[] = {NAME_SIZE(any) SIZES(NAME_SIZE)};
    return kernels[limbs < COUNT_OF(kernels) ? limbs : 0];
}

#endif

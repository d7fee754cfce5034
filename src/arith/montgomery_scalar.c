// One residue in whole words. Rows of the product and of the reduction alternate, and the spare
// bits let their two carries share a word.
#include <string.h>

#include "arith/montgomery_kernels.h"

static void add(const Montgomery *m, Lanes out, ConstLanes a, ConstLanes b) {
    mpn_add_n(out, a, b, (mp_size_t)m->limbs);
}

static void sub(const Montgomery *m, Lanes out, ConstLanes a, ConstLanes b) {
    mpn_sub_n(out, a, b, (mp_size_t)m->limbs);
    mpn_add_n(out, out, m->twice_modulus, (mp_size_t)m->limbs);
}

static void square(const Montgomery *m, Lanes out, ConstLanes a) {
    mont_mul(m, out, a, a);
}

// t += a*x on `limbs` words; gives the carry.
typedef uint64_t Row(uint64_t *t, const uint64_t *a, uint64_t x, size_t limbs);

SPECIALISED void multiply(const Montgomery *m, Lanes out, ConstLanes a, ConstLanes b, size_t limbs,
                          Row *row) {
    uint64_t t[2 * MONT_SHORT_LIMBS];
    UNROLLED
    for (size_t i = 0; i < limbs; i++)
        t[i] = 0;
#pragma GCC unroll 3
    for (size_t i = 0; i < limbs; i++) {
        const uint64_t carry = row(t + i, a, b[i], limbs);
        t[i + limbs] = carry + row(t + i, m->modulus, t[i] * *m->inverse, limbs);
    }
    memcpy(out, t + limbs, limbs * sizeof *t);
}

SPECIALISED uint64_t portable_row(uint64_t *t, const uint64_t *a, uint64_t x, size_t limbs) {
    uint64_t carry = 0;
    UNROLLED
    for (size_t j = 0; j < limbs; j++) {
        const uint128 sum = (uint128)a[j] * x + t[j] + carry;
        t[j] = (uint64_t)sum;
        carry = (uint64_t)(sum >> 64);
    }
    return carry;
}

SPECIALISED uint64_t gmp_row(uint64_t *t, const uint64_t *a, uint64_t x, size_t limbs) {
    return mpn_addmul_1(t, a, (mp_size_t)limbs, x);
}

#define DEFINE_MUL(name, limbs, row)                                                               \
    static void name(const Montgomery *m, Lanes out, ConstLanes a, ConstLanes b) {                 \
        multiply(m, out, a, b, limbs, row);                                                        \
    }

DEFINE_MUL(mul_1, 1, portable_row)
DEFINE_MUL(mul_2, 2, portable_row)
DEFINE_MUL(mul_3, 3, portable_row)
DEFINE_MUL(mul_short, m->limbs, gmp_row)

// Three whole products, which GMP takes in less than quadratic time.
static void mul_long(const Montgomery *m, Lanes out, ConstLanes a, ConstLanes b) {
    const mp_size_t limbs = (mp_size_t)m->limbs;
    Lanes product = m->long_inverse + limbs, q = product + 2 * limbs, multiple = q + 2 * limbs;
    mpn_mul(product, a, limbs, b, limbs);
    mpn_mul_n(q, product, m->long_inverse, limbs);
    mpn_mul_n(multiple, q, m->modulus, limbs);
    mpn_add_n(product, product, multiple, 2 * limbs);
    mpn_copyi(out, product + limbs, limbs);
}

#if CPU_X86
// clang-format off
#define ADX_SIZES(X)                                                                               \
    X(4) X(5) X(6) X(7) X(8) X(9) X(10) X(11) X(12) X(13) X(14) X(15) X(16) X(17) X(18) X(19)      \
    X(20) X(21) X(22) X(23) X(24) X(25) X(26) X(27) X(28) X(29) X(30) X(31) X(32)

// The low halves ride on the carry flag and the high halves on the overflow flag.
#define DEFINE_ADX(size)                                                                           \
    SPECIALISED uint64_t row_##size(uint64_t *t, const uint64_t *a, uint64_t x, size_t limbs) {    \
        uint64_t low, high, carry;                                                                 \
        (void)limbs;                                                                               \
        __asm__ volatile("xor %k[carry], %k[carry]\n"                                              \
                         ".set .Lat, 0\n"                                                          \
                         ".rept " #size "\n"                                                       \
                         "mulx .Lat(%[a]), %[low], %[high]\n"                                      \
                         "adcx .Lat(%[t]), %[low]\n"                                               \
                         "adox %[carry], %[low]\n"                                                 \
                         "mov %[low], .Lat(%[t])\n"                                                \
                         "mov %[high], %[carry]\n"                                                 \
                         ".set .Lat, .Lat + 8\n"                                                   \
                         ".endr\n"                                                                 \
                         "mov $0, %k[low]\n"                                                       \
                         "adcx %[low], %[carry]\n"                                                 \
                         "adox %[low], %[carry]"                                                   \
                         : [low] "=&r"(low), [high] "=&r"(high), [carry] "=&r"(carry)              \
                         : [t] "r"(t), [a] "r"(a), "d"(x)                                          \
                         : "cc", "memory");                                                        \
        return carry;                                                                              \
    }                                                                                              \
    DEFINE_MUL(mul_##size, size, row_##size)
// clang-format on

ADX_SIZES(DEFINE_ADX)
#else
#define ADX_SIZES(X)
#endif

MontKernel mont_kernel_scalar(size_t limbs) {
#define NAME_MUL(size) mul_##size,
    static MontBinary *const sized[] = {mul_1, mul_2, mul_3, ADX_SIZES(NAME_MUL)};
    MontKernel kernel = {limbs > MONT_SHORT_LIMBS ? mul_long : mul_short, square, add, sub};
    if (limbs <= (cpu_level() == CPU_GENERIC ? 3 : COUNT_OF(sized)))
        kernel.mul = sized[limbs - 1];
    return kernel;
}

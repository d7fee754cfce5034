#include "arith/montgomery.h"
#include "base/cpu.h"
#include "integer/modular.h"
#include "support/check.h"

// Repeats (a, b) -> (a^2 - b^2, (a - b)^2), so that unreduced values are fed back.
static void check_modulus(Int n, size_t lanes, Random *random) {
    const Montgomery *m = mont_new(n, lanes);
    Int a[MAX_LANES], b[MAX_LANES], got[MAX_LANES];
    for (size_t i = 0; i < lanes; i++) {
        a[i] = i == 1 ? int_sub(n, int_of(1)) : int_random_below(random, n);
        b[i] = i == 2 ? a[i] : i == 3 ? int_of(0) : int_random_below(random, n);
    }
    Lanes x = mont_alloc(m, 1), y = mont_alloc(m, 1), s = mont_alloc(m, 1);
    mont_set(m, x, a);
    mont_set(m, y, b);
    for (int round = 0; round < 4; round++) {
        mont_add(m, s, x, y);
        mont_sub(m, y, x, y);
        mont_mul(m, x, s, y);
        mont_square(m, y, y);
        for (size_t i = 0; i < lanes; i++) {
            const Int difference = int_sub(a[i], b[i]);
            a[i] = int_mulmod(int_add(a[i], b[i]), difference, n);
            b[i] = int_mulmod(difference, difference, n);
        }
    }
    for (size_t i = 0; i < lanes; i++)
        b[i] = int_random_bits(random, int_bits(n) < 200 ? 3 * int_bits(n) : 5);
    mont_pow(m, s, x, b);
    mont_get(m, got, s);
    for (size_t i = 0; i < lanes; i++)
        assert_true(int_equal(got[i], int_powmod(a[i], b[i], n)));
}

static void check_level(CpuLevel level, Random *random) {
    if (!cpu_force(level))
        skip();
    const Scope scope = scope_open();
    for (size_t bits = 2; bits < 3600; bits += bits < 1100 ? 1 : 24) {
        const Int top = int_shift_left(int_of(1), bits - 1);
        const Int drawn = int_add(top, int_shift_left(int_random_bits(random, bits - 2), 1));
        const Int moduli[] = {int_add(drawn, int_of(1)), int_sub(int_add(top, top), int_of(1))};
        for (size_t i = 0; i < COUNT_OF(moduli); i++) {
            check_modulus(moduli[i], 1, random);
            check_modulus(moduli[i], mont_widest(moduli[i]), random);
        }
        scope_sweep(scope);
    }
}

TEST(portable_kernels_agree_with_gmp) {
    check_level(CPU_GENERIC, random);
}

TEST(avx2_kernels_agree_with_gmp) {
    check_level(CPU_AVX2, random);
}

TEST(avx512_kernels_agree_with_gmp) {
    check_level(CPU_AVX512, random);
}

RUN_TESTS(cmocka_unit_test(portable_kernels_agree_with_gmp),
          cmocka_unit_test(avx2_kernels_agree_with_gmp),
          cmocka_unit_test(avx512_kernels_agree_with_gmp))

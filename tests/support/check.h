// What the unit tests share. A file ends with RUN_TESTS(cmocka_unit_test(a), ...).
#ifndef CINQ_TESTS_CHECK_H
#define CINQ_TESTS_CHECK_H

#include "base/failure.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#undef fail // cinq has its own.

#include "arith/int.h"

// Defines a test, with a seeded generator `random` of its own and a scope that is swept after it.
#define TEST(name)                                                                                 \
    static void name##_body(Random *random);                                                       \
    static void name(void **state) {                                                               \
        (void)state;                                                                               \
        run_test_body(name##_body);                                                                \
    }                                                                                              \
    static void name##_body(__attribute__((unused)) Random *random)

#define RUN_TESTS(...)                                                                             \
    int main(void) {                                                                               \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        prepare_tests();                                                                           \
        return cmocka_run_group_tests(tests, NULL, NULL);                                          \
    }

void prepare_tests(void);
void run_test_body(void (*body)(Random *random));

// Asserts that the body fails with a message that contains the words.
void assert_fails(void (*body)(void *context), void *context, const char *words);
#define assert_int_same(a, b) assert_string_equal(int_to_decimal(a), int_to_decimal(b))

#endif

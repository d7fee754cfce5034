#include "support/check.h"

#include <string.h>

#include "base/cpu.h"
#include "base/interrupt.h"
#include "base/parallel.h"

void prepare_tests(void) {
    stack_declare(7 << 20);
    scratch_install();
}

void run_test_body(void (*body)(Random *random)) {
    const CpuLevel level = cpu_level();
    const Scope scope = scope_open();
    Random random = random_new(1);
    body(&random);
    scope_abandon(scope);
    cpu_force(level);
    parallel_set_threads(0);
}

void assert_fails(void (*body)(void *context), void *context, const char *words) {
    assert_false(attempt(body, context));
    if (strstr(last_failure()->message, words) == NULL)
        assert_string_equal(last_failure()->message, words);
}

// Scratch memory, failure, threads and sorting.
#include "support/check.h"

#include <string.h>

#include "base/heap.h"
#include "base/interrupt.h"
#include "base/parallel.h"
#include "base/sort.h"
#include "base/text.h"

static size_t settled_use(void) {
    scratch_free(scratch_alloc(1, 1)); // The list of blocks itself has been allocated.
    return heap_used();
}

TEST(a_sweep_frees_all_but_what_is_kept) {
    const size_t before = settled_use();
    const Scope scope = scope_open();
    Int power = int_of(1);
    for (int i = 0; i < 1000; i++)
        power = int_return(scope, int_mul(power, int_of(1000)));
    assert_in_range(heap_used() - before, 1200, 1400);
    assert_int_same(power, int_pow(int_of(10), 3000));
    scope_sweep(scope);
    assert_int_equal(heap_used(), before);
}

TEST(a_block_stays_in_the_scope_of_its_birth) {
    Text text = text_new();
    char *early = scratch_alloc(10, 1);
    const Scope scope = scope_open();
    scratch_free(early); // Its place must not go to a block of the inner scope.
    const size_t before = heap_used();
    assert_non_null(scratch_alloc(1000, 1));
    scope_sweep(scope);
    assert_int_equal(heap_used(), before);
    text_add_repeated(&text, "ab", 5000);
    scope_sweep(scope);
    assert_int_equal(strlen(text.chars), 10000);
}

TEST(a_traced_copy_outlives_the_original) {
    Int numbers[] = {int_of(7), int_of(0), int_of(0)};
    uint64_t room[64];
    const Scope scope = scope_open();
    numbers[1] = int_pow(int_of(3), 200), numbers[2] = int_neg(int_pow(int_of(5), 99));
    Tracer measure = tracer_measuring(), copy = tracer_copying(room);
    int_trace(numbers, 3, &measure);
    int_trace(numbers, 3, &copy);
    assert_int_equal(copy.next - (char *)room, measure.size);
    scope_sweep(scope);
    assert_int_same(numbers[1], int_pow(int_of(3), 200));
    assert_int_same(numbers[2], int_pow(int_of(-5), 99));
}

static void square_for_ever(void *unused) {
    (void)unused;
    mpz_t n;
    mpz_init_set_ui(n, 3);
    for (;;)
        mpz_mul(n, n, n);
}

TEST(the_limit_stops_gmp_and_all_comes_back) {
    const size_t before = settled_use();
    heap_set_limit(before + (1 << 20));
    assert_fails(square_for_ever, NULL, "out of memory");
    heap_set_limit(SIZE_MAX / 4);
    assert_int_equal(last_failure()->kind, FAILURE_MEMORY);
    assert_int_equal(heap_used(), before);
}

TEST(an_interrupt_reaches_into_gmp) {
    interrupt_at_poll(3);
    assert_fails(square_for_ever, NULL, "interrupted");
    request_withdraw(REQUEST_INTERRUPT);
}

static void fail_at_length(void *unused) {
    (void)unused;
    Text text = text_new();
    text_add_repeated(&text, "é", 2000);
    fail("x%s", text.chars);
}

TEST(a_long_message_is_cut_between_characters) {
    assert_fails(fail_at_length, NULL, "é...");
}

static void power_task(void *context, size_t index) {
    ((Int *)context)[index] = int_pow(int_of(7), 1000 + index);
}

TEST(tasks_hand_their_results_to_the_caller) {
    for (size_t threads = 1; threads <= 4; threads++) {
        Int powers[200];
        parallel_set_threads(threads);
        parallel_for(200, power_task, powers);
        for (size_t i = 1; i < 200; i++)
            assert_true(int_equal(powers[i], int_mul(powers[i - 1], int_of(7))));
    }
}

static void fail_or_wait(void *context, size_t index) {
    if (index == *(const size_t *)context)
        fail("task %zu failed", index);
    for (;;)
        poll_interrupt();
}

static void run_failing_tasks(void *context) {
    parallel_for(3, fail_or_wait, context);
}

TEST(a_failing_task_stops_the_others) {
    parallel_set_threads(3);
    for (size_t culprit = 0; culprit < 3; culprit++) {
        assert_fails(run_failing_tasks, &culprit, "failed");
        assert_int_equal(pending_requests, 0);
    }
}

static int compare_thousands(const void *a, const void *b, void *unused) {
    (void)unused;
    return *(const int *)a / 1000 - *(const int *)b / 1000;
}

TEST(sorting_is_stable) {
    for (int count = 0; count < 70; count++) {
        int items[70];
        for (int i = 0; i < count; i++)
            items[i] = 1000 * (int)random_below(random, 5) + i;
        sort_items(items, (size_t)count, sizeof *items, compare_thousands, NULL);
        for (int i = 1; i < count; i++)
            assert_true(items[i - 1] < items[i]);
    }
}

RUN_TESTS(cmocka_unit_test(a_sweep_frees_all_but_what_is_kept),
          cmocka_unit_test(a_block_stays_in_the_scope_of_its_birth),
          cmocka_unit_test(a_traced_copy_outlives_the_original),
          cmocka_unit_test(the_limit_stops_gmp_and_all_comes_back),
          cmocka_unit_test(an_interrupt_reaches_into_gmp),
          cmocka_unit_test(a_long_message_is_cut_between_characters),
          cmocka_unit_test(tasks_hand_their_results_to_the_caller),
          cmocka_unit_test(a_failing_task_stops_the_others), cmocka_unit_test(sorting_is_stable))

// libFuzzer's entry: any bytes go through the decoder, scanner, parser, evaluator and printers.
// Errors are fine; only a crash, a sanitizer's report or a hang is a finding.
#include "base/heap.h"
#include "base/interrupt.h"
#include "base/parallel.h"
#include "builtins/topics.h"
#include "eval/eval.h"
#include "print/print.h"
#include "syntax/parse.h"

enum { POLLS_ALLOWED = 20000, MEMORY_ALLOWED = 6 << 20 };

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count);

typedef struct {
    const void *bytes;
    size_t count;
} Input;

// The fuzzer must not reach files.
static void set_up(void) {
    static const char *const unsafe[] = {"read", "write", "fprint"};
    stack_declare(6 << 20);
    scratch_install();
    interpreter_install();
    parallel_set_threads(1);
    for (size_t i = 0; i < COUNT_OF(unsafe); i++)
        symbol_of(symbol(unsafe[i]))->builtin = NULL;
}

static void run_input(void *context) {
    const Input *input = context;
    Parser *parser = parser_open(source_new("fuzz", input->bytes, input->count), false);
    for (Statement statement; parser_next(parser, &statement);) {
        const Value result = eval_statement(statement.node);
        results_add(result);
        print_plain(result);
        print_pretty(result, 30, input->count % 2 == 0);
        print_tex(result);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count) {
    if (SYM(TRUE) == NULL)
        set_up();
    const Checkpoint checkpoint = checkpoint_take();
    const Scope scope = scope_open();
    heap_set_limit(heap_used() + MEMORY_ALLOWED);
    interrupt_at_poll(POLLS_ALLOWED);
    char report[REPORT_SIZE];
    if (!attempt(run_input, &(Input){bytes, count}))
        failure_report(report);
    interrupt_at_poll(0);
    request_withdraw(REQUEST_INTERRUPT);
    heap_set_limit(SIZE_MAX / 4);
    checkpoint_restore(checkpoint);
    apply_library("reset", 0, NULL);
    checkpoint_restore(checkpoint);
    scope_sweep(scope);
    return 0;
}

// The variables that steer cinq itself.
#include "base/failure.h"
#include "eval/variable.h"
#include "expr/float.h"
#include "expr/number.h"

static bool pretty_by_default;

static void assign_digits(Value *v) {
    if (*v == NULL)
        *v = small(DEFAULT_DIGITS);
    if (!is_small(*v) || small_of(*v) < 1 || small_of(*v) > MAX_DIGITS)
        fail("DIGITS must be an integer from 1 to %d", MAX_DIGITS);
    float_digits = (size_t)small_of(*v);
}

static void assign_seed(Value *v) {
    if (*v == NULL)
        *v = small(1);
    if (!is_integer(*v) || *v == small(0))
        fail("SEED must be an integer other than 0");
}

static void assign_pretty(Value *v) {
    if (*v == NULL)
        *v = boolean(pretty_by_default);
    if (*v != SYM(TRUE) && *v != SYM(FALSE))
        fail("PRETTYPRINT must be TRUE or FALSE");
}

static void install(const char *name, void (*on_assign)(Value *)) {
    symbol_of(symbol(name))->on_assign = on_assign;
    global_set(symbol(name), NULL);
}

void settings_install(void) {
    mpfr_set_emin(mpfr_get_emin_min());
    mpfr_set_emax(mpfr_get_emax_max());
    store(&symbol_of(SYM(I))->value, imaginary_unit());
    install("DIGITS", assign_digits);
    install("SEED", assign_seed);
    install("PRETTYPRINT", assign_pretty);
}

void settings_set_pretty(bool pretty) {
    pretty_by_default = pretty;
    global_set(symbol("PRETTYPRINT"), NULL);
}

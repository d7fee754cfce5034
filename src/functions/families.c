#include "functions/families.h"

#include "expr/algebra.h"

#define FAMILY_ADDRESS(name) &family_##name,

const FunctionFamily *family_at(size_t index) {
    static const FunctionFamily *const families[] = {FAMILIES(FAMILY_ADDRESS)};
    return index < COUNT_OF(families) ? families[index] : NULL;
}

void functions_install(void) {
    for (size_t i = 0; family_at(i) != NULL; i++) {
        for (size_t j = 0; j < family_at(i)->count; j++) {
            const Function *f = &family_at(i)->functions[j];
            symbol_of(symbol(f->name))->function = f;
        }
    }
}

Possibilities real_if_real(const Possibilities *args, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (!is_surely(args[i], ANY_REAL))
            return ANY_NUMBER;
    }
    return ANY_REAL;
}

Value multiple_of_pi(Value a) {
    if (a == small(0))
        return a;
    return without_coefficient(a) == SYM(PI) ? coefficient_of(a) : NULL;
}

bool is_nonpositive_whole(Value a) {
    return is_real(a) && real_sign(a) <= 0 && real_compare(a, real_floor(a)) == 0;
}

bool are_real_balls(const ComplexBall *args, Value call) {
    for (size_t i = 0; i + 1 < call->count; i++) {
        if (!cball_is_real(args[i]))
            return false;
    }
    return true;
}

#include "mpoly/text.h"

const char *mpoly_text(MPoly a) {
    Text sum = text_new();
    for (size_t term = 0; term < a.length; term++) {
        if (!sum_text_wants(&sum, term, a.length))
            continue;
        Text monomial = text_new();
        for (size_t var = 0; var < mpoly_vars(a); var++)
            monomial_text_add(&monomial, steps_variable(var), mpoly_exponent(a, term, var));
        sum_text_add(&sum, ring_text(a.ring, mpoly_coeff(a, term)), monomial.chars);
    }
    return a.length == 0 ? "0" : sum.chars;
}

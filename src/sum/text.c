#include "sum/text.h"

#include <inttypes.h>
#include <string.h>

#include "mpoly/text.h"

// Gives the number of factors written.
static size_t add_side(Text *text, Frac a, int sign, bool alone) {
    const Int number = sign > 0 ? int_abs(a.unit.num) : rat_den(a.unit);
    size_t count = !int_is(number, 1);
    text_add(text, count > 0 ? int_to_decimal(number) : "");
    for (size_t i = 0; i <= a.count; i++) {
        const FracFactor f =
            i < a.count ? a.factors[i] : (FracFactor){a.rest, !mpoly_is_constant(a.rest)};
        if (f.exponent * sign <= 0)
            continue;
        const bool bare = f.base.length == 1 || (alone && f.exponent == 1);
        text_format(text, bare ? "%s%s" : "%s(%s)", count++ > 0 ? "*" : "", mpoly_text(f.base));
        if (imaxabs(f.exponent) > 1)
            text_format(text, "^%jd", imaxabs(f.exponent));
    }
    return count;
}

const char *frac_text(Frac a) {
    Text above = text_new(), below = text_new();
    const bool alone = rat_is(a.unit, 1) && a.count + !mpoly_is_constant(a.rest) == 1;
    const char *top = add_side(&above, a, 1, alone) > 0 ? above.chars : "1";
    const size_t divisors = add_side(&below, a, -1, false);
    return formatted(divisors == 0   ? "%s%s"
                     : divisors == 1 ? "%s%s/%s"
                                     : "%s%s/(%s)",
                     int_sign(a.unit.num) < 0 ? "-" : "", top, below.chars);
}

// Adds a times the factors, which are written with their * or /.
static void add_term(Text *sum, Frac a, const char *factors) {
    const bool negative = int_sign(a.unit.num) < 0;
    a = negative ? frac_neg(a) : a;
    text_add(sum, sum->length == 0 ? (negative ? "-" : "") : negative ? " - " : " + ");
    const char *text = frac_text(a);
    const bool is_sum = rat_is(a.unit, 1) && strchr(text, '(') == NULL && strchr(text, ' ') != NULL;
    if (frac_is_one(a) && factors[0] == '*')
        text_add(sum, factors + 1);
    else
        text_format(sum, is_sum ? "(%s)%s" : "%s%s", text, factors);
}

const char *line_text(Line line) {
    return mpoly_text(frac_numerator(
        frac_linear(VAR_PARAMETERS, VAR_N, rat_small(line.slope), rat_from_int(line.offset))));
}

static const char *expanded_text(Frac a) {
    return frac_is_number(a) || !mpoly_is_one(frac_denominator(a)) ? frac_text(a)
                                                                   : mpoly_text(frac_numerator(a));
}

const char *terms_text(Terms terms) {
    Text sum = text_new();
    for (size_t i = 0; i < terms.count; i++) {
        const Term t = terms.at[i];
        Text factors = text_new();
        for (size_t var = VAR_K; var <= VAR_N; var++) {
            const char *base = frac_text(t.growth[var]);
            if (!frac_is_one(t.growth[var]))
                text_format(&factors, strpbrk(base, "+-*/^") != NULL ? "*(%s)^%s" : "*%s^%s", base,
                            steps_variable(var));
        }
        for (size_t j = 0; j < t.count; j++) {
            const Atom gamma = t.atoms[j];
            const char *a = expanded_text(argument_frac(argument_plus(gamma.a, -1)));
            text_format(&factors, strpbrk(a, "+-*/") != NULL ? "%c(%s)!" : "%c%s!",
                        gamma.exponent > 0 ? '*' : '/', a);
            if (imaxabs(gamma.exponent) > 1)
                text_format(&factors, "^%jd", imaxabs(gamma.exponent));
        }
        add_term(&sum, t.coefficient, factors.chars);
    }
    return terms.count == 0 ? "0" : sum.chars;
}

const char *operator_text(ShiftOperator op, const char *function, const char *more) {
    Text sum = text_new();
    for (size_t j = op.order + 1; j-- > 0;) {
        if (!frac_is_zero(op.coeffs[j]))
            add_term(
                &sum, op.coeffs[j],
                formatted("*%s(%s%s)", function, line_text((Line){1, int_from_word(j)}), more));
    }
    return sum.chars;
}

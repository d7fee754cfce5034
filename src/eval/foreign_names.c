#include "eval/foreign_names.h"

#include <string.h>

#include "base/text.h"

const char *foreign_name(const char *name) {
    static const struct {
        const char *ours, *theirs;
    } table[] = {
        {"nops", "len Length numelems numel"},
        {"fact", "factorial Factorial"},
        {"ln", "log Log"},
        {"float", "evalf vpa numerical_approx double"},
        {"ifactor", "FactorInteger factorint ifactors factorInteger"},
        {"isprime", "PrimeQ is_prime primep"},
        {"nextprime", "NextPrime next_prime"},
        {"normal", "Together together ratsimp cancel Cancel"},
        {"partfrac", "Apart apart parfrac partial_fraction"},
        {"f(i) $ i = a..b", "seq range Table Range makelist"},
        {"subs", "subst substitute ReplaceAll"},
        {"diff", "deriv derivative Derivative differentiate"},
        {"int", "integrate Integrate integral antiderivative"},
        {"limit", "lim Limit"},
        {"domtype", "whattype typeof Head"},
        {"bool", "evalb"},
        {"print", "printf disp println puts"},
        {"quit", "exit"},
        {"delete", "unassign del Clear kill"},
        {"arctan", "atan ArcTan"},
        {"arcsin", "asin ArcSin"},
        {"arccos", "acos ArcCos"},
        {"arcsinh", "asinh"},
        {"arccosh", "acosh"},
        {"arctanh", "atanh"},
        {"binomial", "choose nchoosek comb"},
        {"ceil", "ceiling Ceiling"},
        {"sign", "sgn signum"},
        {"a^b", "pow"},
        {"sum", "summation nusum"},
        {"product", "prod"},
        {"powermod", "powmod power_mod pow_mod"},
        {"numlib::phi", "eulerphi euler_phi EulerPhi totient"},
        {"gcdex", "xgcd gcdext bezout ExtendedGCD"},
        {"ichrem", "crt chinese ChineseRemainder"},
        {"degree", "poldegree deg Exponent"},
        {"coeff", "polcoef polcoeff Coefficient"},
        {"resultant", "polresultant"},
        {"discrim", "discriminant poldisc Discriminant"},
        {"numer", "numerator Numerator"},
        {"denom", "denominator Denominator"},
        {"linalg::det", "determinant Determinant matdet"},
        {"groebner::gbasis", "groebner GroebnerBasis groebner_basis"},
        {"simplify", "FullSimplify simplify_full"},
        {"solve(rec(...))", "rsolve RSolve"},
        {"factor(f, IntMod(p))", "factormod"},
        {"expr2text", "str string ToString"},
        {"generate::TeX", "latex TeXForm"},
        {"select", "filter"},
        {"random", "rand randint"},
    };
    for (size_t i = 0; i < sizeof table / sizeof *table; i++) {
        if (is_word_of(table[i].theirs, name))
            return table[i].ours;
    }
    return NULL;
}

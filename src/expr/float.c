#include "expr/float.h"

#include <stdlib.h>
#include <string.h>

#include "base/mpfr_cache.h"
#include "base/text.h"
#include "expr/number.h"

enum { GUARD_BITS = 31, MAX_EXACT_EXPONENT = 1 << 14 };

size_t float_digits = DEFAULT_DIGITS;

typedef struct {
    mpfr_t x;
    mp_limb_t limbs[];
} Float;

mpfr_srcptr float_mpfr(Value v) {
    return ((const Float *)payload_of(v))->x;
}

size_t float_bits(size_t digits) {
    return (size_t)((double)digits * 3.321928094887362) + GUARD_BITS;
}

size_t float_digits_of_bits(size_t bits) {
    return (size_t)((double)(size_max(bits, float_bits(1)) - GUARD_BITS + 1) / 3.321928094887362);
}

// Makes a float and points *x at it, to be set once.
static Value float_new(mpfr_ptr *x, size_t precision) {
    const mpfr_prec_t bits = (mpfr_prec_t)precision;
    const Value v = object_new(KIND_FLOAT, 0, sizeof(Float) + mpfr_custom_get_size(bits));
    Float *number = payload_of(v);
    mpfr_custom_init_set(number->x, MPFR_ZERO_KIND, 0, bits, number->limbs);
    v->flags = HAS_FLOAT;
    *x = number->x;
    mpfr_clear_underflow();
    return v;
}

static Value checked(Value v) {
    mpfr_free_pool();
    if (mpfr_nan_p(float_mpfr(v)))
        fail_undefined("the result is undefined");
    if (mpfr_inf_p(float_mpfr(v)) || (mpfr_underflow_p() && mpfr_zero_p(float_mpfr(v))))
        fail_unable("the result is out of the range of floats");
    return v;
}

// A read-only mpq, valid while the value lives and until the end of the enclosing block.
#define MPQ(v) rational_view(&(RationalView){.num.limb = 0}, v)

typedef struct {
    IntView num, den;
    mpq_t q;
} RationalView;

static mpq_srcptr rational_view(RationalView *view, Value v) {
    *mpq_numref(view->q) = *int_view(&view->num, rat_of_value(v).num);
    *mpq_denref(view->q) = *int_view(&view->den, rat_den(rat_of_value(v)));
    return view->q;
}

Value float_of(Value number) {
    if (has_flag(number, HAS_FLOAT))
        return number;
    if (!is_real(number))
        return complex_of(float_of(real_part(number)), imaginary_part(number));
    mpfr_ptr x = NULL;
    const Value v = float_new(&x, float_bits(float_digits));
    mpfr_set_q(x, MPQ(number), MPFR_RNDN);
    return checked(v);
}

static Value rounded_to(mpfr_srcptr number, size_t bits) {
    mpfr_ptr x = NULL;
    const Value v = float_new(&x, bits);
    mpfr_set(x, number, MPFR_RNDN);
    return checked(v);
}

Value float_from_mpfr(mpfr_srcptr number) {
    return rounded_to(number, float_bits(float_digits));
}

Value float_of_ball(ComplexBall z, size_t bits) {
    return complex_of(rounded_to(z.re.mid, bits), rounded_to(z.im.mid, bits));
}

static Ball ball_of_real(Value a, size_t bits) {
    return is_float(a) ? ball_from_float(float_mpfr(a), bits)
                       : ball_from_rat(rat_of_value(a), bits);
}

ComplexBall ball_of_number(Value number, size_t bits) {
    return (ComplexBall){ball_of_real(real_part(number), bits),
                         ball_of_real(imaginary_part(number), bits)};
}

Value float_of_digits(const char *text, size_t bits) {
    mpfr_ptr x = NULL;
    const Value v = float_new(&x, bits);
    if (WITH_MPFR_CACHE(mpfr_set_str(x, text, 10, MPFR_RNDN)) != 0)
        fail("this is not the text of a float");
    return checked(v);
}

Value float_from_decimal(const char *text) {
    const char *significant = text + strspn(text, "-0.");
    const size_t digits = strcspn(significant, "eE") - (strchr(significant, '.') != NULL);
    return float_of_digits(text, float_bits(size_max(float_digits, digits)));
}

// Writes the digits with a point after the first `whole` of them, padding with zeros.
static void add_with_point(Text *text, const char *digits, size_t count, size_t whole) {
    text_add_bytes(text, digits, size_min(count, whole));
    text_add_repeated(text, "0", whole - size_min(count, whole));
    text_add_char(text, '.');
    text_add_bytes(text, count > whole ? digits + whole : "0", count > whole ? count - whole : 1);
}

char *float_leading_digits(mpfr_exp_t *point, Value v, size_t digits) {
    char *text = NEW(char, digits + 8);
    mpfr_cache_enter();
    mpfr_get_str(text, point, 10, digits, float_mpfr(v), MPFR_RNDN);
    mpfr_cache_leave(0);
    return text;
}

const char *float_to_decimal(Value v, size_t digits) {
    if (mpfr_zero_p(float_mpfr(v)))
        return "0.0";
    mpfr_exp_t point = 0;
    const char *mantissa = float_leading_digits(&point, v, digits);
    Text text = text_new();
    if (*mantissa == '-')
        text_add_char(&text, *mantissa++);
    size_t count = strlen(mantissa);
    while (mantissa[count - 1] == '0')
        count--;
    if (point > (mpfr_exp_t)digits || point < -5) {
        add_with_point(&text, mantissa, count, 1);
        text_format(&text, "e%ld", (long)point - 1);
    } else if (point > 0) {
        add_with_point(&text, mantissa, count, (size_t)point);
    } else {
        text_add(&text, "0.");
        text_add_repeated(&text, "0", (size_t)-point);
        text_add_bytes(&text, mantissa, count);
    }
    return text.chars;
}

Rat float_to_rat(Value v) {
    mpz_t mantissa;
    mpz_init(mantissa);
    const mpfr_exp_t exponent = is_zero(v) ? 0 : mpfr_get_z_2exp(mantissa, float_mpfr(v));
    return rat_mul(rat_from_int(int_take_mpz(mantissa)), rat_pow(rat_small(2), exponent));
}

Rat real_to_rat(Value v) {
    return is_float(v) ? float_to_rat(v) : rat_of_value(v);
}

Value float_neg(Value a) {
    mpfr_ptr x = NULL;
    const Value v = float_new(&x, (size_t)mpfr_get_prec(float_mpfr(a)));
    mpfr_neg(x, float_mpfr(a), MPFR_RNDN);
    return v;
}

int float_compare(Value a, Value b) {
    return is_float(b) ? mpfr_cmp(float_mpfr(a), float_mpfr(b)) : mpfr_cmp_q(float_mpfr(a), MPQ(b));
}

Int float_floor(Value a) {
    if (!is_zero(a))
        int_require_bits((double)mpfr_get_exp(float_mpfr(a)));
    mpz_t whole;
    mpz_init(whole);
    mpfr_get_z(whole, float_mpfr(a), MPFR_RNDD);
    return int_take_mpz(whole);
}

Value float_pow_int(Value a, Int exponent) {
    if (is_zero(a) && int_sign(exponent) < 0)
        fail_division_by_zero();
    mpfr_ptr x = NULL;
    const Value v = float_new(&x, float_bits(float_digits));
    WITH_MPFR_CACHE(mpfr_pow_z(x, float_mpfr(a), MPZ(exponent), MPFR_RNDN));
    return checked(v);
}

Value float_apply2(int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t), Value a,
                   Value b) {
    mpfr_srcptr first = float_mpfr(float_of(a)), second = float_mpfr(float_of(b));
    mpfr_ptr x = NULL;
    const Value v = float_new(&x, float_bits(float_digits));
    WITH_MPFR_CACHE(function(x, first, second, MPFR_RNDN));
    return checked(v);
}

Value float_abs(Value z) {
    return float_apply2(mpfr_hypot, real_part(z), imaginary_part(z));
}

static Value complex_power(Value z, Value w) {
    const size_t wanted = float_bits(float_digits);
    const bool is_square_root =
        is_real(w) && is_integer(rational(rat_mul(real_to_rat(w), rat_small(2))));
    for (size_t extra = 32; extra <= 16 * wanted + MAX_EXACT_EXPONENT; extra *= 4) {
        const ComplexBall base = ball_of_number(z, wanted + extra);
        const ComplexBall power =
            cball_without_noise(is_square_root ? cball_pow_rat(base, real_to_rat(w))
                                               : cball_pow(base, ball_of_number(w, wanted + extra)),
                                2 * wanted);
        if (cball_is_accurate(power, wanted))
            return float_of_ball(power, wanted);
    }
    fail_unable("the digits of this power cannot be found");
}

Value float_pow(Value z, Value w) {
    if (is_zero(z) && real_sign(real_part(w)) < 0)
        fail_division_by_zero();
    if (is_real(z) && is_real(w) && (real_sign(z) >= 0 || real_compare(w, real_floor(w)) == 0))
        return float_apply2(mpfr_pow, z, w);
    if (is_zero(z))
        return float_of(z);
    const Scope scope = scope_open();
    const Value power = complex_power(z, w);
    scope_sweep(scope);
    return power;
}

// The digits that it was typed with, if it was; else NULL.
static const char *as_typed(Value v, size_t bits) {
    const char *text = float_to_decimal(v, float_digits_of_bits(bits));
    return mpfr_equal_p(float_mpfr(float_of_digits(text, bits)), float_mpfr(v)) ? text : NULL;
}

const char *float_identifying_digits(Value v) {
    const size_t bits = (size_t)mpfr_get_prec(float_mpfr(v));
    const char *typed = as_typed(v, bits);
    return typed != NULL ? typed : float_to_decimal(v, bits * 30103 / 100000 + 2);
}

const char *float_to_literal(Value v) {
    mpfr_srcptr x = float_mpfr(v);
    const size_t bits = (size_t)mpfr_get_prec(x),
                 size = mpfr_zero_p(x) ? 0 : (size_t)labs(mpfr_get_exp(x));
    const char *typed = as_typed(v, bits);
    if (typed != NULL)
        return typed;
    return size < MAX_EXACT_EXPONENT ? float_to_decimal(v, bits + size)
                                     : float_identifying_digits(v);
}

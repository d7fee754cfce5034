// Goldwasser and Kilian, "Almost all primes can be quickly certified" (1986). If a point has prime
// order q modulo every prime p of n, Hasse's theorem gives q <= (sqrt(p) + 1)^2. For a large q,
// that leaves no room for a p below sqrt(n).
//
// The formulas below have no special cases. Where one is due modulo some p, z becomes 0 modulo p
// and stays so. A result whose z is a unit is therefore right modulo every p.
#include "integer/certificate.h"

#include "base/interrupt.h"
#include "base/parallel.h"
#include "base/progress.h"

enum { WINDOW = 5 };

// The point (x/z^2, y/z^3), with w = a*z^4.
typedef struct {
    Int x, y, z, w;
} Point;

static Int product(Int a, Int b, Int n) {
    return int_mod(int_mul(a, b), n);
}

static Int times(int64_t k, Int a) {
    return int_mul(int_of(k), a);
}

static Point doubled(Point p, Int n) {
    const Int yy = product(p.y, p.y, n), s = product(times(4, p.x), yy, n);
    const Int u = int_mod(times(8, int_mul(yy, yy)), n);
    const Int slope = int_mod(int_add(times(3, int_mul(p.x, p.x)), p.w), n);
    const Int x = int_mod(int_sub(int_mul(slope, slope), times(2, s)), n);
    return (Point){x, int_mod(int_sub(int_mul(slope, int_sub(s, x)), u), n),
                   product(times(2, p.y), p.z, n), product(times(2, u), p.w, n)};
}

static Point added(Point p, Point q, Int a, Int n) {
    const Int pzz = product(p.z, p.z, n), qzz = product(q.z, q.z, n);
    const Int px = product(p.x, qzz, n), py = product(int_mul(p.y, q.z), qzz, n);
    const Int run = int_sub(product(q.x, pzz, n), px);
    const Int rise = int_sub(product(int_mul(q.y, p.z), pzz, n), py);
    const Int square = product(run, run, n), cube = product(square, run, n);
    const Int v = product(px, square, n), z = product(int_mul(p.z, q.z), run, n);
    const Int x = int_mod(int_sub(int_mul(rise, rise), int_add(cube, times(2, v))), n);
    const Int y = int_mod(int_sub(int_mul(rise, int_sub(v, x)), int_mul(py, cube)), n);
    return (Point){x, y, z, product(int_pow(product(z, z, n), 2), a, n)};
}

// For k > 0, by windows of its bits.
static Point multiple(Int k, Point p, Int a, Int n) {
    Point multiples[1 << WINDOW] = {[1] = p};
    for (size_t i = 2; i < COUNT_OF(multiples); i++)
        multiples[i] = i % 2 == 0 ? doubled(multiples[i / 2], n) : added(multiples[i - 1], p, a, n);
    const Scope scope = scope_open();
    size_t shift = (int_bits(k) - 1) / WINDOW * WINDOW;
    p = multiples[int_word(int_shift_right(k, shift))];
    while (shift > 0) {
        for (int i = 0; i < WINDOW; i++) {
            poll_interrupt();
            p = doubled(p, n);
        }
        shift -= WINDOW;
        const size_t digit = int_word(int_shift_right(k, shift)) % COUNT_OF(multiples);
        if (digit != 0)
            p = added(p, multiples[digit], a, n);
        p = (Point){int_keep(scope, p.x), int_keep(scope, p.y), int_keep(scope, p.z),
                    int_return(scope, p.w)};
    }
    return p;
}

static bool is_unit(Int a, Int n) {
    return int_is(int_gcd(a, n), 1);
}

static bool are_opposite(Point p, Point q, Int n) {
    const Int x = int_sub(int_mul(p.x, int_pow(q.z, 2)), int_mul(q.x, int_pow(p.z, 2)));
    const Int y = int_add(int_mul(p.y, int_pow(q.z, 3)), int_mul(q.y, int_pow(p.z, 3)));
    return is_unit(int_mul(p.z, q.z), n) && int_is_zero(int_mod(x, n)) &&
           int_is_zero(int_mod(y, n));
}

// (sqrt(q) - 1)^4 > n, which is q^2 + 6*q + 1 - n > 4*(q + 1)*sqrt(q).
bool exceeds_hasse_bound(Int q, Int n) {
    const Int square = int_pow(int_add(q, int_of(1)), 2);
    const Int left = int_sub(int_add(square, times(4, q)), n);
    return int_sign(left) > 0 &&
           int_compare(int_mul(left, left), times(16, int_mul(square, q))) > 0;
}

static bool find_q(Int *q, const CertificateStep *step) {
    return int_sign(step->s) > 0 && int_compare(int_mul(step->t, step->t), times(4, step->n)) < 0 &&
           int_divide(q, int_sub(int_add(step->n, int_of(1)), step->t), step->s) &&
           exceeds_hasse_bound(*q, step->n);
}

static bool step_holds(const CertificateStep *step) {
    const Int n = step->n;
    Int q;
    if (int_compare(n, int_of(1)) <= 0 || !find_q(&q, step))
        return false;
    const Int a = int_mod(step->a, n), x = int_mod(step->x, n), y = int_mod(step->y, n);
    const Int b = int_sub(int_mul(y, y), int_mul(x, int_add(int_mul(x, x), a)));
    if (!is_unit(times(6, int_add(times(4, int_pow(a, 3)), times(27, int_mul(b, b)))), n))
        return false;
    const Point p = multiple(step->s, (Point){x, y, int_of(1), a}, a, n);
    return are_opposite(multiple(int_sub(q, int_of(1)), p, a, n), p, n);
}

bool certificate_step_holds(const CertificateStep *step) {
    const Scope scope = scope_open();
    const bool holds = step_holds(step);
    scope_sweep(scope);
    return holds;
}

typedef struct {
    Certificate certificate;
    atomic_bool holds;
} Check;

static void check_step(void *context, size_t i) {
    Check *check = context;
    progress("checking step %zu of %zu", i + 1, check->certificate.count);
    if (check->holds && !certificate_step_holds(&check->certificate.at[i]))
        check->holds = false;
}

bool certificate_holds(Certificate certificate) {
    Int q = int_of(0);
    for (size_t i = 0; i < certificate.count; i++) {
        poll_interrupt();
        if ((i > 0 && !int_equal(q, certificate.at[i].n)) || !find_q(&q, &certificate.at[i]))
            return false;
    }
    Check check = {certificate, int_fits_word(q) && word_is_prime(int_word(q))};
    parallel_for(certificate.count, check_step, &check);
    return check.holds;
}

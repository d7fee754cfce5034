// Finite rings as domains, and the stages of factoring over finite fields.
#include "base/heap.h"
#include "builtins/polyargs.h"
#include "builtins/topics.h"
#include "expr/algebra.h"
#include "factor/finite.h"
#include "factor/squarefree.h"
#include "integer/power.h"
#include "integer/prime.h"
#include "ring/galois.h"

static Value least_residue(Value domain, const Ring *ring, const void *a) {
    (void)domain;
    return rational(ring->ops->to_rat(ring, a));
}

static Value integer_mod(const Call *call) {
    static const DomainKind kind = {"Dom::IntegerMod", domain_residue_ring, NULL, least_residue,
                                    false};
    if (!is_integer(call->args[0]) || real_compare(call->args[0], small(2)) < 0)
        arg_fail(call, 0, "an integer greater than 1");
    return domain_new(&kind, 1, call->args);
}

// The items of a Galois field are p, k and the expanded polynomial, with residues from 0.
static Value generator_of(Value domain) {
    const Value *terms = NULL;
    terms_of(&domain->items[2], &terms);
    return base_of(terms[0]);
}

static const Ring *galois_ring(Value domain) {
    const Ring *base = domain_residue_ring(domain);
    const size_t degree = (size_t)small_of(domain->items[1]);
    void *modulus = ring_vector(base, degree + 1);
    const Value *terms = NULL;
    for (size_t i = terms_of(&domain->items[2], &terms); i-- > 0;) {
        const bool constant = is_number(terms[i]);
        const int64_t e = constant ? 0 : small_of(exponent_of(without_coefficient(terms[i])));
        base->ops->from_int(base, ring_at(base, modulus, (size_t)e),
                            int_of_value(constant ? terms[i] : coefficient_of(terms[i])));
    }
    return ring_galois(base, modulus, degree);
}

static bool galois_constant(Value domain, const Ring *ring, void *out, Value v) {
    if (v != generator_of(domain))
        return false;
    ring_copy(ring, out, galois_generator(ring), 1);
    return true;
}

static Value expression_in(Value generator, const Ring *base, const void *coeffs, size_t length) {
    ValueList terms = {0};
    for (size_t i = length; i-- > 0;) {
        const void *c = ring_get(base, coeffs, i);
        if (!ring_is_zero(base, c))
            ARRAY_PUSH(terms,
                       mul(least_residue(NULL, base, c), power(generator, small((int64_t)i))));
    }
    return add_all(terms.count, terms.at);
}

static Value galois_expression(Value domain, const Ring *ring, const void *a) {
    return expression_in(generator_of(domain), galois_base(ring), a, galois_degree(ring));
}

// Reads argument 2, and gives its variable.
static Value read_field_polynomial(Poly *f, const Call *call, Int p, size_t degree) {
    const Frame frame = read_polys(call, f, 1, &call->args[2], NULL, domain_int_mod(p));
    if (f->length != degree + 1 || !is_variable(frame.generators[0]))
        call_fail(call, "argument 3 must be a polynomial of degree %zu in one variable", degree);
    *f = poly_monic(*f);
    if (!finite_is_irreducible(*f))
        call_fail(call, "the polynomial is not irreducible modulo %.60s", int_to_decimal(p));
    return frame.generators[0];
}

static Value galois_field(const Call *call) {
    static const DomainKind kind = {"Dom::GaloisField", galois_ring, galois_constant,
                                    galois_expression, false};
    Int p = arg_int(call, 0);
    size_t degree = call->count > 1 ? (size_t)arg_small(call, 1, 1, INT32_MAX) : 1;
    if (call->count < 3 && int_sign(p) > 0 && !int_is(p, 1))
        degree *= int_perfect_power(&p, p);
    if (int_sign(p) <= 0 || !int_is_prime(p))
        arg_fail(call, 0, call->count < 3 ? "a prime or a power of one" : "a prime");
    const Ring *base = ring_residues(p);
    heap_require(2.0 * (double)degree * (double)degree * (double)base->size); // For its table.
    Poly f;
    Value generator = symbol("X1");
    if (call->count == 3)
        generator = read_field_polynomial(&f, call, p, degree);
    else
        f = finite_first_irreducible(base, degree);
    return domain_new(&kind, VALUES(integer(p), small((int64_t)degree),
                                    expression_in(generator, f.ring, f.coeffs, f.length)));
}

// Argument 0 made monic, over its own ring or that of argument i.
static Frame read_squarefree(Poly *f, const Call *call, size_t i) {
    const Frame frame = read_polys(call, f, 1, call->args, NULL, arg_domain(call, i));
    if (!ring_is_finite(f->ring))
        call_fail(call, "the coefficients must lie in a finite field, such as IntMod(7)");
    require_field(call, &frame);
    if (f->length == 0 || !poly_is_squarefree(*f))
        call_fail(call, "the polynomial must be square-free");
    *f = poly_monic(*f);
    return frame;
}

static Value ddf(const Call *call) {
    Poly f;
    const Frame frame = read_squarefree(&f, call, 1);
    const DegreeParts parts = finite_ddf(f, FINITE_DEFAULT);
    Value *pairs = NEW(Value, parts.count);
    for (size_t i = 0; i < parts.count; i++)
        pairs[i] = list_of(VALUES(frame_wrap_poly(&frame, parts.at[i].product),
                                  small((int64_t)parts.at[i].degree)));
    return list_of(parts.count, pairs);
}

static Value edf(const Call *call) {
    Poly f;
    const Frame frame = read_squarefree(&f, call, 2);
    const size_t degree = (size_t)arg_small(call, 1, 1, INT_SMALL_MAX);
    const unsigned topics = steps_mute();
    if (!finite_has_equal_degrees(f, degree))
        call_fail(call, "the irreducible factors are not all of degree %zu", degree);
    steps_unmute(topics);
    const PolyList factors = finite_edf(f, degree);
    Value *items = NEW(Value, factors.count);
    for (size_t i = 0; i < factors.count; i++)
        items[i] = frame_wrap_poly(&frame, factors.at[i]);
    return list_of(factors.count, items);
}

static const Builtin builtins[] = {
    {"Dom::IntegerMod", 1, 1, integer_mod, "Dom::IntegerMod(n)",
     "The integers modulo n as a domain, with residues from 0.",
     "R := Dom::IntegerMod(7): expr(1/R(3) + 1)", "6"},
    {"Dom::GaloisField", 1, 3, galois_field, "Dom::GaloisField(p [, k [, f]])",
     "The field of p^k elements, as the polynomials modulo p and an irreducible f of degree k. By "
     "default f is chosen, in the variable X1.",
     "K := Dom::GaloisField(2, 2, u^2 + u + 1): expr(K(u)^2)", "u + 1"},
    {"ddf", 1, 2, ddf, "ddf(f [, ring])",
     "For a square-free f over a finite field, the pairs [product of the monic factors of degree "
     "d, d].",
     "ddf(x^4 - x, IntMod(2))", "[[x^2 + x, 1], [x^2 + x + 1, 2]]", .steps = STEPS_FACTOR},
    {"edf", 2, 3, edf, "edf(f, d [, ring])",
     "The monic irreducible factors over a finite field of a square-free f, all of which must "
     "have degree d.",
     "edf(x^4 + 1, 2, IntMod(3))", "[x^2 + x - 1, x^2 - x - 1]", .steps = STEPS_FACTOR},
};

const Topic topic_finite_fields = TOPIC("Finite fields", builtins);

// Evaluation over Z along the tree of the exponents, with one product for each branch and no
// garbage.
#include "mpoly/packed.h"
#include "mpoly/pointwise.h"

typedef struct {
    MPoly a;
    Field *fields;
    Int **powers; // Of each coordinate.
    mpz_t *sums;  // One for each variable.
    size_t next;  // Term.
} Horner;

static Horner horner_new(MPoly a, const Int *point, size_t first_var) {
    const size_t vars = mpoly_vars(a);
    const uint64_t *degrees = mpoly_degrees(a);
    const Horner h = {a, NEW(Field, vars), NEW(Int *, vars), NEW(mpz_t, vars), 0};
    for (size_t v = 0; v < vars; v++) {
        h.fields[v] = layout_field(a.layout, v);
        if (v >= first_var)
            h.powers[v] = elements_powers(a.ring, &point[v], degrees[v] + 1);
        mpz_init(h.sums[v]);
    }
    return h;
}

// Sums the terms that agree with the next one before `var`.
static void sum_branch(Horner *h, size_t var) {
    const uint64_t *first = mpoly_monomial_at(h->a, h->next);
    check_stack();
    mpz_set_ui(h->sums[var], 0);
    do {
        const Int power =
            h->powers[var][field_get(h->fields[var], mpoly_monomial_at(h->a, h->next))];
        poll_interrupt();
        if (var + 1 == mpoly_vars(h->a)) {
            mpz_addmul(h->sums[var], MPZ(*(const Int *)mpoly_coeff(h->a, h->next++)), MPZ(power));
        } else {
            sum_branch(h, var + 1);
            mpz_addmul(h->sums[var], h->sums[var + 1], MPZ(power));
        }
    } while (h->next < h->a.length &&
             (var == 0 ||
              monomials_agree_to(h->fields[var - 1], first, mpoly_monomial_at(h->a, h->next))));
}

Int mpoly_integral_value(MPoly a, const Int *point) {
    const Scope scope = scope_open();
    Horner h = horner_new(a, point, 0);
    sum_branch(&h, 0);
    return int_return(scope, int_from_mpz(h.sums[0]));
}

Poly mpoly_integral_image(MPoly a, const Int *point) {
    const Scope scope = scope_open();
    Horner h = horner_new(a, point, 1);
    const size_t length = mpoly_exponent(a, 0, 0) + 1;
    Int *coeffs = NEW(Int, length);
    while (h.next < a.length) {
        const uint64_t exponent = mpoly_exponent(a, h.next, 0);
        sum_branch(&h, 1);
        coeffs[exponent] = int_from_mpz(h.sums[1]);
    }
    return poly_return(scope, poly_from_vector(a.ring, coeffs, length));
}

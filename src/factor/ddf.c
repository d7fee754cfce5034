// Distinct-degree factorisation: x^(q^i) - x is the product of the irreducible polynomials whose
// degree divides i. The plain method takes a gcd for every i.
#include "factor/ddf.h"

#include "base/interrupt.h"
#include "base/progress.h"
#include "poly/text.h"

bool search_goes_on(const Search *s) {
    return 2 * (s->done + 1) < s->rest.length && !(s->first_only && s->parts.count > 0);
}

void search_take(Search *s, Poly *from, Poly product, size_t degree) {
    if (product.length <= 1)
        return;
    ARRAY_PUSH(s->parts, (DegreePart){product, degree});
    *from = poly_quo(*from, product);
}

Poly search_find(Search *s, Poly multiple, size_t count) {
    const Poly found = poly_gcd(s->rest, multiple);
    s->rest = poly_quo(s->rest, found);
    if (found.length > 1)
        STEP(STEPS_FACTOR, "The factors of degree %zu to %zu multiply to $%s$", s->done + 1,
             s->done + count, poly_text(found));
    return found;
}

void search_keep(Scope scope, const Search *s) {
    poly_keep(scope, s->rest);
    scope_keep(scope, s->parts.at);
    for (size_t i = 0; i < s->parts.count; i++)
        poly_keep(scope, s->parts.at[i].product);
}

// A rest with no factor up to half its degree is irreducible.
DegreeParts search_finish(Scope scope, Search *s) {
    if (s->rest.length > 1 && 2 * (s->done + 1) >= s->rest.length) {
        STEP(STEPS_FACTOR, "$%s$ has no factor up to half its degree, so it is irreducible",
             poly_text(s->rest));
        ARRAY_PUSH(s->parts, (DegreePart){s->rest, s->rest.length - 1});
    }
    search_keep(scope, s);
    scope_sweep(scope);
    return s->parts;
}

void search_report(const Search *s) {
    poll_interrupt();
    if (s->rest.length > PROGRESS_DEGREE)
        progress("factors of degree %zu, in a rest of degree %zu", s->done + 1, s->rest.length - 1);
}

DegreeParts ddf_plain(const PolyModulus *f, Poly image, bool first_only) {
    Search s = {.rest = f->poly, .first_only = first_only};
    const Scope scope = scope_open();
    if (!search_goes_on(&s))
        return search_finish(scope, &s);
    const Poly x = poly_x(image.ring);
    const Frobenius map = frobenius_new(image, 1, f->poly.length / 3, f);
    const Scope loop = scope_open();
    for (Poly power = image; search_goes_on(&s); poly_return(loop, power)) {
        search_report(&s);
        power = s.done == 0 ? power : frobenius_apply(&map, power);
        const Poly product = poly_gcd(s.rest, poly_sub(power, x));
        s.done++;
        STEP(STEPS_FACTOR,
             "Degree %zu: $%s^(%s^%zu)$, reduced by f, is $w = %s$, and $gcd(w - %s, f) = %s$%s",
             s.done, steps_variable(0), int_text(x.ring->order), s.done,
             poly_text(poly_rem(power, s.rest)), steps_variable(0), poly_text(product),
             product.length > 1
                 ? formatted("; that leaves $f = %s$", poly_text(poly_quo(s.rest, product)))
                 : "");
        search_take(&s, &s.rest, product, s.done);
        search_keep(loop, &s);
    }
    return search_finish(scope, &s);
}

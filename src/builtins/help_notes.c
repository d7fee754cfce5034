#include "builtins/help_notes.h"

#include <string.h>

#include "base/scratch.h"

static const HelpNote notes[] = {
    // Sums and recurrences
    {"sum", "zimmermann", "1", "gosper zeilberger sumrec provesum product",
     "f is the term and k its index; a sum for which no closed form is found comes back as it was "
     "written."},
    {"product", "zimmermann", "1", "sum gosperform pochhammer",
     "f is the factor and k its index; like a sum, a product without a closed form comes back as "
     "it was written."},
    {"gosper", "zimmermann", "1", "sum gosperform zeilberger textbook::gosper",
     "f is a term whose ratio f(k + 1)/f(k) is rational in k, and the result g telescopes: the sum "
     "of f from a to b is g(b + 1) - g(a)."},
    {"gosperform", "zimmermann", "1.1", "gosper textbook::gosper",
     "r is the ratio of consecutive terms; c gathers the roots of its numerator and denominator "
     "that differ by an integer, and a and b keep the rest."},
    {"zeilberger", "zimmermann", "2", "sumrec checkcertificate gosper textbook::zeilberger",
     "F is the term of a sum over k that depends on n; the aj are the coefficients of a recurrence "
     "in n for that sum, up to boundary terms, and R is the certificate that proves it."},
    {"checkcertificate", "zimmermann", "2.3", "zeilberger provesum",
     "The last argument is what zeilberger gave for the term F, and TRUE means that its "
     "telescoping identity holds."},
    {"sumrec", "zimmermann", "2", "zeilberger rec solve provesum",
     "u(n) names the sum of F over the range, and the result is a recurrence with enough first "
     "values to fix it."},
    {"provesum", "zimmermann", "2.3", "sumrec zeilberger checkcertificate",
     "The claim is that the sum of F over the range equals the value for every n; TRUE is a proof, "
     "and UNKNOWN says nothing."},
    {"hyper", "zimmermann", "Introduction", "rec solve sumrec",
     "The equation is a linear recurrence for u(n), and each term in the result solves it and has "
     "a rational ratio u(n + 1)/u(n)."},
    {"textbook::gosper", "zimmermann", "1", "gosper textbook::zeilberger expose",
     "f is a term whose ratio f(k + 1)/f(k) is rational in k, or a sum of such terms, and the sum "
     "of f from a to b is g(b + 1) - g(a)."},
    {"textbook::zeilberger", "zimmermann", "2",
     "zeilberger checkcertificate textbook::gosper expose",
     "F is the term of a sum over k that depends on n; the aj give a recurrence in n for that sum, "
     "up to boundary terms, and R proves it."},

    // Factoring polynomials
    {"factor", "zimmermann", "4",
     "sqrfree irreducible roots ifactor Factored::factors textbook::zassenhaus textbook::berlekamp",
     "The ring says which coefficients the factors of f may have, and the result is a unit times "
     "powers of factors that split no further there."},
    {"irreducible", "zimmermann", "4", "factor factordegrees",
     "TRUE means that f is no product of two polynomials of lower degree with coefficients in the "
     "ring."},
    {"sqrfree", "castiel", "2.3", "factor sepfactor textbook::yun",
     "In the result, the factor with the exponent m has, once each, the roots of f whose "
     "multiplicity is m."},
    {"sepfactor", "lecerf", "2", "sqrfree textbook::musser textbook::yun",
     "f is read as a polynomial in x; each G has no repeated root, q is 1 or a power of the "
     "characteristic, and m is a multiplicity."},
    {"roots", "castiel", "2.2", "factor realroots polyroots solve textbook::naiveroots",
     "Only the roots of f that lie in the field of its coefficients are listed, each with its "
     "multiplicity."},
    {"ddf", "zimmermann", "3", "edf factor textbook::cantorzassenhaus",
     "f has no repeated factor, as after sqrfree, and each pair in the result is what edf takes to "
     "finish the factoring."},
    {"edf", "zimmermann", "3", "ddf factor textbook::cantorzassenhaus",
     "f and d are a pair from ddf, and the result is that part split into its degree(f)/d "
     "factors."},
    {"factordegrees", "zimmermann", "4", "ddf irreducible factor",
     "f has integer coefficients and p is a prime; if the sets for several primes have no degree "
     "in common, f is irreducible."},
    {"mignotte", "zimmermann", "4", "hensel factor",
     "No coefficient of a factor of f over Z exceeds the result in size, so it says how far "
     "factors modulo p must be lifted."},
    {"hensel", "zimmermann", "4", "padicfactor mignotte textbook::zassenhaus",
     "The g are coprime factors of f modulo the prime p, and the result holds the factors modulo "
     "p^k that reduce to them."},
    {"padicfactor", "lecerf", "4", "hensel seriesfactor factor",
     "f has integer coefficients, and the result is its factors modulo the prime p, lifted to k "
     "digits in base p."},
    {"swinnertondyer", "zimmermann", "4", "factor factordegrees",
     "The result is a polynomial in x of degree 2^n that is irreducible over Z, yet has only "
     "factors of degree 1 or 2 modulo each prime."},
    {"seriesfactor", "lecerf", "5", "padicfactor factor",
     "F is a polynomial in y and x, and the result is its factors in y at x = 0, lifted to series "
     "of k terms in x."},
    {"newtonpolygon", "lecerf", "6", "factor degreevec",
     "Each term x^i*y^j of F is a point [i, j], and the result is their convex hull, which for a "
     "product is the sum of the factors' hulls."},
    {"powersums", "viry", "I", "frompowersums factor",
     "Entry i + 1 of the result is the sum of the i-th powers of the roots of f, so multiplying "
     "polynomials adds their lists."},
    {"frompowersums", "viry", "I", "powersums",
     "The list holds the sums of the 0-th, first and later powers of some numbers, and the result "
     "has those numbers as its roots."},
    {"textbook::berlekamp", "zimmermann", "3",
     "factor ddf textbook::cantorzassenhaus textbook::zassenhaus",
     "f is a poly over IntMod(p) with no repeated factor, and is the product of the monic polys in "
     "the result."},
    {"textbook::cantorzassenhaus", "zimmermann", "3", "factor ddf edf textbook::berlekamp",
     "f is a poly over IntMod(p) with no repeated factor, and is the product of the monic polys in "
     "the result."},
    {"textbook::zassenhaus", "zimmermann", "4", "factor hensel mignotte textbook::berlekamp",
     "f has coprime integer coefficients and no repeated factor, and up to its sign is the product "
     "of the result."},
    {"textbook::naiveroots", "castiel", "2.2", "roots textbook::yun",
     "Each pair in the result is a residue at which p vanishes, and the number of times that it "
     "does."},
    {"textbook::musser", "lecerf", "2", "sqrfree sepfactor textbook::yun",
     "Up to a constant, p is the product of the G^m and of the rest, which is 1 in characteristic "
     "0."},
    {"textbook::yun", "castiel", "2.3", "sqrfree sepfactor textbook::musser",
     "f is a polynomial that is not 0, and the G are square-free and prime to each other."},
    {"textbook::kronecker", "lecerf", "4", "factor interpolate textbook::zassenhaus",
     "f has coprime integer coefficients and no repeated factor, and up to its sign is the product "
     "of the result."},
    {"textbook::lllfactor", "lecerf", "4", "factor lll padicfactor textbook::kll",
     "f is a square-free primitive polynomial over Z, and the result lists its irreducible "
     "factors."},
    {"textbook::kll", "lecerf", "4", "factor algdep polyroots textbook::lllfactor",
     "f is a square-free primitive polynomial over Z, and the result lists its irreducible "
     "factors."},

    // Arithmetic of polynomials
    {"divide", "castiel", "1.2", "pdivide gcd normalf textbook::fastdivide",
     "f is the quotient times g plus the remainder, which in one variable has a lower degree than "
     "g."},
    {"gcd", "castiel", "1.2", "gcdex lcm resultant igcd textbook::euclid",
     "The result divides every argument, and every other common divisor divides it."},
    {"gcdex", "algebre", "2.1", "gcd igcdex chrem textbook::euclid",
     "The results are the gcd of f and g, and then s and t such that it is s*f + t*g."},
    {"resultant", "lecerf", "1", "discrim sylvester gcd eliminate",
     "The result is free of x, and is 0 when f and g have a common factor that holds x."},
    {"discrim", "lecerf", "1", "resultant sqrfree",
     "The result is free of x, and is 0 when f has a repeated root in x."},
    {"powermod", "algebre", "2.3", "modp textbook::binarypower",
     "The result is the remainder of b^e by m, found without ever forming b^e."},
    {"chrem", "algebre", "2.1", "ichrem interpolate gcdex",
     "The result leaves the remainder ri when it is divided by mi, for each i."},
    {"interpolate", "algebre", "2.1", "chrem evalp",
     "The result is the polynomial of least degree that takes the value yi at xi, for each i."},
    {"textbook::karatsuba", "algebre", "1.5", "expand textbook::fft",
     "f and g are polynomials in x, and the result is f*g, expanded."},
    {"textbook::fft", "algebre", "1.5", "interpolate primroot textbook::karatsuba",
     "p is a prime and w a root of unity modulo p; multiplying two results entry by entry "
     "multiplies the polynomials modulo x^n - 1."},
    {"textbook::newtoninverse", "algebre", "1.5", "series textbook::fastdivide",
     "f is a polynomial in x with a constant term, and the result is the first l terms of the "
     "series of 1/f."},
    {"textbook::fastdivide", "algebre", "1.5", "divide textbook::newtoninverse",
     "f and g are polynomials in x, and the results are q and r with f = q*g + r."},
    {"textbook::euclid", "algebre", "2.1", "gcdex igcdex",
     "a and b are integers or polynomials, and the results are their gcd g, and u and v with g = "
     "u*a + v*b."},
    {"textbook::binarypower", "algebre", "2.3", "powermod",
     "g is anything that can be multiplied, n is an integer from 0, and the result is g^n."},

    // Integers
    {"igcdex", "algebre", "2.1", "igcd gcdex ichrem textbook::euclid",
     "The results are the gcd of a and b, and then u and v such that it is u*a + v*b."},
    {"ichrem", "algebre", "2.1", "chrem igcdex",
     "The result is congruent to each a modulo the m at the same place."},
    {"jacobi", "algebre", "2.4", "legendre msqrts textbook::jacobi",
     "n is odd and positive; -1 proves that a is no square modulo n, but 1 proves that it is one "
     "only for a prime n."},
    {"legendre", "algebre", "2.4", "jacobi sqrtmodp",
     "The result is 1 if a is a square modulo the prime p, -1 if it is not, and 0 if p divides a."},
    {"primes", "algebre", "2.2", "isprime nextprime textbook::sieve",
     "Both ends belong to the range, and the primes come in rising order."},
    {"isprime", "algebre", "2.5", "proveprime ifactor textbook::millerrabin",
     "FALSE proves that n is not prime; TRUE means that n passed a test that no known composite "
     "passes."},
    {"proveprime", "algebre", "2.6", "isprime primecert textbook::lucasproof",
     "TRUE and FALSE are both proved, which takes longer than isprime does."},
    {"primecert", "zimmermann", "5", "checkprimecert proveprime",
     "Each row of the result holds a curve and a point that prove its N prime if the next, smaller "
     "N is."},
    {"checkprimecert", "zimmermann", "5", "primecert proveprime",
     "c is what primecert gave, and TRUE proves that its first number is prime."},
    {"ispower", "algebre", "2.7", "issqr ifactor",
     "FALSE means that the integer n is no square, cube or higher power, as the sieves and the "
     "curves require."},
    {"ifactor", "algebre", "2.7", "ecm pollard mpqs isprime Factored::factors",
     "The result is the sign of n times powers of rising primes."},
    {"ecm", "zimmermann", "5", "ifactor ec::mul textbook::lenstra",
     "A curve finds the prime p of n if its number of points modulo p is made of prime powers up "
     "to B1 and at most one prime up to B2."},
    {"pollard", "algebre", "2.7", "ifactor ecm",
     "n is the number to split, and a prime p of it takes about sqrt(p) steps to find."},
    {"mpqs", "algebre", "2.7", "ifactor ecm textbook::dixon",
     "n is the number to split, and the time depends on its size, not on that of its factors."},
    {"ec::points", "zimmermann", "5", "ec::order ec::add plot",
     "a and b are the coefficients of the curve, and each point is [x, y] or infinity, the zero of "
     "the group."},
    {"ec::order", "zimmermann", "5", "ec::points ec::mul",
     "The result counts the points of y^2 = x^3 + a*x + b modulo p, with infinity, and is within "
     "2*sqrt(p) of p + 1."},
    {"ec::add", "zimmermann", "5", "ec::mul ec::points",
     "P and Q lie on y^2 = x^3 + a*x + b, and the result is the mirror image of the third point at "
     "which their line meets it."},
    {"ec::mul", "zimmermann", "5", "ec::add ec::order ecm",
     "P lies on y^2 = x^3 + a*x + b, over Q or modulo n, and the result is the sum of k copies of "
     "it, or for a negative k of its mirror image."},
    {"textbook::sieve", "algebre", "2.2", "primes isprime",
     "n is the last number to be sieved, and the result lists those that are never crossed out."},
    {"textbook::jacobi", "algebre", "2.4", "jacobi textbook::solovaystrassen",
     "b is odd and positive, and the result is 1, -1, or 0 if a and b have a common factor."},
    {"textbook::fermat", "algebre", "2.5", "isprime textbook::korselt textbook::millerrabin",
     "n is the number to test and a is the base; a composite n may pass."},
    {"textbook::solovaystrassen", "algebre", "2.5", "isprime jacobi textbook::millerrabin",
     "n is the number to test and a is the base; an odd composite n passes for at most half of the "
     "bases."},
    {"textbook::millerrabin", "algebre", "2.5",
     "isprime textbook::fermat textbook::solovaystrassen",
     "n is the number to test and a is the base; an odd composite n passes for at most a quarter "
     "of the bases."},
    {"textbook::korselt", "algebre", "2.5", "textbook::fermat lambda",
     "TRUE means that n is composite, yet passes Fermat's test for every base prime to it."},
    {"textbook::lucasproof", "algebre", "2.6", "proveprime primroot",
     "The result proves that n is prime, since its powers give n - 1 different units modulo n."},
    {"textbook::dixon", "algebre", "2.7", "mpqs ifactor",
     "n is the number to split; a larger B makes useful squares more common, but more of them are "
     "needed."},
    {"textbook::lenstra", "zimmermann", "5", "ecm ec::mul ifactor",
     "n is the number to split; a larger B makes each curve slower, but more likely to find a "
     "factor."},

    // Matrices, lattices and roots
    {"det", "algebre", "2.1", "rank matlinsolve textbook::modulardet",
     "A is a square matrix, and the result is 0 just when A has no inverse."},
    {"nullspace", "lecerf", "1", "gaussJordan rank matlinsolve",
     "The columns v with A*v = 0 are the combinations of those in the result."},
    {"gaussJordan", "lecerf", "1", "nullspace rank matlinsolve",
     "The rows of the result span the same space as those of A, and each pivot is alone in its "
     "column."},
    {"lll", "lecerf", "4", "lllint algdep pslq textbook::lllfactor",
     "The rows of B span a lattice, and those of the result span the same one but are short and "
     "nearly orthogonal."},
    {"lllint", "lecerf", "4", "lll",
     "The rows of B are independent vectors of integers, and those of the result are short ones "
     "that span the same lattice."},
    {"pslq", "lecerf", "4", "algdep lll",
     "The result holds small integers, one for each x, whose combination of the x is 0 to that "
     "many digits: evidence, not proof."},
    {"algdep", "lecerf", "4", "pslq lll textbook::kll",
     "a is a number known to some digits, and the result is a guess at its minimal polynomial in "
     "x, of degree at most d."},
    {"realroots", "lecerf", "4", "polyroots roots",
     "f is a polynomial in one variable, and the ends of the intervals are exact, so they prove "
     "where its real roots lie."},
    {"polyroots", "lecerf", "4", "realroots roots solve textbook::schurcohn",
     "f is a polynomial in one variable, and the result holds its complex roots as floats."},
    {"textbook::modulardet", "algebre", "2.1", "det ichrem",
     "A is a square matrix of integers, and the result is its exact determinant."},
    {"textbook::schurcohn", "lecerf", "4", "polyroots realroots",
     "f is a polynomial with complex coefficients, and the result is its degree when all its roots "
     "are inside the circle."},

    // Systems
    {"gbasis", "algebre", "3.3", "normalf spoly eliminate dimension solve textbook::buchberger",
     "The result generates the same ideal as the polynomials of L, and dividing by it leaves 0 "
     "just for the members of that ideal."},
    {"normalf", "algebre", "3.1", "gbasis divide",
     "f differs from the result by a combination of the members of L, and no leading term of "
     "theirs divides a term of the result."},
    {"spoly", "algebre", "3.3", "gbasis normalf textbook::buchberger",
     "The result is the combination of f and g in which their leading terms cancel."},
    {"dimension", "algebre", "3.4", "gbasis solve",
     "L lists the polynomials of a system; 0 means finitely many complex solutions, and -1 none."},
    {"eliminate", "algebre", "3.4", "gbasis resultant solve",
     "The result generates the consequences of the system L in which the listed variables do not "
     "occur."},
    {"solve", "algebre", "3.4", "roots gbasis RootOf rec matlinsolve",
     "An expression stands for the equation that it is 0, and the result is the set of the "
     "solutions for the unknowns."},
    {"textbook::buchberger", "algebre", "3.3", "gbasis spoly normalf",
     "The order says which term of a polynomial leads, and the result generates the same ideal as "
     "L."},
};

const HelpNote *help_note_at(size_t index) {
    return index < COUNT_OF(notes) ? &notes[index] : NULL;
}

const HelpNote *help_note_of(const char *name) {
    for (size_t i = 0; i < COUNT_OF(notes); i++) {
        if (strcmp(name, notes[i].name) == 0)
            return &notes[i];
    }
    return NULL;
}

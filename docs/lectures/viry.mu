// Factoring over Z with sums in place of products
//
// After Guy Viry, "Factorisation sur Z[X] des polynômes de degré élevé à l'aide
// d'un monomorphisme", RAIRO ITA 24 (1990), 387-407. The commentary is ours.

// # I. The monomorphism
// Viry maps a monic P to the quotient of X^(n + 1)*P' by P.
P := (X - 1)*(X - 2)*(X - 3): divide(X^5*diff(P, X), P, Quo);
// Its coefficients are the sums of the powers of the roots, from the 0th on.
powersums(P, 4), [1 + 2^j + 3^j $ j = 0..4];
// So a product goes to a sum.
powersums((X - 1)*(X - 2), 4) + powersums(X - 3, 4);
// Newton's identities lead back.
frompowersums([3, 6, 14, 36], X);

// Exercise: Which monic polynomial in X has the power sums 2, 5 and 13, from the
// 0th on?
// Answer: X^2 - 5*X + 6
// Hint: The square of the sum of the roots, less the sum of their squares, is
// twice their product.
// Solution: There are two roots. Their sum is 5, and their product is
// (25 - 13)/2.

// # II. The polynomial part of a fraction
// A quotient goes to a difference. So the polynomial part of
// (X - 7)^10*(X + 3)^7/(X - 2)^13, of degree 4, needs no long product.
powersums(X - 7, 4), powersums(X + 3, 4), powersums(X - 2, 4);
s := 10*powersums(X - 7, 4) + 7*powersums(X + 3, 4) - 13*powersums(X - 2, 4);
frompowersums(s, X);
divide((X - 7)^10*(X + 3)^7, (X - 2)^13, Quo);
// The paper's second line has -3*X^2 where -3*X^3 is meant.

// Exercise: Use power sums to find the polynomial part of (X - 1)^5/(X - 2)^3.
// Answer: X^2 + X + 4
// Hint: Its j-th power sum is 5 - 3*2^j.
// Solution: The sums are 2, -1 and -7. So the roots add up to -1, and their
// product is (1 + 7)/2.

// # III to V. The criterion
// The roots of a true factor are roots of P, so their power sums are small. The
// sums of a false combination of factors modulo p^m look random. Testing a subset
// then takes a few additions, where Zassenhaus's test takes a product.

// # VII. The example
// First make P monic, by scaling its roots.
P := 3*X^6 - 4*X^4 - 8*X^2 - 1: Pu := expand(3^5*subs(P, X = X/3));
factor(Pu, IntMod(5));
// Each lifting squares the modulus.
Q := [X - 1, X + 1, X - 3, X + 3, X^2 - 2]:
hensel(Pu, Q, 5, 2);
hensel(Pu, Q, 5, 4);
hensel(Pu, Q, 5, 8);
// Modulo 25 the paper prints X^2 - 2, which should be X^2 - 7. Modulo 5^8 it
// prints the factor X - 155458 twice.

// Number the factors as the paper does, and take their power sums.
Q := [X + 155458, X - 155458, X - 59296, X + 59296, X^2 + 2243]:
Phi := [map(powersums(q, 4), mods, 5^8) $ q in Q]: matrix(Phi);

// The roots of Pu are below 3 + 8 = 11, and the theorem bounds the j-th sum of a
// factor of degree at most 4 by 11^j + 3*3^j. Which subsets pass?
total := S -> map(_plus(Phi[i] $ i in S), mods, 5^8):
passes := S -> _and(bool(abs(total(S)[j + 1]) <= 11^j + 3*3^j) $ j = 1..4):
subsets := [{}]: for i from 1 to 5 do subsets := subsets.map(subsets, _union, {i}) end_for:
select(subsets[2..-2], passes);
total({3, 4}), total({1, 2, 5});
// The paper prints the first as 2*X^2 - 18*X^2 + 162; its leading term is 2*X^4.

// Only these two products are computed, and scaled back.
frompowersums([2, 0, -18], X), frompowersums(total({1, 2, 5}), X);
primpart(subs(X^2 + 9, X = 3*X)), primpart(subs(X^4 - 21*X^2 - 27, X = 3*X));

// Method = Viry does all this.
explain(factor(P, Method = Viry));
// The search is still exponential. Van Hoeij's method finds the small sums by
// lattice reduction; see the lecture "lecerf".

// Exercise: Scale the roots of 2*X^3 + X + 3 by 2. Which monic polynomial
// results?
// Answer: X^3 + 2*X + 12
// Hint: Put X/2 for X, and clear the denominators.
// Solution: Putting X/2 for X gives X^3/4 + X/2 + 3. Multiply by 4.

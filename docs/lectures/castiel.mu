// Roots and square-free factors modulo a prime: a first course
//
// After Victor Castiel, Ivo Douliery and Victor Gauthier, "Algorithmes de
// factorisation de polynômes", 2021. The commentary is ours.

// # 1.1 The field Z/pZ
// Euclid's algorithm, extended, gives the gcd as u*a + v*b.
textbook::euclid(2, 5);
// If the gcd is 1, then u is the inverse of a modulo b. So modulo a prime, all
// residues but 0 have an inverse.
1/2 mod 5;
[1/a mod 7 $ a = 1..6];
// The functions of textbook:: are written in cinq, to be read.
expose(textbook::euclid);

// Exercise: Find the inverse of 5 modulo 13, between 1 and 12.
// Answer: 8
// Hint: Run Euclid's algorithm on 13 and 5, and then read it backwards.
// Solution: 2*13 - 5*5 = 1, so the inverse is -5, which is 8.

// # 1.2 Division and gcd of polynomials
// Division cancels the leading term again and again, and gives the quotient and
// the remainder.
divide(3*X^2 + 2*X + 1, X + 2);
// The gcd is the last remainder that is not 0. The report swaps the two cases:
// when the remainder is 0, the answer is the divisor; otherwise, go on.
explain(gcd(poly(X^4 - 1, IntMod(7)), poly(X^3 + 2*X^2 + 2*X + 1, IntMod(7))));

// Exercise: What is the remainder of X^3 + 2*X + 5 on division by X^2 + 1?
// Answer: X + 5
// Hint: Modulo the divisor, X^2 is -1.
// Solution: The quotient is X, and taking away X^3 + X leaves the remainder.

// # 2.1 Square-free polynomials
// A polynomial is square-free if it has no repeated root.
factor(X^2 + X - 2);
gcd(X^2 + X - 2, 2*X + 1);

// # 2.2 The naive algorithm
// Try each residue, and divide by each root as often as possible.
P := poly(X^3 - 2*X^2 + X, IntMod(7)):
[P(i) $ i = 0..6];
textbook::naiveroots(P);
factor(X^3 - 2*X^2 + X, IntMod(7));

// That takes p steps. It also misses the factors without a root, and these
// occur for a prime modulus too, not only for a composite one as the report says.
textbook::naiveroots(poly(X^2 + 1, IntMod(7)));
// roots takes about log(p) steps.
roots(X^3 - 2*X^2 + X, IntMod(2^127 - 1));

// Exercise: Give the set of the roots of X^3 - 1 modulo 7, as residues from 0 to
// 6.
// Answer: {1, 2, 4}
// Hint: There are only seven residues to cube.
// Solution: The cubes of 0 to 6 are 0, 1, 1, 6, 1, 6 and 6.

// # 2.3 Yun's algorithm
// It writes P as P1*P2^2*P3^3*..., by gcds alone. Each factor of P loses one
// from its multiplicity in gcd(P, P').
P := expand((X + 1)*(X - 2)^4): P0 := gcd(P, diff(P, X));
// B has each factor once. The simple factors, and only they, divide C - B'.
B := divide(P, P0, Quo): C := divide(diff(P, X), P0, Quo):
gcd(B, C - diff(B, X));
// Repeat with what is left of B.
expose(textbook::yun);
textbook::yun(P);

// Exercise: What is the monic gcd of X^2*(X - 1)^3*(X + 2) and its derivative,
// over the rationals?
// Answer: X*(X - 1)^2
// Hint: There is no need to expand or to differentiate.
// Solution: Each multiplicity falls by one, so the simple factor goes.

// # 3. Implementation
// The authors met three difficulties. Division leaves the integers, which is why
// they work modulo a prime. cinq writes the residue 3 modulo 5 as -2.
divide(x^2, 2*x, Quo), divide(poly(x^2, IntMod(5)), poly(2*x, IntMod(5)), Quo);
// A gcd is defined only up to a unit, so it is made monic.
poly(3*x^2 + 4, IntMod(7))/3;
// And P2 and P3 above are 1, which upset their numbering. The cure is to keep
// the loop's counter with each factor, as yun does.

// There is a fourth. Modulo p, Yun's algorithm counts multiplicities modulo p.
// sqrfree goes on with a p-th root; the lecture "lecerf" tells more.
explain(sqrfree(expand((X + 1)*(X - 2)^4), IntMod(3)));

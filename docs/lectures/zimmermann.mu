// Five algorithms: Gosper, Zeilberger, Berlekamp, Zassenhaus, Lenstra
//
// After Paul Zimmermann, "Cinq algorithmes de calcul symbolique", INRIA report
// RT-0206, 1997. The examples are his, and the commentary is ours.

// # Introduction
// The report opens with questions that any system answers as if by magic.
factor(x^5 + x + 1);
ifactor(2^64 + 1);
sum(binomial(n, k)^2, k = 0..n);
// Its recurrence has one hypergeometric solution, and a sum gives the others.
hyper(n*u(n + 2) = 5*u(n + 1) + (n + 1)*u(n), u(n));
solve(rec(n*u(n + 2) = 5*u(n + 1) + (n + 1)*u(n), u(n)));
// (It also asks for an integral, but cinq does not integrate.) Now open the box.

// # 1. Gosper's algorithm
// A term f is hypergeometric if f(n + 1)/f(n) is a rational function of n.
simplify(2^(n + 1)/2^n), simplify(binomial(m, n + 1)/binomial(m, n));
// Its indefinite sum is a g with g(n + 1) - g(n) = f(n).
sum(n, n), sum(n^2, n);

// Gosper writes the ratio as a(n)/b(n)*c(n + 1)/c(n), and then needs only a
// polynomial x with a(n)*x(n + 1) - b(n - 1)*x(n) = c(n).
explain(sum((4*n + 1)*n!/(2*n + 1)!, n));

// Exercise: Find the hypergeometric term g with g(n + 1) - g(n) = n*2^n.
// Answer: (n - 2)*2^n
// Hint: Try g = (u*n + v)*2^n, and compare coefficients.
// Solution: The difference is (u*n + 2*u + v)*2^n, so u = 1 and v = -2.

// # 1.1 The form a, b, c
// No root of a may lie a whole number of steps below a root of b. Such pairs
// of roots go into c. With b and c monic and c smallest, the form is unique.
gosperform((n + 3)/(n*(n + 1)), n);

// Exercise: Which monic polynomial c(n) does Gosper's form give for the ratio
// (n + 4)/(n + 1)?
// Answer: (n + 1)*(n + 2)*(n + 3)
// Hint: Here a = b = 1, so the whole ratio is c(n + 1)/c(n).
// Solution: The roots -4 and -1 are three steps apart. Take the three factors
// from n + 1 on: in c(n + 1)/c(n), all but two cancel.

// # 1.2 The degree of x
// If the leading terms of a and b cancel, two degrees are possible, and the
// larger must be tried.
explain(gosper(binomial(2*n, n)^2/(16^n*(n + 1)), n));
// In the report's example, case 2a gives 0 and case 2b gives 1.
explain(gosper(1/(n*(n + 1)), n));

// If no degree fits, that proves that no hypergeometric sum exists.
explain(gosper(n!, n));
sum(n!, n);

// # 2. Zeilberger's algorithm
// A definite sum may have a closed form though the indefinite one has none.
sum(binomial(n, k)*x^k, k), sum(binomial(n, k)*x^k, k = 0..n);

// The idea is to run Gosper's algorithm on a0*F(n, k) + ... + aJ*F(n + J, k),
// with the aj unknown. Summing over k then gives a recurrence in n.
explain(sum(binomial(n, k)*x^k, k = 0..n));
// Two corrections to the report. The unknowns enter Gosper's c, not a. And its
// step 5 forgets the terms from k = n + 1 to n + J, and the poles of the
// certificate: cinq accounts for both.

// Dixon's identity. MuPAD 1.3 stopped at the recurrence.
sumrec((-1)^s*binomial(2*m, s)^3, s = 0..2*m, u(m));
sum((-1)^s*binomial(2*m, s)^3, s = 0..2*m);
provesum((-1)^s*binomial(2*m, s)^3, s = 0..2*m, (-1)^m*(3*m)!/m!^3, m);

// Exercise: The sum S(n) of k*binomial(n, k), for k from 0 to n, satisfies
// n*S(n + 1) = 2*(n + 1)*S(n). Give S(n) in closed form.
// Answer: n*2^(n - 1)
// Hint: What does the recurrence say of S(n)/n? Start from S(1).
// Solution: S(n)/n doubles at each step, and S(1) = 1.

// # 2.1 Proper hypergeometric terms
// Quotients of factorials of linear forms always have a recurrence. A term
// with a denominator that is no product of linear forms may have none.
zeilberger(binomial(n, k)*2^k, k, n);
zeilberger(1/(n + 3*k + 1), k, n);
zeilberger(1/(n^2 + k^2 + 1), k, n);

// # 2.3 The certificate
// With G = R*F, the claim is sum(aj*F(n + j, k)) = G(n, k + 1) - G(n, k).
// Divided by F it is an identity of rational functions, which anyone can check.
F := binomial(n, k)^2: [A, R] := zeilberger(F, k, n);
G := R*F: simplify((A[1]*F + A[2]*subs(F, n = n + 1) - subs(G, k = k + 1) + G)/F);
checkcertificate(F, k, n, [A, R]);

// # 3. Berlekamp's algorithm
// Factoring modulo a prime has three stages. First, repeated factors show in
// gcd(f, f'). This f has none.
f := poly(x^11 + x + 1, IntMod(6449)): gcd(f, diff(f, x));
// Modulo p the derivative may vanish, but then f is a p-th power.
diff(poly(x^13 + 1, IntMod(13)), x), sqrfree(x^13 + 1, IntMod(13));

// Second, x^(p^k) - x is the product of all irreducibles whose degree divides
// k. So a gcd collects the linear factors...
d1 := gcd(poly(x^6449 - x, IntMod(6449)), f);
// ...and another the quadratic ones, with the power taken modulo what is left.
f2 := divide(f, d1, Quo): xp2 := powermod(poly(x, IntMod(6449)), 6449^2, f2):
d2 := gcd(xp2 - poly(x, IntMod(6449)), f2);
// The rest has degree 3 and no factor of degree 1, so it is irreducible.
f3 := divide(f2, d2, Quo);

// Third, Cantor and Zassenhaus split factors of equal degree. Modulo each
// quadratic factor, the trace q of a random r is a number, and q^((p - 1)/2)
// is 1 for about half of the factors.
z := random(6449): r := poly(z() + z()*x + z()*x^2 + x^3, IntMod(6449));
q := r + powermod(r, 6449, f2):
gcd(powermod(q, (6449 - 1)/2, f2) - q^0, f2);
// The report drew another r, and so found another factor.
q := poly(x^3 - 3055*x^2 - 1711*x + 174, IntMod(6449)): q := q + powermod(q, 6449, f2):
gcd(powermod(q, (6449 - 1)/2, f2) - q^0, f2);
// It works modulo f2, but only d2 is needed. edf goes on until all are apart.
edf(d2, 2);

// All three stages at once:
explain(factor(x^11 + x + 1, IntMod(6449), Method = CantorZassenhaus));

// Exercise: What is the degree of gcd(x^5 - x, x^3 + x) modulo 5?
// Answer: 3
// Hint: The gcd has one linear factor for each root of x^3 + x modulo 5.
// Solution: The roots are 0, 2 and -2, so x^3 + x divides x^5 - x.

// # 4. Zassenhaus's algorithm
// A factor over Z is a factor modulo every prime. So one prime can prove
// irreducibility...
irreducible(x^9 + x + 1, IntMod(2));
// ...or several together, if they allow no common degree.
factor(x^10 + x + 1, IntMod(p)) $ p in [2, 3, 5];
[d2, d3, d5] := [factordegrees(x^10 + x + 1, p) $ p in [2, 3, 5]];
d2 intersect d3, d2 intersect d3 intersect d5;
// The report prints {3} for the first intersection; it is {3, 7}.

// The running example has four factors modulo 5.
f := x^8 + 4*x^7 - 2*x^6 - 20*x^5 + 3*x^4 + 44*x^3 + 22*x^2 - 4*x + 34:
factor(f, IntMod(5));
factordegrees(f, 5);

// Hensel's lemma turns f = g*h modulo 5 into f = g*h modulo 25. With
// s*g + t*h = 1, the error e is shared out between the two factors.
h := x^2 - x + 1: g := expr(divide(poly(f, IntMod(5)), poly(h, IntMod(5)), Quo));
[one, s, t] := map([gcdex(poly(g, IntMod(5)), poly(h, IntMod(5)))], expr):
e := expand(f - g*h): [q, r] := [divide(s*e, h)]:
expr(poly(g + t*e + q*g, IntMod(25))), expr(poly(h + r, IntMod(25)));
hensel(f, [g, h], 5, 2);

// Mignotte's bound on the coefficients of a factor says how far to lift. Then
// products of the lifted factors are tried as divisors.
mignotte(f);
explain(factor(f, Method = Zassenhaus));

// The worst case: Swinnerton-Dyer's polynomials are irreducible, but modulo any
// prime no factor has a degree above 2, so half of all subsets must be tried.
swinnertondyer(3, x);
factor(swinnertondyer(3, x), IntMod(7));
// By default cinq then turns to van Hoeij's method, which came after the report.
irreducible(swinnertondyer(6, x));

// Exercise: A polynomial of degree 7 has irreducible factors of degrees 1, 2 and
// 4 modulo one prime, and of degrees 2 and 5 modulo another. Give the set of
// degrees that a proper factor over Z could have.
// Answer: {2, 5}
// Hint: For each prime, list the sums of some but not all of the degrees.
// Solution: The first prime allows 1 to 6, and the second only 2 and 5.

// # 5. Lenstra's elliptic curve method
// y^2 = x^3 + a*x + b is an elliptic curve if the cubic has no repeated root.
delete f, g, h, q, r, s, t:
p := x^3 + a*x + b: resultant(p, diff(p, x), x);
resultant(x^3 - x, 3*x^2 - 1, x);
// This is the report's figure 1.
plot(y^2 = x^3 - x, x = -2..2, y = -2..2);

// The points form a group: P + Q mirrors the third point of the line PQ. Over
// F_5, y^2 = x^3 - 2 has six points, and the multiples of one give them all.
E := [0, -2, 5]: ec::points(E);
ec::mul(E, k, [1, 2]) $ k = 1..6;
// By Hasse's theorem there are p + 1 points, give or take 2*sqrt(p).
ec::order([1, b, 101]) - 102 $ b = 1..10;
plot(ec::points([1, 1, 101]));

// Modulo a composite N, multiply a point by all small primes. If the group's
// order modulo one prime of N has no other factors, a division fails and
// reveals that prime. If not, another curve has another order.
traperror(ec::mul([5, -5, 455839], 8!, [1, 1])): getlasterror()[2];
ifactor(ec::order([5, -5, 599])), ifactor(ec::order([5, -5, 761]));
// textbook::lenstra is the report's algorithm; expose shows its text.
textbook::lenstra(455839);

// On a small number, explain follows the report from the curve to the factor.
explain(ecm(4453));
// ecm adds Montgomery's curves and a second stage, for one larger prime.
explain(ecm(2^128 + 1));
// Elliptic curves also prove primality, by Atkin and Morain's method.
numlib::proveprime(2^128 + 51);

// Exercise: On y^2 = x^3 + x + 1 modulo 7, double the point [0, 1]. Give a list
// of two residues from 0 to 6.
// Answer: [2, 5]
// Hint: The tangent has the slope m = (3*x^2 + 1)/(2*y), and the new abscissa is
// m^2 - 2*x.
// Solution: The slope is 1/2, which is 4, so the abscissa is 16, or 2. There the
// tangent has the height 1 + 4*2, or 2, whose mirror image is 5.

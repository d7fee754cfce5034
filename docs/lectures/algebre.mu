// Fast arithmetic, primes, and polynomial systems
//
// After the course notes "Algèbre et Calcul Formel" of 29 April 2010, which name
// no author. They state algorithms; the numbers and the commentary are ours.

// # 1.1 to 1.4 Integers and polynomials
// An integer is a polynomial in the base, but for the carries. The school
// methods add in linear time, and multiply and divide in quadratic time.
c := expand((x^2 + 2*x + 3)*(4*x + 5)); subs(c, x = 10), 123*45;
divide(c + 7, 4*x + 5);

// # 1.5 Karatsuba's product
// Three products of half the size suffice, so the cost is n^1.59.
expose(textbook::karatsuba);
textbook::karatsuba(x^3 + 2*x + 1, 3*x^2 - x + 5, x);
// Seen another way, it evaluates at three points, multiplies, and interpolates.
expr(interpolate([0, 1, 2], [(2*i + 3)*(4*i + 5) $ i = 0..2], x));

// Exercise: Karatsuba's method multiplies two polynomials of 16 coefficients
// each, halving down to single coefficients. How many products of coefficients
// does it make?
// Answer: 81
// Hint: Each halving turns one product into three.
// Solution: There are four halvings, so 3^4 products, where the school method
// has 256.

// # 1.5 The fast Fourier transform
// The best points are the powers of a root of unity. 2 has order 8 modulo 17.
A := textbook::fft([1, 2, 3, 4, 0, 0, 0, 0], 2, 17);
B := textbook::fft([5, 1, 0, 0, 0, 0, 0, 0], 2, 17);
// Multiply the values. The transform at 1/2 gives back 8 times the product.
map(textbook::fft(zip(A, B, _mult), 1/2 mod 17, 17), c -> c/8 mod 17);
expand((1 + 2*x + 3*x^2 + 4*x^3)*(5 + x));

// # 1.5 Fast division
// Newton's iteration C := 2*C - B*C^2 doubles the terms of 1/B that are right.
textbook::newtoninverse(1 + x + 2*x^2, l, x) $ l in [1, 2, 4, 8];
// With the coefficients reversed, a quotient is a product by such an inverse.
textbook::fastdivide(x^3 + x + 1, x^2 + x + 1, x);

// Exercise: Give the inverse of 1 - x - x^2 modulo x^4, as a polynomial of
// degree 3.
// Answer: 1 + x + 2*x^2 + 3*x^3
// Hint: Start from C = 1, and take two of Newton's steps.
// Solution: The first step gives 1 + x, and the second the Fibonacci numbers up
// to 3.

// # 1.6 and 1.7 Fractions, quotients and completions
// Fractions are kept in lowest terms, and classes by their remainders.
6/8, normal((x^2 - 1)/(x^2 + 2*x + 1));
-3 mod 7, divide(x^5, x^2 + 1, Rem);
// A float keeps a fixed number of digits, and a series of terms.
float(1/7), series(1/(x - x^2), x);

// # 1.8 Algebraic numbers
// K[a] is K[X] modulo the minimal polynomial of a.
K := Dom::GaloisField(2, 3, X^3 + X + 1): expr(K(X)^i) $ i = 0..7;
// There are irreducibles of every degree n over F_q. The notes garble Möbius's
// function: it is (-1)^k for a product of k distinct primes, and otherwise 0.
count := (q, n) -> _plus(moebius(d)*q^(n/d) $ d in divisors(n))/n:
count(2, 4), factor(X^16 - X, IntMod(2));

// Exercise: How many monic irreducible polynomials of degree 6 are there over
// F_2?
// Answer: 9
// Hint: In Möbius's formula, the divisors of 6 have the signs +, -, - and +.
// Solution: There are (2^6 - 2^3 - 2^2 + 2)/6 of them.

// # 2.1 Euclid's algorithm
textbook::euclid(240, 46);
// Its coefficients give inverses, and so Chinese remainders.
1/23 mod 120, ichrem([2, 3, 2], [3, 5, 7]);
// Interpolation is the same problem modulo the X - a, and Hermite's, with
// derivatives, modulo their powers. Here P(0) = 1, P'(0) = 2 and P(1) = 4.
chrem([1 + 2*x, 4], [x^2, x - 1], x), expr(interpolate([0, 1], [[1, 2], 4], x));

// A modular algorithm: a determinant is known once it is known modulo primes
// whose product is twice a bound on it.
M := matrix([[2, 7, 1], [8, 2, 8], [1, 8, 2]]):
textbook::modulardet(M), linalg::det(M);
// Small primes suffice, since the product of those up to x is about exp(x).
float(ln(_mult(op(primes(2..10000)))));

// Exercise: Find the least positive integer that is 3 modulo 7 and 5 modulo 11.
// Answer: 38
// Hint: Write it as 5 + 11*u, and solve for u modulo 7.
// Solution: 4*u = 5 modulo 7, and the inverse of 4 is 2, so u = 3.

// # 2.2 The sieve of Eratosthenes
expose(textbook::sieve);
textbook::sieve(30);
// primes sieves a window at a time, so it can start far out.
primes(10^12..10^12 + 100);

// # 2.3 Binary powering
// 11 is 1011 in base 2, so g^11 is g^8*g^2*g.
textbook::binarypower(3, 11);
textbook::binarypower(matrix([[1, 1], [1, 0]]), 11);

// # 2.4 The symbols of Legendre and Jacobi
// Modulo a prime, Euler's criterion tells the squares.
[legendre(a, 7) $ a = 0..6], [mods(a^3, 7) $ a = 0..6];
// Reciprocity computes the symbol like a gcd. In the notes the loop should run
// while a is not 0, and the last test should be b = 1.
expose(textbook::jacobi);
textbook::jacobi(1001, 9907);

// Modulo N = p*q, a symbol of 1 does not tell a square. Only one who knows p can
// answer whether g^e*u^2 is one, and so can prove that knowledge.
[p, q, g] := [1009, 1013, 17]: legendre(g, p), legendre(g, q);
challenges := [g^e*123456^2 mod (p*q) $ e = 0..1]:
map(challenges, jacobi, p*q), map(challenges, legendre, p);

// Exercise: Compute the Jacobi symbol of 7 modulo 143, without factoring 143.
// Answer: 1
// Hint: Both numbers are 3 modulo 4, so reciprocity changes the sign.
// Solution: (7/143) = -(143/7) = -(3/7), and 3 is no square modulo 7.

// # 2.5 Proving that a number is composite
// Three tests, each stronger than the last. 561 = 3*11*17 fools two of them.
textbook::fermat(561, 2), textbook::solovaystrassen(561, 2), textbook::millerrabin(561, 2);
// The notes write a^(q^(2^i)) = -1 for a^(q*2^i) = -1, and say that the second
// and third tests are equivalent. The line above shows that they are not.
// Korselt's criterion finds the numbers that fool Fermat's test for every unit.
select([$ 1..3000], textbook::korselt);
// At most half of the bases fool the second test, and a quarter the third.
nops(select([$ 1..560], a -> test(561, a))) $ test in [textbook::fermat,
    textbook::solovaystrassen, textbook::millerrabin];
// isprime follows the third test by one of Lucas.
explain(isprime(2047));

// # 2.6 Proving that a number is prime
// N is prime exactly if some residue has order N - 1.
textbook::lucasproof(65537), textbook::lucasproof(561);
numlib::order(3, 65537);

// # 2.7 Factoring integers
// Perfect powers are found first, by taking roots.
ispower(7^13);
// If u^2 = v^2 modulo N and u is neither v nor -v, a gcd splits N. Dixon builds
// v^2 as a product of squares that have only small primes modulo N.
ifactor(513^2 mod 84923), ifactor(537^2 mod 84923);
igcd(513*537 - 2^5*3*5^2*7, 84923);
// Linear algebra modulo 2 finds such products. The quadratic sieve of ifactor
// differs only in how it finds the squares.
textbook::dixon(84923);

// Exercise: Modulo 2021, 45^2 is 4. Deduce the set of the prime factors of 2021.
// Answer: {43, 47}
// Hint: 2021 divides (45 - 2)*(45 + 2).
// Solution: The gcds of 2021 with 45 - 2 and 45 + 2 are both prime.

// # 2.8 Berlekamp's algorithm
// Modulo T, the solutions of a^q = a form a space with one dimension for each
// irreducible factor. They are constant modulo each factor, so gcds split T.
explain(factor(X^5 + X^2 + 2*X + 1, IntMod(3), Method = Berlekamp));

// # 3.1 and 3.2 Monomial orders and division
// In the lexicographic order x*y comes before y^5. Division cancels the leading
// term by the first divisor that can, or moves it to the remainder.
delete p, q, g:
divide(x^2*y + x*y^2 + y^2, [x*y - 1, y^2 - 1], [x, y], LexOrder);
// The remainder depends on the order of the divisors.
divide(x^2*y + x*y^2 + y^2, [y^2 - 1, x*y - 1], [x, y], LexOrder);

// # 3.3 Gröbner bases
// For a Gröbner basis it does not, and it is 0 exactly on the ideal.
G := groebner::gbasis([x*y - 1, y^2 - 1], [x, y], LexOrder);
divide(x^2 - 1, G, [x, y], LexOrder);
// Buchberger's algorithm adds the remainders of S-polynomials until all are 0.
textbook::buchberger([x - t^2, y - t^3], [t, x, y], LexOrder);

// # 3.4 Solving systems
// In a lexicographic basis, the members without t generate all the consequences
// without t: here, the equation of a parametrised curve.
groebner::eliminate([x - t^2, y - t^3], [t]);
// There is no solution exactly when the basis is [1].
groebner::gbasis([x*y - 1, x]);
// There are finitely many when a power of each variable leads a member. The
// basis is then triangular.
groebner::gbasis([x^2 + y^2 - 5, x*y - 2], [x, y], LexOrder);
solve({x^2 + y^2 = 5, x*y = 2}, {x, y});

// Exercise: Eliminate t from x = t + 1 and y = t^2 - 1: give y as a polynomial
// in x.
// Answer: x^2 - 2*x
// Hint: Divide t^2 - 1 by t + 1 - x, with t as the greatest variable.
// Solution: The division replaces t by x - 1, and leaves (x - 1)^2 - 1.

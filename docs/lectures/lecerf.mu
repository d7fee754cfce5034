// Factoring polynomials in one, two and many variables
//
// After Grégoire Lecerf, "Factorisation des polynômes à plusieurs variables",
// Journées Nationales de Calcul Formel, 2013. His examples are in Mathemagix;
// here they are in cinq, with our commentary. cinq's residues are symmetric, so
// his x + 2 modulo 3 is our x - 1.

// # 1. The model of computation
// An algorithm is a tree of field operations and tests, whose cost is its depth.
// His sample tree finds the kernel of a 2 by 2 matrix, spanned here by (2, -1).
linalg::nullspace(matrix([[1, 2], [2, 4]]));
// Gcds, resultants, interpolation and Chinese remainders all cost about as much
// as a product, which is nearly linear. They do in cinq too.

// # 2. Separable factorisation
// The decomposition lists [G, q, m]: F is the product of the G(x^q)^m, and no G
// has a repeated root. In characteristic 0, q is always 1.
F := expand((x^9 + x^3 + 1)^2*(x^4 - 1));
sepfactor(F, x);
sepfactor(F, x, IntMod(3));
// Over F_3(t), an irreducible polynomial can have a triple root.
irreducible(1 + t + x^3, IntMod(3)), sepfactor(1 + t + x^3, x, IntMod(3));

// Musser's algorithm peels off the multiplicities that p does not divide. Its
// step 3a in the slides should read C := C/P.
expose(textbook::musser);
textbook::musser(poly(x^9 + 2*x^8 + 2*x^3 + x^2, IntMod(3)));

// What is left is a polynomial in x^p. Gianni and Trager deflate it and repeat.
deflate := f -> poly([coeff(f, 3*i) $ i = 0..degree(f)/3], [x], IntMod(3)):
separable := proc(f, q) local L, rest; begin
    [L, rest] := [textbook::musser(f)];
    L := map(L, g -> [expr(g[1]), q, g[2]]);
    if degree(rest) = 0 then L else L.separable(deflate(rest), 3*q) end_if
end_proc:
separable(poly(F, IntMod(3)), 1);

// Yun's algorithm is faster, but sees multiplicities modulo p: it splits F as
// S0(x)*S1(x^p). Lecerf merges the decompositions of S0 and S1.
explain(sqrfree(x^9 + 2*x^8 + 2*x^3 + x^2, IntMod(3)));
// His second example has S0 = x + 2*t.
F2 := expand((x + 2*t)^7*(x^3 + 2*t)^3*(x^6 + t)):
S1 := (x^2 + t)*(x + 2*t^3)^2*(x + 2*t)^3:
iszero(poly(F2 - (x + 2*t)*subs(S1, x = x^3), IntMod(3)));
sepfactor(F2, x, IntMod(3));

// So only separable polynomials need factoring. An irreducible G then gives
// G(x^q), which is irreducible once all p-th roots have been taken.
factor(1 + t^3 + x^9, IntMod(3));
factor(F2, IntMod(3));

// Exercise: Over F_3, x^6 + x^3 + 2 is the cube of a polynomial. Which?
// Answer: poly(x^2 + x + 2, IntMod(3))
// Hint: In characteristic 3, the cube of a sum is the sum of the cubes.
// Solution: Each element of F_3 is its own cube, so just divide the exponents by
// 3.

// # 3. One variable over a finite field
poly(F, IntMod(3));
factor(F, IntMod(3));
// Berlekamp's method takes the matrix B of a -> a^q modulo f. The slides say the
// kernel of B; it is that of B - 1.
explain(factor(x^4 - 1, IntMod(3), Method = Berlekamp));

// The other road goes by the iterates x^(q^i) modulo f. Composing two of them
// adds their indices, which is von zur Gathen and Shoup's short cut.
f := poly(x^8 - 1, IntMod(3)): Phi1 := powermod(poly(x, IntMod(3)), 3, f):
divide(poly(Phi1(expr(Phi1)), IntMod(3)), f, Rem), powermod(poly(x, IntMod(3)), 9, f);
// Their gcds with f sort the factors by degree, and random powers split each lot.
ddf(f);
edf(ddf(f)[2][1], 2);

// Exercise: Let B be Berlekamp's matrix for x^4 + 1 over F_3. What is the
// dimension of the kernel of B - 1?
// Answer: 2
// Hint: It is the number of irreducible factors. Modulo 3, x^4 + 1 is x^4 + 4.
// Solution: x^4 + 4 is (x^2 + 2)^2 - (2*x)^2, a product of two quadratics, and
// neither has a root modulo 3.

// # 4. One variable over the rationals
// Over Z the content must be factored too. (The slides print 3 and 5 as "35".)
// cinq keeps it whole, as over Q.
ifactor(3^96 - 1);
factor(15*(x^2 - 1)), ifactor(content(15*(x^2 - 1)));
// The naive method interpolates all the divisors of a few values.
textbook::kronecker(x^5 + x + 1);
// All better ones rest on Mignotte's bound for the coefficients of a factor.
mignotte(x^5 + x + 1);

// Newton's iteration lifts a factor g of f from modulo p to modulo p^2: add
// g'*f/f', reduced modulo g. For g = x - a that is the usual a - f(a)/f'(a).
factor(x^4 - 1, IntMod(5));
mods(2 - (2^4 - 1)/(4*2^3), 25), padicfactor(x^4 - 1, 5, 2);
// A true factor is a product of p-adic ones that has small coefficients.
v := padicfactor(x^4 - 1, 5, 10);
v := select(v, g -> abs(coeff(g, x, 0)) > 1): expr(poly(v[1]*v[2], IntMod(5^10)));

// The worst case of that search: an irreducible polynomial whose factors modulo
// every prime have degree at most 2.
f := swinnertondyer(3, x);
for p in [2, 3, 5, 7, 11] do print(p, factor(f, IntMod(p))) end_for:
factor(f);

// Lenstra, Lenstra and Lovász avoid the search. The multiples of one p-adic
// factor form a lattice, and its short vectors are the multiples of a true factor.
padicfactor(x^6 - 1, 7, 10);
L := [[7^10, 0 $ 5], [0 $ i, 135967277, 1, 0 $ 4 - i] $ i = 0..4]: matrix(L);
R := lll(L): matrix(R);
g := [expr(poly(R[i], [x])) $ i = 1..4];
f1 := gcd(op(g)); divide(x^6 - 1, f1);
textbook::lllfactor(x^6 - 1);

// A complex root serves as well as a p-adic one. Schur and Cohn's signature
// counts the roots inside the unit circle less those outside, which locates them.
textbook::schurcohn((x - 1/2)*(x + 1/3)*(x - 5));
// Newton's iteration then refines a root.
f := x^4 - 5*x^2 + 6: N := z -> z - subs(f/diff(f, x), x = z):
a := (N@@5)(1.0);

// Kannan, Lenstra and Lovász look for a small relation between its powers. There
// is none of degree 1...
c := 10^5: lll([[1, 0, c], [0, 1, trunc(c*a)]]);
// ...but one of degree 2.
R := lll([[1, 0, 0, c], [0, 1, 0, trunc(c*a)], [0, 0, 1, trunc(c*a^2)]]);
g := expr(poly(R[1][1..3], [x])); divide(f, g);
textbook::kll(f), algdep(a, 2, x);

// Van Hoeij's lattice is far smaller: its unknowns are the 0 or 1 that say which
// p-adic factors belong together. The logarithmic derivative f*g'/g turns their
// products into sums, and has small coefficients if g is a true factor.
f := expand(swinnertondyer(2, x)*swinnertondyer(3, x)); p := 9973:
v := padicfactor(f, p, 4): map(v, g -> expr(poly(g, IntMod(p))));
G := map(v, g -> expand(divide(f, g, Quo)*diff(g, x))):
// Keep the top p-adic digit of each coefficient. For a true factor they add up
// to nearly 0 modulo p.
top := g -> [(coeff(g, x, j) mod p^4) div p^3 $ j = 0..10]:
L := [[0 $ i - 1, 1, 0 $ 6 - i].top(G[i]) $ i = 1..6, [0 $ 5 + j, p, 0 $ 11 - j] $ j = 1..11]:
R := lll(L): R[1][1..6], R[2][1..6];
// The factors whose columns agree belong together.
columns := [[R[1][i], R[2][i]] $ i = 1..6]:
{expr(poly(_mult(v[i]^(if columns[i] = c then 1 else 0 end_if) $ i = 1..6), IntMod(p^4)))
    $ c in columns};

// Method = VanHoeij feeds the lattice one coefficient at a time.
explain(factor(f, Method = VanHoeij));
// The chapter ends by asking whether PSLQ, which finds relations too, could do better.
pslq([100, 150, 200], 5);
// The slides find another relation, [1, -2, 1].

// Exercise: 3 is a root of x^2 - 2 modulo 7. Lift it to a root modulo 49,
// between 0 and 48.
// Answer: 10
// Hint: One step of Newton's iteration is enough.
// Solution: The step is 3 - 7/6. Since 1/6 is -1 modulo 7, that is 3 + 7 modulo
// 49.

// # 5. Two variables
// Power series in x play the part of the p-adic numbers: factor F(0, y), and lift.
delete a, c, f, g, p:
F := y^4 - 2*y^3 - y^2 + (2*x^2 + 2)*y - x^4 - x^2:
v := seriesfactor(F, y, x, 10, IntMod(101));
// A true factor is a product of these that has no high powers of x.
cut := (g, n) -> expr(poly(divide(g, x^n, [x], Rem), IntMod(101))):
cut(_mult(op(select(v, g -> subs(g, x = 0, y = 1)^2 = 1))), 10);

// The logarithmic derivative replaces the search by linear algebra: the terms of
// sum(l[j]*(F/v[j])*v[j]') above x^4 must cancel. The solutions l group the factors.
H := [cut(_mult(op(v))/g*diff(g, y), 10) $ g in v]:
rows := [[coeff(coeff(h, x, i), y, j) $ h in H] $ i = 5..9 $ j = 0..3]:
linalg::nullspace(Dom::Matrix(Dom::IntegerMod(101))(rows));

// Lecerf's own method lifts only to x^5. It asks instead that the residues of
// G/F be constant, which is to say that F divides a certain D(G).
[Fx, Fy] := [diff(F, x), diff(F, y)]:
D := G -> (diff(G, x)*Fy - diff(G, y)*Fx)*Fy - (diff(Fx, y)*Fy - diff(Fy, y)*Fx)*G:
H := [divide(D(cut(h, 5)), F, [y], Rem) $ h in H]:
rows := [[coeff(coeff(h, x, i), y, j) $ h in H] $ i = 0..16 $ j = 0..3]:
linalg::nullspace(Dom::Matrix(Dom::IntegerMod(101))(rows));

// cinq's factor takes the first of these two roads.
explain(factor(F, IntMod(101)));
// A field with too few points is extended, and conjugate factors are multiplied.
factor(x^2 + x*y + y^2, Dom::GaloisField(2, 2)), factor(x^2 + x*y + y^2, IntMod(2));

// Exercise: y^2 - 1 - x has a root y that is a power series in x and starts with
// 1. Give it up to the term in x^2, as a polynomial.
// Answer: 1 + x/2 - x^2/8
// Hint: Square 1 + u*x + v*x^2, and compare with 1 + x.
// Solution: The coefficients of x and x^2 give 2*u = 1 and u^2 + 2*v = 0.

// # 6. More variables
// On most lines through the origin of the other variables, an irreducible
// polynomial stays irreducible: those are its Hilbert points. Here (1, 1) is not one.
F := y^2 - (1 + z1)*(1 + z2):
factor(subs(F, z1 = x, z2 = x)), irreducible(subs(F, z1 = x, z2 = 2*x));
// So factor in two variables, and lift. Bertini's theorem says the same of planes.
explain(factor(expand((x*y + z + 1)*(x + y*z + 2))));

// The Newton polygon is the convex hull of the exponents. By Ostrowski's theorem,
// that of a product is the sum of those of the factors.
newtonpolygon(1 + x + y, [x, y]), newtonpolygon(1 + x^2*y, [x, y]);
plot(newtonpolygon((1 + x + y)*(1 + x^2*y), [x, y]), Closed);
// Berthomieu and Lecerf change the exponents so that a thin polygon becomes small.
factor(expand((1 + x^5000*y^5001 + x^5001*y^5002)*(3 + x^5000*y^5001 + x*y)));

// A polynomial with two terms can have a factor with many.
nterms(factor(x^101 - 1)[2]);
// But H. W. Lenstra showed that the small factors can be found at any degree.
roots(x^(10^12) - x^(10^12 - 1) - 2*x + 2);

// Exercise: How many vertices has the Newton polygon of (1 + x + y)*(1 + x*y)?
// Answer: 5
// Hint: Add a segment to a triangle: each edge of either gives an edge of the
// sum.
// Solution: The segment is parallel to no side of the triangle, so it adds two
// edges to the three.

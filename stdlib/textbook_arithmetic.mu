//// The textbook library: arithmetic

/// textbook::karatsuba(f, g, x)
/// The product of two polynomials, from three products of half the size.
/// >> textbook::karatsuba(x^2 + 2*x + 1, 3*x - 1, x)
/// 3*x^3 + 5*x^2 + x - 1
textbook::karatsuba := proc(f, g, x : DOM_IDENT)
    local n, f1, f0, g1, g0, high, low, middle;
begin
    if degree(f, x) = 0 or degree(g, x) = 0 then return(expand(f*g)) end_if;
    // f = f1*x^n + f0 and g = g1*x^n + g0.
    n := (max(degree(f, x), degree(g, x)) + 1) div 2;
    [f1, f0] := [divide(f, x^n, [x])];
    [g1, g0] := [divide(g, x^n, [x])];
    high := textbook::karatsuba(f1, g1, x);
    low := textbook::karatsuba(f0, g0, x);
    // f0*g1 + f1*g0 costs one more product, not two.
    middle := textbook::karatsuba(f0 + f1, g0 + g1, x) - high - low;
    expand(high*x^(2*n) + middle*x^n + low)
end_proc:

/// textbook::fft(L, w, p)
/// The values modulo p, at 1, w, w^2..., of the polynomial whose coefficients L holds from the
/// constant on. The length n of L is a power of 2, and w^n is 1.
/// >> textbook::fft([1, 2, 3, 4], 2, 5)
/// [0, 4, 3, 2]
textbook::fft := proc(L : DOM_LIST, w : DOM_INT, p : Type::PosInt)
    local n, even, odd, i;
begin
    n := nops(L);
    if n = 0 or n > 1 and n mod 2 = 1 or powermod(w, n, p) <> 1 mod p then
        error("textbook::fft: the length n must be a power of 2, with w^n = 1 modulo p")
    end_if;
    if n = 1 then return([L[1] mod p]) end_if;
    // T(X) = even(X^2) + X*odd(X^2), and the squares of the points repeat after n/2.
    even := textbook::fft([L[i] $ i = 1..n step 2], w^2 mod p, p);
    odd := textbook::fft([L[i] $ i = 2..n step 2], w^2 mod p, p);
    [even, odd] := [even.even, odd.odd];
    [(even[i] + powermod(w, i - 1, p)*odd[i]) mod p $ i = 1..n]
end_proc:

/// textbook::newtoninverse(f, l, x)
/// The inverse of the polynomial f modulo x^l, by Newton's iteration.
/// >> textbook::newtoninverse(1 - x - x^2, 6, x)
/// 8*x^5 + 5*x^4 + 3*x^3 + 2*x^2 + x + 1
textbook::newtoninverse := proc(f, l : Type::NonNegInt, x : DOM_IDENT)
    local C, known;
begin
    if iszero(coeff(f, x, 0)) then
        error("textbook::newtoninverse: the constant term must not be 0")
    end_if;
    [C, known] := [f^0/coeff(f, x, 0), 1];
    // Each step doubles the number of terms that are right.
    while known < l do
        known := 2*known;
        C := divide(2*C - f*C^2, x^known, [x], Rem)
    end_while;
    divide(C, x^l, [x], Rem)
end_proc:

/// textbook::fastdivide(f, g, x)
/// The quotient and the remainder, from the inverse of g written backwards.
/// >> textbook::fastdivide(x^4 + 1, x^2 - x, x)
/// x^2 + x + 1, x + 1
textbook::fastdivide := proc(f, g, x : DOM_IDENT)
    local backwards, l, C, q, i;
begin
    if iszero(expand(g)) then error("textbook::fastdivide: division by zero") end_if;
    backwards := (p, d) -> _plus(0*f, coeff(p, x, d - i)*x^i $ i = 0..d);
    l := degree(f, x) - degree(g, x) + 1;
    if l < 1 then return(0*f, expand(f)) end_if;
    // Written backwards, f = g*q + r becomes F = G*Q modulo x^l: the remainder is gone.
    C := textbook::newtoninverse(backwards(g, degree(g, x)), l, x);
    q := backwards(divide(backwards(f, degree(f, x))*C, x^l, [x], Rem), l - 1);
    q, expand(f - g*q)
end_proc:

/// textbook::euclid(a, b)
/// The sequence g, u, v, where g = u*a + v*b is the gcd of two integers, or the monic gcd of two
/// polynomials in one variable.
/// >> textbook::euclid(21, 15)
/// 3, -2, 3
textbook::euclid := proc(a, b)
    local integers, old, new, q, unit;
begin
    integers := testtype([a, b], Type::ListOf(DOM_INT));
    if not integers then textbook::variable(a, b) end_if;
    // Both rows [r, u, v] keep r = u*a + v*b.
    [old, new] := [[expand(a), a^0, 0*a], [expand(b), 0*a, a^0]];
    while not iszero(new[1]) do
        q := if integers then old[1] div new[1] else divide(old[1], new[1], Quo) end_if;
        [old, new] := [new, zip(old, new, (s, t) -> expand(s - q*t))]
    end_while;
    unit := if iszero(old[1]) then 1 elif integers then sign(old[1]) else lcoeff(old[1]) end_if;
    op(map(old, r -> expand(r/unit)))
end_proc:

/// textbook::binarypower(g, n)
/// g^n by squaring, for anything that can be multiplied.
/// >> textbook::binarypower(2, 10)
/// 1024
textbook::binarypower := proc(g, n : Type::NonNegInt)
    local result;
begin
    result := g^0;
    // At the i-th bit of n, g has been squared i times.
    while n > 0 do
        if n mod 2 = 1 then result := result*g end_if;
        n := n div 2;
        if n > 0 then g := g*g end_if
    end_while;
    result
end_proc:

/// textbook::modulardet(A)
/// The determinant of a matrix of integers, from its values modulo enough primes.
/// >> textbook::modulardet([[1, 2], [3, 4]])
/// -2
textbook::modulardet := proc(A)
    local n, bound, moduli, p, i, j;
begin
    if domtype(A) <> DOM_LIST then
        A := [[A[i, j] $ j = 1..linalg::ncols(A)] $ i = 1..linalg::nrows(A)]
    end_if;
    n := nops(A);
    if not testtype(A, Type::ListOf(Type::ListOf(DOM_INT))) or {op(map(A, nops))} <> {n} then
        error("textbook::modulardet: the argument must be a square matrix of integers")
    end_if;
    // The determinant is a sum of n! products of n entries, and may have either sign.
    bound := 2*n!*max(map(map(A, op), abs))^n;
    moduli := [2];
    while _mult(op(moduli)) <= bound do
        moduli := append(moduli, nextprime(moduli[-1] + 1))
    end_while;
    mods(ichrem([textbook::gauss(A, p) $ p in moduli], moduli), _mult(op(moduli)))
end_proc:

/// textbook::gauss(A, p)
textbook::gauss := proc(A, p)
    local n, i, j, pivot;
begin
    // The determinant modulo p: the pivot, times that of what its row leaves of the others.
    n := nops(A);
    for i from 1 to n do
        pivot := A[i];
        if pivot[1] mod p = 0 then next end_if;
        delete A[i];
        A := map(A, row -> [(row[j] - row[1]*pivot[j]/pivot[1]) mod p $ j = 2..n]);
        return((-1)^(i - 1)*pivot[1]*textbook::gauss(A, p) mod p)
    end_for;
    if n = 0 then 1 else 0 end_if
end_proc:

/// textbook::variable(f, ...)
textbook::variable := proc(f)
    local names;
begin
    names := if domtype(f) = DOM_POLY then {op(op(f, 2))} else indets([args()]) end_if;
    if nops(names) > 1 or has(map([args()], poly, [op(names)].[hold(x) $ 1 - nops(names)]), FAIL) then
        error("textbook: expected a polynomial in one variable")
    end_if;
    if names = {} then hold(x) else op(names) end_if
end_proc:

//// The textbook library: primes and factors

/// textbook::sieve(n)
/// The primes up to n, by the sieve of Eratosthenes.
/// >> textbook::sieve(20)
/// [2, 3, 5, 7, 11, 13, 17, 19]
textbook::sieve := proc(n : DOM_INT)
    local stands, p, multiple;
begin
    stands := [TRUE $ max(n, 0)];
    for p from 2 to isqrt(max(n, 0)) do
        if not stands[p] then next end_if;
        // The multiples below p^2 have a smaller prime factor, and are struck out already.
        for multiple from p^2 to n step p do stands[multiple] := FALSE end_for
    end_for;
    select([$ 2..n], p -> stands[p])
end_proc:

/// textbook::jacobi(a, b)
/// The Jacobi symbol for an odd positive b, by quadratic reciprocity.
/// >> textbook::jacobi(2, 15), textbook::jacobi(7, 15)
/// 1, -1
textbook::jacobi := proc(a : DOM_INT, b : Type::PosInt)
    local s;
begin
    if b mod 2 = 0 then error("textbook::jacobi: b must be odd") end_if;
    [s, a] := [1, a mod b];
    while a <> 0 do
        // (2/b) is -1 when b is 3 or 5 modulo 8.
        while a mod 2 = 0 do
            a := a/2;
            if b mod 8 in {3, 5} then s := -s end_if
        end_while;
        // (a/b) is (b/a), unless both are 3 modulo 4.
        if a mod 4 = 3 and b mod 4 = 3 then s := -s end_if;
        [a, b] := [b mod a, a]
    end_while;
    if b = 1 then s else 0 end_if
end_proc:

/// textbook::fermat(n, a)
/// Whether a^(n - 1) is 1 modulo n, as it is for a prime n that does not divide a.
/// >> textbook::fermat(341, 2), textbook::fermat(341, 3)
/// TRUE, FALSE
textbook::fermat := proc(n : Type::PosInt, a : DOM_INT)
begin
    bool(powermod(a, n - 1, n) = 1)
end_proc:

/// textbook::solovaystrassen(n, a)
/// Whether a^((n - 1)/2) is the Jacobi symbol (a/n) modulo n, and not 0.
/// >> textbook::solovaystrassen(341, 2)
/// FALSE
textbook::solovaystrassen := proc(n : Type::PosInt, a : DOM_INT)
begin
    if n mod 2 = 0 or n = 1 then return(bool(n = 2 and a mod 2 = 1)) end_if;
    bool(igcd(a, n) = 1 and powermod(a, (n - 1)/2, n) = textbook::jacobi(a, n) mod n)
end_proc:

/// textbook::millerrabin(n, a)
/// Whether n is a strong probable prime to the base a.
/// >> textbook::millerrabin(2047, 2), textbook::millerrabin(2047, 3)
/// TRUE, FALSE
textbook::millerrabin := proc(n : Type::PosInt, a : DOM_INT)
    local q, e, b, i;
begin
    if n mod 2 = 0 or n = 1 then return(bool(n = 2 and a mod 2 = 1)) end_if;
    // n - 1 = 2^e*q, with q odd.
    [q, e] := [n - 1, 0];
    while q mod 2 = 0 do [q, e] := [q/2, e + 1] end_while;
    // Modulo a prime, the squares of a^q can reach 1 only through -1.
    b := powermod(a, q, n);
    if b = 1 then return(TRUE) end_if;
    for i from 1 to e do
        if b = n - 1 then return(TRUE) end_if;
        b := b^2 mod n
    end_for;
    FALSE
end_proc:

/// textbook::lucasproof(n)
/// An element of order n - 1 modulo n, which proves n prime; FAIL if n is not prime.
/// >> textbook::lucasproof(41)
/// 6
textbook::lucasproof := proc(n : Type::PosInt)
    local factors, a, p;
begin
    if n < 3 then return(if n = 2 then 1 else FAIL end_if) end_if;
    factors := primedivisors(n - 1);
    for a from 2 to n - 1 do
        // This test shows that a^(n - 1) is 1, and soon stops the search for a composite n.
        if not textbook::millerrabin(n, a) then break end_if;
        if not 1 in {powermod(a, (n - 1)/p, n) $ p in factors} then return(a) end_if
    end_for;
    FAIL
end_proc:

/// textbook::korselt(n)
/// Whether n is a Carmichael number: composite, square-free, and with p - 1 dividing n - 1 for each
/// of its primes p.
/// >> select([$ 1..2000], textbook::korselt)
/// [561, 1105, 1729]
textbook::korselt := proc(n : Type::PosInt)
    local factors, p;
begin
    factors := primedivisors(n);
    bool(nops(factors) > 1 and _mult(op(factors)) = n and {(n - 1) mod (p - 1) $ p in factors} = {0})
end_proc:

/// textbook::dixon(n [, B])
/// A proper factor of n from a congruence of squares, built of random squares that have no prime
/// factor above B modulo n; or FAIL.
/// >> bool(textbook::dixon(8051) in {83, 97})
/// TRUE
textbook::dixon := proc(n : Type::PosInt, B : Type::PosInt)
    local base, draw, rows, tries, u, square, odd, row, g;
begin
    if n < 4 or isprime(n) then return(FAIL) end_if;
    if ispower(n) <> FALSE then return([ispower(n)][1]) end_if;
    if n mod 2 = 0 then return(2) end_if;
    if args(0) = 1 then B := textbook::smoothness(n) end_if;
    [base, draw, rows] := [primes(2..B), random(1..n - 1), table()];
    for tries from 1 to 1000*B do
        // A relation is u^2 = square modulo n, with the set of the primes of odd exponent in it.
        u := draw();
        square := u^2 mod n;
        odd := textbook::oddprimes(square, base);
        if odd = FAIL then next end_if;
        // Gauss's elimination modulo 2: multiply by earlier relations to cancel the largest prime.
        while odd <> {} and contains(rows, max(odd)) do
            row := rows[max(odd)];
            [u, square] := [u*row[1] mod n, square*row[2]];
            odd := (odd minus row[3]) union (row[3] minus odd)
        end_while;
        if odd <> {} then rows[max(odd)] := [u, square, odd]; next end_if;
        // Now u^2 = v^2 modulo n, and half of the time u is neither v nor -v.
        g := igcd(u - isqrt(square), n);
        if 1 < g and g < n then return(g) end_if
    end_for;
    FAIL
end_proc:

/// textbook::smoothness(n)
textbook::smoothness := n -> 10 + ceil(exp(sqrt(ln(float(n))*ln(ln(float(n + 3)))/2))):

/// textbook::oddprimes(m, base)
textbook::oddprimes := proc(m, base)
    local odd, p;
begin
    // The primes of odd exponent in m, or FAIL if m does not factor over the base.
    odd := {};
    for p in base do
        while m > 0 and m mod p = 0 do
            m := m/p;
            odd := if p in odd then odd minus {p} else odd union {p} end_if
        end_while
    end_for;
    if m = 1 then odd else FAIL end_if
end_proc:

/// textbook::lenstra(n [, B])
/// A proper factor of n from a division that fails on a random elliptic curve modulo n, while a
/// point is multiplied by the powers of the primes up to B; FAIL after 200 curves.
/// >> bool(textbook::lenstra(2^32 + 1) in {641, 6700417})
/// TRUE
textbook::lenstra := proc(n : Type::PosInt, B : Type::PosInt)
    local draw, most, curve, a, P, r, power;
begin
    if n < 4 or isprime(n) then return(FAIL) end_if;
    if ispower(n) <> FALSE then return([ispower(n)][1]) end_if;
    for r in [2, 3] do if n mod r = 0 then return(r) end_if end_for;
    if args(0) = 1 then B := textbook::smoothness(isqrt(n)) end_if;
    // By Hasse's theorem, the curve has no more points than this modulo the least prime of n.
    most := isqrt(n) + 2*isqrt(isqrt(n)) + 3;
    draw := random(n);
    for curve from 1 to 200 do
        // y^2 = x^3 + a*x + b, with the b that puts P on it.
        [a, P] := [draw(), [draw(), draw()]];
        for r in primes(2..B) do
            power := r;
            while power <= most and domtype(P) = DOM_LIST do
                [P, power] := [textbook::multiple(r, P, a, n), power*r]
            end_while
        end_for;
        if domtype(P) = DOM_INT and P < n then return(P) end_if
    end_for;
    FAIL
end_proc:

/// textbook::multiple(k, P, a, n)
textbook::multiple := proc(k, P, a, n)
    local half;
begin
    // k*P by doubling and adding; or the divisor of n that stopped it.
    if k = 1 then return(P) end_if;
    half := textbook::multiple(k div 2, P, a, n);
    half := textbook::chord(half, half, a, n);
    if k mod 2 = 0 then half else textbook::chord(half, P, a, n) end_if
end_proc:

/// textbook::chord(P, Q, a, n)
textbook::chord := proc(P, Q, a, n)
    local rise, run, slope, x;
begin
    // P + Q by the chord or the tangent; or the divisor of n that its slope reveals.
    if domtype(P) = DOM_INT then return(P) end_if;
    [rise, run] := if P = Q then [3*P[1]^2 + a, 2*P[2]] else [Q[2] - P[2], Q[1] - P[1]] end_if;
    if igcd(run, n) > 1 then return(igcd(run, n)) end_if;
    slope := rise/run mod n;
    x := (slope^2 - P[1] - Q[1]) mod n;
    [x, (slope*(P[1] - x) - P[2]) mod n]
end_proc:

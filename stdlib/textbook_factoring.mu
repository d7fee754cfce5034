//// The textbook library: factoring and systems

/// textbook::berlekamp(f)
/// The irreducible factors of a square-free monic poly modulo a prime, by Berlekamp's algorithm: the
/// polynomials v with v^p = v modulo f tell its factors apart.
/// >> map(textbook::berlekamp(poly(x^4 + 1, IntMod(3))), expr)
/// [x^2 + x - 1, x^2 - x - 1]
textbook::berlekamp := proc(f : DOM_POLY)
    local p, X, separate, part;
    save SEED;
begin
    // Zimmermann, section 3. Each textbook:: function called here can be exposed too.
    // 1. [SQF] f must be square-free, that is prime to f'. textbook::musser gives such parts.
    [f, p, X] := textbook::modular(f);
    // 3. [EDF] Separate the factors of g, which all have the degree d (Algèbre, section 2.8).
    separate := proc(g, d)
        local n, Q, kernel, v, h, i, j;
    begin
        if (n := degree(g)) = d then return(g) end_if;
        // The columns of the matrix of the linear map v -> v^p - v, modulo g.
        Q := [powermod(X, p*j, g) - X^j $ j = 0..n - 1];
        Q := Dom::Matrix(Dom::IntegerMod(p))([[coeff(v, i) $ v in Q] $ i = 0..n - 1]);
        kernel := map(linalg::nullspace(Q), v -> _plus(expr(v[i + 1, 1])*X^i $ i = 0..n - 1));
        // Modulo each factor, a v in the kernel is a constant. Some are squares, and some are not.
        repeat
            v := _plus(random(p)()*v $ v in kernel);
            h := gcd(powermod(v, p div 2, g) - X^0, g)
        until 0 < degree(h) and degree(h) < n end_repeat;
        separate(h, d), separate(divide(g, h, Quo), d)
    end_proc;
    // 2. [DDF] Separate the factors of different degrees, and hand each part to step 3.
    textbook::sorted([separate(op(part)) $ part in textbook::ddf(f, p, X)], p)
end_proc:

/// textbook::cantorzassenhaus(f)
/// The same by Cantor and Zassenhaus's algorithm, which needs no linear algebra.
/// >> map(textbook::cantorzassenhaus(poly(x^7 + 1, IntMod(2))), expr)
/// [x + 1, x^3 + x + 1, x^3 + x^2 + 1]
textbook::cantorzassenhaus := proc(f : DOM_POLY)
    local p, X, separate, part;
    save SEED;
begin
    // Zimmermann, section 3. Each textbook:: function called here can be exposed too.
    [f, p, X] := textbook::modular(f);
    // The factors of f, which all have the degree i.
    separate := proc(f, i)
        local r, q, g, j;
    begin
        // 0. If f has that degree, it is irreducible.
        if degree(f) = i then return(f) end_if;
        repeat
            // 1. A random r of degree below 2*i. The notes take it monic, but modulo 2 some pairs
            // of factors could then stay together for ever.
            r := _plus(random(p)()*X^j $ j = 0..2*i - 1);
            // 2. q = r + r^p + ... + r^(p^(i - 1)) is a constant modulo each factor.
            q := _plus(powermod(r, p^j, f) $ j = 0..i - 1);
            // 3. g has the factors for which that constant is a square; modulo 2, for which it is 1.
            g := gcd(powermod(q, p div 2, f) - X^0, f)
        until 0 < degree(g) and degree(g) < degree(f) end_repeat;
        separate(g, i), separate(divide(f, g, Quo), i)
    end_proc;
    textbook::sorted([separate(op(part)) $ part in textbook::ddf(f, p, X)], p)
end_proc:

/// textbook::ddf(f, p, X)
textbook::ddf := proc(f, p, X)
    local parts, k, power, g;
begin
    // Zimmermann's theorem 5: gcd(X^(p^k) - X, f) has the factors whose degree divides k. Those of
    // lower degree are gone by then. Gives the list of [product of the factors of degree k, k].
    [parts, k, power] := [[], 0, X];
    while 2*(k := k + 1) <= degree(f) do
        power := powermod(power, p, f);
        g := gcd(power - X, f);
        if degree(g) > 0 then [parts, f] := [append(parts, [g, k]), divide(f, g, Quo)] end_if
    end_while;
    // What is left has no room for two factors.
    if degree(f) > 0 then append(parts, [f, degree(f)]) else parts end_if
end_proc:

/// textbook::modular(f)
textbook::modular := proc(f)
    local x, p;
begin
    // [f made monic, the prime, the variable as a poly], if f is square-free modulo a prime.
    [x, p] := [textbook::variable(f), op(op(f, 3), 1)];
    if iszero(f) or not testtype(p, Type::Prime) or op(f, 3) <> IntMod(p) or indets(expr(f)) minus {x} <> {} then
        error("textbook: expected a poly that is not 0, over IntMod(p) for a prime p")
    end_if;
    if degree(gcd(f, diff(f, x))) > 0 then error("textbook: expected a square-free poly") end_if;
    [textbook::normalised(f), p, poly(x, [x], IntMod(p))]
end_proc:

/// textbook::sorted(L, p)
textbook::sorted := proc(L, p)
begin
    // By degree, then by the residues from the leading one down, as factor has them.
    map(sort(map(L, h -> [degree(h), revert(map([coeff(h, All)], modp, p)), h])), op, 3)
end_proc:

/// textbook::zassenhaus(f)
/// The irreducible factors of a square-free primitive polynomial over Z, by Zassenhaus's algorithm:
/// factor modulo a prime, lift the products of those factors, and try them.
/// >> textbook::zassenhaus(x^5 + x + 1)
/// [x^2 + x + 1, x^3 - x^2 + 1]
textbook::zassenhaus := f -> textbook::factors(f, proc(f, x)
    local p, N, w, size, S, g, h, c;
begin
    // Zimmermann, section 4. This finds one factor, and textbook::factors goes on with both parts.
    // 1. A prime p that does not divide res(f, f'), and a power p^N above twice Mignotte's bound.
    [p, N] := [2, 1];
    while resultant(f, diff(f, x), x) mod p = 0 do p := nextprime(p + 1) end_while;
    while p^(2*N) <= 4^(degree(f) + 1)*_plus(c^2 $ c in [coeff(f)]) do N := N + 1 end_while;
    // 2. The factors modulo p.
    w := textbook::berlekamp(poly(f, [x], IntMod(p)));
    // 3. Each subset of at most half of them.
    for size from 1 to nops(w) div 2 do
        for S in textbook::subsets(w, size) do
            // 4. Its product h, and the rest g, which keeps the leading coefficient of f.
            h := _mult(op(S));
            g := divide(poly(f, [x], IntMod(p)), h, Quo);
            // 5. Lift f = g*h to p^N. If h comes from a factor over Z, lcoeff(f)*h is a multiple of
            // that factor, and small enough to be read from its residues.
            h := textbook::hensel(f, g, h, p, N)[2];
            h := primpart(expr(lcoeff(f)*h));
            if divide(f, h, Rem) = 0 then return(h) end_if
        end_for
    end_for;
    // 6. f is irreducible.
    1
end_proc):

/// textbook::hensel(f, g, h, p, N)
textbook::hensel := proc(f, g, h, p, N)
    local one, s, t, k, e, q, r;
begin
    // Zimmermann, section 4: from f = g*h modulo p, with h monic, to [g, h] modulo p^N.
    // 0. s*g + t*h = 1 modulo p.
    [one, s, t] := [gcdex(g, h)];
    for k from 1 to N - 1 do
        [g, h, s, t] := map([g, h, s, t], u -> poly(expr(u), op(u, 2), IntMod(p^(k + 1))));
        // 1. The error, a multiple of p^k.
        e := poly(f, op(g, 2), op(g, 3)) - g*h;
        // 2. s*e = q*h + r.
        [q, r] := [divide(s*e, h)];
        // 3. The corrections, which cancel it modulo p^(k + 1).
        [g, h] := [g + t*e + q*g, h + r]
    end_for;
    [g, h]
end_proc:

/// textbook::subsets(L, size)
textbook::subsets := proc(L, size)
    local i, S;
begin
    if size = 0 then return([[]]) end_if;
    [(append(S, L[i]) $ S in textbook::subsets(L[1..i - 1], size - 1)) $ i = size..nops(L)]
end_proc:

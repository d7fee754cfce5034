//// The textbook library: factoring and systems

/// textbook::naiveroots(p)
/// The roots of a poly over IntMod(n), with their multiplicities, by trying every residue.
/// >> textbook::naiveroots(poly(x^3 - x^2, IntMod(5)))
/// [[0, 2], [1, 1]]
textbook::naiveroots := proc(p : DOM_POLY)
    local x, n, found, a, m;
begin
    [x, n, found] := [textbook::variable(p), op(op(p, 3), 1), []];
    if iszero(p) or not testtype(n, Type::Prime) or op(p, 3) <> IntMod(n) then
        error("textbook::naiveroots: expected a poly that is not 0, over IntMod(n) for a prime n")
    end_if;
    for a from -((n - 1) div 2) to n div 2 do
        m := 0;
        while p(a) = 0 do [p, m] := [divide(p, x - a, Quo), m + 1] end_while;
        if m > 0 then found := append(found, [a, m]) end_if
    end_for;
    found
end_proc:

/// textbook::musser(p)
/// Musser's algorithm: the list of [G, m], where G has the roots of multiplicity m; and then the rest
/// of p, whose multiplicities the characteristic divides.
/// >> textbook::musser(x^3 - x^2)
/// [[x - 1, 1], [x, 2]], 1
textbook::musser := proc(p)
    local x, L, m, C, G, P;
begin
    [x, p, L, m] := [textbook::variable(p), textbook::normalised(p), [], 1];
    C := textbook::normalised(gcd(p, diff(p, x)));
    // G has, once each, the roots whose multiplicity is m or more.
    G := divide(p, C, Quo);
    while degree(G) > 0 do
        P := gcd(C, G);
        C := divide(C, P, Quo);
        if degree(G) > degree(P) then L := append(L, [divide(G, P, Quo), m]) end_if;
        [G, m] := [P, m + 1]
    end_while;
    L, C
end_proc:

/// textbook::yun(f)
/// Yun's square-free decomposition: the list of [G, m], where G has the roots of multiplicity m. In
/// characteristic p, m is counted modulo p: f is the product of the G^m times some S1(x^p), and S1
/// follows the list unless it is constant. Of a poly in several variables, x is the first.
/// >> textbook::yun(x^5 - x^3)
/// [[x^2 - 1, 1], [x, 3]]
textbook::yun := proc(f)
    local x, L, m, U, V, W, H, p, deflate, term;
begin
    // Lecerf, section 2.
    x := if domtype(f) = DOM_POLY then op(f, 2)[1] else textbook::variable(f) end_if;
    // 1. No factor yet, and the multiplicity 1.
    [f, L, m] := [textbook::normalised(f), [], 1];
    // 2. V has each root once, unless the characteristic divides its multiplicity.
    U := gcd(f, diff(f, x));
    [V, W] := [divide(f, U, Exact), divide(diff(f, x), U, Exact)];
    // 3. W/V is the sum of (i - m + 1)*G'/G over the factors G of multiplicity i >= m. So W - V'
    // lacks the term of the G of multiplicity m, and G divides all the others.
    while degree(V, x) > 0 do
        W := W - diff(V, x);
        H := gcd(V, W);
        [V, W] := [divide(V, H, Exact), divide(W, H, Exact)];
        if degree(H, x) > 0 then L := append(L, [H, m]) end_if;
        m := m + 1
    end_while;
    // 4 and 5. Divide f by S0, the product of the H^m. What is left is S1(x^p).
    for H in L do f := divide(f, H[1]^H[2], Exact) end_for;
    // 6. The list, and S1.
    if degree(f) = 0 then return(L) end_if;
    p := 2;
    while p < degree(f, x) and not iszero(p*f) do p := p + 1 end_while;
    deflate := e -> if domtype(e) = DOM_LIST then subsop(e, 1 = e[1]/p) else e/p end_if;
    L, poly([[term[1], deflate(term[2])] $ term in poly2list(f)], op(f, 2), op(f, 3))
end_proc:

/// textbook::normalised(f)
textbook::normalised := proc(f)
begin
    // Primitive with a positive leading coefficient, or over a finite field monic.
    if iszero(expand(f)) then error("textbook: the polynomial must not be 0") end_if;
    primpart(gcd(f, f))
end_proc:

/// textbook::kronecker(f)
/// The irreducible factors of a square-free primitive polynomial over Z, by Kronecker's search: a
/// factor's values divide those of f. The time is exponential.
/// >> textbook::kronecker(x^4 + 4)
/// [x^2 - 2*x + 2, x^2 + 2*x + 2]
textbook::kronecker := f -> textbook::factors(f, proc(f, x)
    local choices, m, value, b, d, g;
begin
    // Each choice holds values at 0..m that a factor of degree m could take.
    choices := [[]];
    for m from 0 to degree(f) div 2 do
        value := subs(f, x = m);
        if value = 0 then return(x - m) end_if;
        choices := [((b.[d], b.[-d]) $ d in divisors(abs(value))) $ b in choices];
        for b in choices do
            g := expr(interpolate([$ 0..m], b, x));
            if degree(g) > 0 and divide(f, g, Rem) = 0 then return(g) end_if
        end_for
    end_for;
    1
end_proc):

/// textbook::lllfactor(f)
/// The same by Lenstra, Lenstra and Lovász's method: a factor over Z is a short multiple of a p-adic
/// factor.
/// >> textbook::lllfactor(x^4 - 1)
/// [x - 1, x + 1, x^2 + 1]
textbook::lllfactor := f -> textbook::factors(f, proc(f, x)
    local d, p, s, h, rows, i, j;
begin
    [d, p, s] := [degree(f), 2, 1];
    while resultant(f, diff(f, x), x) mod p = 0 do p := nextprime(p + 1) end_while;
    // Past this bound, a short polynomial that shares h with f modulo p^s shares a factor over Z.
    while p^s < textbook::separation(f) do s := s + 1 end_while;
    h := padicfactor(f, p, s)[1];
    // The lattice of the multiples of h modulo p^s, of degree below d.
    rows := [p^s*x^i $ i = 0..degree(h) - 1, h*x^i $ i = 0..d - degree(h) - 1];
    rows := map(rows, g -> [coeff(g, x, j) $ j = 0..d - 1]);
    gcd(f, expr(poly(lll(rows)[1], [x])))
end_proc):

/// textbook::kll(f)
/// The same by Kannan, Lenstra and Lovász's method: a factor is a short relation between the powers
/// of a complex root.
/// >> textbook::kll(x^4 - x^2 - 2)
/// [x^2 - 2, x^2 + 1]
textbook::kll := f -> textbook::factors(f, proc(f, x)
    local d, c, a, rows, i;
    save DIGITS;
begin
    // A short polynomial that is as small as 1/c at a root of f vanishes there.
    [d, c] := [degree(f), textbook::separation(f)];
    DIGITS := 2*length(c) + 10;
    a := polyroots(f)[1];
    rows := [[0 $ i, 1, 0 $ d - 1 - i, round(c*Re(a^i)), round(c*Im(a^i))] $ i = 0..d - 1];
    gcd(f, expr(poly(lll(rows)[1][1..d], [x])))
end_proc):

/// textbook::separation(f)
textbook::separation := f -> (4^degree(f)*_plus(op(map([coeff(f)], abs)))^2)^(degree(f) + 1):

/// textbook::factors(f, find)
textbook::factors := proc(f, find)
    local x, g;
begin
    // find(f, x) gives a proper factor of f, or 1 if there is none.
    x := textbook::variable(f);
    if domtype(f) = DOM_POLY then
        if op(f, 3) <> op(poly(x), 3) then error("textbook: expected a polynomial over Z") end_if;
        return(map(textbook::factors(expr(f), find), poly, [x]))
    end_if;
    f := textbook::normalised(f);
    if not testtype([coeff(f, [x])], Type::ListOf(DOM_INT)) or degree(gcd(f, diff(f, x))) > 0 then
        error("textbook: expected a square-free polynomial over Z")
    end_if;
    g := if degree(f) < 2 then 1 else find(f, x) end_if;
    if degree(g) = 0 then return([f $ min(degree(f), 1)]) end_if;
    g := textbook::factors(g, find).textbook::factors(divide(f, g, Quo), find);
    map(sort(map(g, h -> [degree(h), [coeff(h, All)], h])), op, 3)
end_proc:

/// textbook::schurcohn(f)
/// The number of roots of f inside the unit circle, less the number outside: the signature of Schur
/// and Cohn's matrix.
/// >> textbook::schurcohn((2*x - 1)*(x - 3)*(x + 4))
/// -1
textbook::schurcohn := proc(f)
    local x, d, a, bar, B, chi, changes, i, j, k;
begin
    [x, d] := [textbook::variable(f), degree(f)];
    if iszero(expand(f)) then error("textbook: the polynomial must not be 0") end_if;
    if d = 0 then return(0) end_if;
    a := i -> coeff(f, x, i);
    bar := i -> Re(a(i)) - I*Im(a(i));
    // B[i, j] is the coefficient of x^i*y^j in (rev(bar f)(x)*rev(f)(y) - f(x)*bar f(y))/(1 - x*y).
    B := (i, j) -> _plus(bar(d - i + k)*a(d - j + k) - a(i - k)*bar(j - k) $ k = 0..min(i, j));
    chi := expand(linalg::det(matrix([[x*(1 - sign(i - j)^2) - B(i, j) $ j = 0..d - 1] $ i = 0..d - 1])));
    // The eigenvalues are real, so Descartes's rule of signs counts the positive ones exactly.
    changes := signs -> _plus(abs(signs[i] - signs[i + 1])/2 $ i = 1..nops(signs) - 1);
    changes(map([coeff(chi)], sign)) - changes(map([coeff(subs(chi, x = -x))], sign))
end_proc:

/// textbook::buchberger(L, vars, order)
/// The reduced Gröbner basis of a list of polynomials in a list of variables, by Buchberger's
/// algorithm.
/// >> textbook::buchberger([x^2 - y, x*y - 1], [x, y], LexOrder)
/// [-y^2 + x, y^3 - 1]
textbook::buchberger := proc(L : DOM_LIST, vars : DOM_LIST, order)
    local G, remainder, i, j, r;
begin
    remainder := (f, G) -> if G = [] then f else [divide(f, G, vars, order)][2] end_if;
    G := select(map(L, expand), g -> not iszero(g));
    // G is a Gröbner basis once the S-polynomial of each pair leaves no remainder.
    j := 1;
    while (j := j + 1) <= nops(G) do
        for i from 1 to j - 1 do
            r := remainder(groebner::spoly(G[i], G[j], vars, order), G);
            if not iszero(r) then G := append(G, textbook::normalised(r)) end_if
        end_for
    end_while;
    // Reduce each member by the others. Those that are not needed leave 0.
    for i from nops(G) downto 1 do
        r := G[i];
        delete G[i];
        r := remainder(r, G);
        if not iszero(r) then G := append(G, r) end_if
    end_for;
    map(revert(sort(map(G, textbook::ranked, vars, order))), op, 2)
end_proc:

/// textbook::ranked(g, vars, order)
textbook::ranked := proc(g, vars, order)
    local rank, lead;
begin
    // [the rank of the leading monomial, g scaled as gbasis does]
    rank := proc(e) begin
        e := if domtype(e) = DOM_LIST then e else [e] end_if;
        if order = LexOrder then e
        elif order = DegreeOrder then [_plus(op(e))].e
        else [_plus(op(e))].(-revert(e))
        end_if
    end_proc;
    if domtype(g) <> DOM_POLY or op(g, 3) = op(poly(1, vars), 3) then g := primpart(g, vars) end_if;
    lead := sort(map(poly2list(g, vars), term -> [rank(term[2]), term[1]]))[-1];
    if domtype(g) = DOM_POLY and op(g, 3) <> op(poly(1, vars), 3) then
        [lead[1], g/lead[2]]
    else
        [lead[1], expand(g*sign(lcoeff(lead[2])))]
    end_if
end_proc:

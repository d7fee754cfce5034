//// The textbook library: sums

/// textbook::gosper(f, k)
/// Gosper's algorithm: a hypergeometric g with g(k + 1) - g(k) = f(k), or FAIL if there is none.
/// >> textbook::gosper(k*k!, k), textbook::gosper(k!, k)
/// k!, FAIL
textbook::gosper := proc(f, k : DOM_IDENT)
    local r, a, b, c, solution, g;
begin
    // Zimmermann, section 1. Each textbook:: function called here can be exposed too.
    if iszero(simplify(f)) then return(0) end_if;
    // 1. The ratio r(k) = f(k + 1)/f(k), a rational function.
    r := textbook::ratio(subs(f, k = k + 1), f, k);
    if r = FAIL then return(textbook::byclasses(f, k)) end_if;
    // 2. Write it as a(k)/b(k)*c(k + 1)/c(k), with a(k) prime to b(k + h) for all integers h >= 0.
    [a, b, c] := textbook::gosperform(r, k);
    // 3. Look for a polynomial x with a(k)*x(k + 1) - b(k - 1)*x(k) = c(k).
    solution := textbook::gosperequation(a, b, [c], k);
    // 4. If there is one, g(k) is b(k - 1)*x(k)/c(k)*f(k).
    if solution = FAIL then return(FAIL) end_if;
    g := expr(factor(subs(b, k = k - 1)*solution[1]/c*f));
    // Keep to factorials, if simplify would trade them for gamma.
    if has(simplify(g), gamma) and not has(f, gamma) then g else simplify(g) end_if
end_proc:

/// textbook::zeilberger(F, k, n [, J])
/// Zeilberger's algorithm: [[a0, a1, ...], R] such that the sum of the aj*F(n + j, k) is
/// G(n, k + 1) - G(n, k), with G = R*F; or FAIL if that takes an order above J (6).
/// >> textbook::zeilberger(binomial(n, k), k, n)
/// [[-2, 1], k/(k - n - 1)]
textbook::zeilberger := proc(F, k : DOM_IDENT, n : DOM_IDENT, J = 6)
    local r, s, R, order, q, a, b, c, solution, x, C, scale, j;
begin
    // Zimmermann, section 2.1. Each textbook:: function called here can be exposed too.
    if type(J) = "_equal" and lhs(J) = hold(MaxOrder) then J := rhs(J) end_if;
    if k = n or not testtype(J, Type::NonNegInt) then
        error("textbook::zeilberger: expected two different names, and an order from 0")
    end_if;
    if iszero(simplify(F)) then return([[1], 0]) end_if;
    // 1. The ratio r(n, k) = F(n, k)/F(n - 1, k). Gosper's algorithm will need the ratio s in k.
    r := textbook::ratio(F, subs(F, n = n - 1), n, k);
    s := textbook::ratio(subs(F, k = k + 1), F, n, k);
    if r = FAIL or s = FAIL then error("textbook::zeilberger: expected a hypergeometric term") end_if;
    for order from 0 to J do
        // 2. R0 = 1 and Rj = R(j - 1)*r(n + j, k), so that F(n + j, k) is Rj*F(n, k).
        R := if order = 0 then [1] else append(R, normal(R[-1]*subs(r, n = n + order))) end_if;
        // 3. Gosper's algorithm on (R0 + C1*R1 + ...)*F, for unknown Cj. With q the denominator of
        // the Rj, that is F/q times a polynomial, which joins c (section 2.2).
        q := lcm(1, op(map(R, denom)));
        [a, b, c] := textbook::gosperform(s*q/subs(q, k = k + 1), k);
        solution := textbook::gosperequation(a, b, [normal(c*q*j) $ j in R], k);
        // 4. If it fails, so does this order.
        if solution = FAIL then next end_if;
        // 5. The recurrence, cleared of denominators, and its certificate G/F (section 2.3).
        [x, C] := solution;
        scale := lcm(1, op(map(C, denom)));
        scale := scale*sign(lcoeff(normal(scale*C[-1])));
        return([[expr(factor(scale*j)) $ j in C], expr(factor(scale*subs(b, k = k - 1)*x/(c*q)))])
    end_for;
    FAIL
end_proc:

/// textbook::gosperform(r, k)
textbook::gosperform := proc(r, k)
    local p, q, Z, c, h, shifts, s, j;
begin
    // Zimmermann, section 1.1: [a, b, c] with r = a(k)/b(k)*c(k + 1)/c(k).
    [p, q] := normal(r, List);
    // r is Z*p/q for a constant Z, and p and q monic but for their denominators.
    [p, q] := map([p, q], s -> numer(normal(s/coeff(s, k, degree(s, k)))));
    [Z, c, h] := [normal(r*q/p), 1, hold(`the shift`)];
    if not testtype([coeff(p*q, [op(indets(p*q) union {k})])], Type::ListOf(DOM_INT)) then
        error("textbook: the ratio of the terms must have rational coefficients, or parameters")
    end_if;
    // p(k) and q(k + h) have a common factor just when h is a root of their resultant.
    shifts := Factored::factors(factor(resultant(p, expand(subs(q, k = k + h)), k)));
    shifts := [-coeff(s, h, 0)/coeff(s, h, 1) $ s in select(shifts, s -> degree(s, h) = 1)];
    for h in sort(select(shifts, testtype, Type::NonNegInt)) do
        // s(k)/s(k - h) is c(k + 1)/c(k) for c = s(k - 1)*...*s(k - h).
        s := gcd(p, expand(subs(q, k = k + h)));
        [p, q] := [normal(p/s), normal(q/subs(s, k = k - h))];
        c := c*_mult(subs(s, k = k - j) $ j = 1..h)
    end_for;
    [Z*p, q, c]
end_proc:

/// textbook::gosperequation(a, b, c, k)
textbook::gosperequation := proc(a, b, c, k)
    local m, d, other, columns, height, A, u, i, j;
begin
    // Zimmermann, sections 1.2 and 2.2: [x, C] for a polynomial x and constants C with C[1] = 1 and
    // a(k)*x(k + 1) - b(k - 1)*x(k) = C[1]*c[1] + C[2]*c[2] + ...; or FAIL.
    [a, b, c] := [expand(a), expand(subs(b, k = k - 1)), map(c, expand)];
    m := max(degree(a, k), degree(b, k));
    // Case 1: the leading terms do not cancel, and that fixes the degree d of x.
    d := max(degree(j, k) $ j in c) - m;
    if iszero(normal(coeff(a - b, k, m))) then
        // Case 2: they do. Either the next terms do not (2a), or they do too (2b).
        other := if m = 0 then 0 else normal(coeff(b - a, k, m - 1)/coeff(a, k, m)) end_if;
        d := if domtype(other) = DOM_INT then max(d + 1, other) else d + 1 end_if
    end_if;
    // A linear system: a column for each coefficient of x and each C[j], a row for each power of k.
    d := max(d, 0);
    columns := [expand(a*(k + 1)^i - b*k^i) $ i = 0..d].[-c[j] $ j = 2..nops(c)];
    height := max(degree(j, k) $ j in columns.c);
    A := matrix([[coeff(j, k, i) $ j in columns] $ i = 0..height]);
    u := linalg::matlinsolve(A, matrix([[coeff(c[1], k, i)] $ i = 0..height]), Special);
    if u = [] then return(FAIL) end_if;
    [_plus(u[i + 1, 1]*k^i $ i = 0..d), [1, normal(u[d + j, 1]) $ j = 2..nops(c)]]
end_proc:

/// textbook::ratio(f, g, k, ...)
textbook::ratio := proc(f, g)
    local r, names;
begin
    // f/g, if that is a rational function of the names that follow; otherwise FAIL.
    [r, names] := [simplify(f/g), [args()][3..args(0)]];
    if has(map(normal(r, List), poly, names), FAIL) then FAIL else r end_if
end_proc:

/// textbook::byclasses(f, k)
textbook::byclasses := proc(f, k)
    local similar, others, rest, g;
begin
    // Terms whose ratio is rational add up to one hypergeometric term. Others cannot help each other.
    if type(f) <> "_plus" then f := expand(f) end_if;
    if type(f) = "_plus" then
        [similar, others, rest] := split([op(f)], t -> textbook::ratio(t, op(f, 1), k) <> FAIL)
    end_if;
    if type(f) <> "_plus" or others = [] then
        error("textbook::gosper: expected a hypergeometric term, or a sum of such terms")
    end_if;
    g := [textbook::gosper(_plus(op(similar)), k), textbook::gosper(_plus(op(others)), k)];
    if has(g, FAIL) then FAIL else g[1] + g[2] end_if
end_proc:

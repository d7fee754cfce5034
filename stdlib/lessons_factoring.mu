//// Worked examples for explain
// Zimmermann's section 4, with his step numbers, and his section 1.1. Polynomials are polys over Z.

/// lesson::over(f, ring)
lesson::over := (f, ring) -> poly(expr(f), op(f, 2), ring):

/// lesson::lifted(f)
lesson::lifted := f -> poly(expr(f), op(f, 2)):

/// lesson::lift(f, g, h, p, N, level)
// From f = g*h modulo p, with h monic, to the same modulo p^N.
lesson::lift := proc(f, g, h, p, N, level)
    local s, t, k, m, e, q, r;
begin
    [s, t] := map([gcdex(lesson::over(g, IntMod(p)), lesson::over(h, IntMod(p)))][2..3],
        lesson::lifted);
    lesson::say(level, "Start from $g = ?$ and $h = ?$. Euclid's algorithm gives $s = ?$ and ".
        "$t = ?$, with $s*g + t*h = 1$ modulo $?$", g, h, s, t, p);
    for k from 2 to N do
        if f = g*h then
            lesson::say(level, "Now $g*h = f$ over Z, so no further step changes them");
            break
        end_if;
        m := p^k;
        e := mapcoeffs(f - g*h, mods, m);
        [q, r] := map([divide(s*e, h)], mapcoeffs, mods, m);
        [g, h] := map([g + t*e + q*g, h + r], mapcoeffs, mods, m);
        lesson::say(level, "Lift to modulo $?^?$", p, k);
        lesson::say(level + 1, "The error $f - g*h$ is $e = ?$; dividing $s*e$ by h gives ".
            "$q = ?$ and $r = ?$", e, q, r);
        lesson::say(level + 1, "Adding $t*e + q*g$ to g and r to h gives $g = ?$ and $h = ?$, ".
            "with $g*h = f$", g, h)
    end_for;
    [g, h]
end_proc:

/// explain::hensel(f, factors, p, N)
explain::hensel := proc(f, factors, p, N)
    local L, result, g, h;
begin
    L := if testtype(factors, DOM_LIST) and nops(factors) = 2 then
        lesson::polys(map([f].factors, expr)) else FAIL end_if;
    if L = FAIL or not lesson::all([p, N], Type::PosInt) or N > 12 or p > 10^4 or
       not lesson::all(map(L, coeff), DOM_INT) then
        return(FAIL)
    end_if;
    [result, f] := [hensel(args()), L[1]];
    h := lesson::over(L[3], IntMod(p));
    h := h/lcoeff(h);
    g := divide(lesson::over(f, IntMod(p)), h, Quo);
    lesson::say(0, "Hensel lifting for $f = ?$", f);
    [g, h] := lesson::lift(f, lesson::lifted(g), lesson::lifted(h), p, N, 1);
    lesson::check(expr(h) = expr(result[2]));
    if lcoeff(f) <> 1 then lesson::say(1, "Made monic, g is $?$", result[1]) end_if;
    [result]
end_proc:

/// lesson::modular(f, p)
// The monic factors modulo p.
lesson::modular := proc(f, p)
    local F, i;
begin
    F := factor(lesson::over(f, IntMod(p)));
    [lesson::lifted(op(F, 2*i)) $ i = 1..nops(F) div 2]
end_proc:

/// lesson::degrees(f)
// The possible degrees of a factor, and the best of the primes tried.
lesson::degrees := proc(f)
    local possible, best, least, p, tried, w, bad;
begin
    [possible, least, p, tried] := [{$ 1..degree(f) - 1}, infinity, 1, 0];
    bad := resultant(expr(f), diff(expr(f), op(op(f, 2))), op(op(f, 2)));
    lesson::say(1, "The degrees that a factor may have, from primes that do not divide the ".
        "resultant $?$ of f and f'", bad);
    while tried < 3 and possible <> {} do
        repeat p := nextprime(p + 1) until bad mod p <> 0 end_repeat;
        [w, tried] := [lesson::modular(f, p), tried + 1];
        possible := possible intersect factordegrees(expr(f), p);
        lesson::say(2, _concat("$f = ?", "#*" $ nops(w) - 1, "#$ modulo $?$, which leaves $?$"),
                    if lcoeff(f) = 1 then "" else "".lcoeff(f)."*" end_if, op(w), p, possible);
        if nops(w) < least then [best, least] := [p, nops(w)] end_if
    end_while;
    [possible, best]
end_proc:

/// lesson::candidate(f, S, possible, p, N, in_full)
// The factor of f that is the product of S modulo p; or FAIL.
lesson::candidate := proc(f, S, possible, p, N, in_full)
    local g, h, H;
begin
    h := mapcoeffs(_mult(op(S)), mods, p);
    if not contains(possible, degree(h)) then
        lesson::say(2, "4. The subset $?$ has degree ?, which is not possible", S, degree(h));
        return(FAIL)
    end_if;
    lesson::say(2, "4. Take the subset $?$ for h, and the rest of f for g", S);
    g := lesson::lifted(divide(lesson::over(f, IntMod(p)), lesson::over(h, IntMod(p)), Quo));
    [g, h] := lesson::lift(f, g, h, p, N, if in_full then 3 else -9 end_if);
    if not in_full then
        lesson::say(3, "The same lifting gives $g = ?$ and $h = ?$, with $g*h = f$ modulo $?^?$",
            g, h, p, N)
    end_if;
    H := primpart(mapcoeffs(lcoeff(f)*h, mods, p^N));
    if lcoeff(f) <> 1 then lesson::say(3, "Times $?$, reduced and made primitive, h is $?$",
        lcoeff(f), H) end_if;
    if iszero(divide(f, H, Rem)) then
        lesson::say(2, "5. Over Z, $f = #*#$", divide(f, H, Quo), H);
        return(H*sign(lcoeff(H)))
    end_if;
    lesson::say(2, "5. Over Z, $?$ does not divide f", H);
    FAIL
end_proc:

/// lesson::zassenhaus(f)
// The irreducible factors of a primitive, square-free f.
lesson::zassenhaus := proc(f)
    local possible, p, N, bound, w, size, found, tried, S, H;
begin
    if degree(f) = 1 then return([f]) end_if;
    lesson::say(0, "Zassenhaus's algorithm on $f = ?$", f);
    [possible, p] := lesson::degrees(f);
    if possible = {} then
        lesson::say(1, "No degree is possible, so f is irreducible");
        return([f])
    end_if;
    bound := 2^degree(f)*sqrt(_plus(op(map([coeff(f)], c -> c^2))));
    N := lesson::exponent(p, bound);
    if p^N < bound then N := N + 1 end_if;
    [w, size, found, tried] := [lesson::modular(f, p), 1, [], {}];
    lesson::say(1, "1. Take $p = ?$ and $N = ?$, the least that reaches Mignotte's bound: ".
        "$p^N >= 2^?*sqrt(?)$", p, N, degree(f), (bound/2^degree(f))^2);
    lesson::say(1, "2. Modulo p, f has the ? irreducible factors $?$", nops(w), w);
    lesson::say(1, "3. Try the subsets of up to half of them, the smallest first");
    while 2*size <= nops(w) do
        H := FAIL;
        for S in textbook::subsets(w, size) do
            if 2*size = nops(w) and S[1] <> w[1] then next end_if; // Its complement will do.
            if contains(tried, S) then next end_if;
            H := lesson::candidate(f, S, possible, p, N,
                tried = {} or degree(f) <= 6 or lesson::whole());
            tried := tried union {S};
            if H <> FAIL then break end_if
        end_for;
        if H = FAIL then size := size + 1; next end_if;
        [found, f, w] := [append(found, H), divide(f, H, Quo), select(w, u -> contains(S, u) = 0)];
        lesson::say(2, "No smaller subset gave a factor, so $?$ is irreducible. Go on with ".
            "$f = ?$", H, f)
    end_while;
    lesson::say(1, "6. No subset is left. By the bound a factor would have shown, so $?$ is ".
        "irreducible", f);
    append(found, f)
end_proc:

/// explain::factor(e, ...)
explain::factor := proc(e)
    local L, f, result, parts, found, i;
begin
    L := if args(0) = 1 or [args(2..args(0))] = [Method = Zassenhaus] then lesson::polys([e])
        else FAIL end_if;
    if L = FAIL or lesson::modulus(L[1]) <> 0 or degree(L[1]) < 2 or degree(L[1]) > 10 then
        return(FAIL) end_if;
    f := primpart(L[1])*sign(lcoeff(primpart(L[1])));
    if max(op(map([coeff(f)], abs))) > 10^4 then return(FAIL) end_if;
    [result, parts] := [factor(args()), sqrfree(f)];
    if f <> L[1] then lesson::say(0, "Take out the content: $? = #*#$",
        L[1], lcoeff(L[1])/lcoeff(f), f) end_if;
    if degree(gcd(f, diff(f, op(op(f, 2))))) = 0 then
        lesson::say(0, "$?$ is prime to its derivative, so it is square-free", f)
    else
        lesson::say(0, "Gcds with the derivative give the square-free parts: $? = ?$",
            f, sqrfree(expr(f)))
    end_if;
    found := [op(lesson::zassenhaus(op(parts, 2*i))) $ i = 1..nops(parts) div 2];
    lesson::check({op(map(found, expr))} = {expr(op(result, 2*i)) $ i = 1..nops(result) div 2});
    [result]
end_proc:

/// explain::gosperform(r, k)
explain::gosperform := proc(r, k)
    local result, monic, Z, p, q, c, R, shift, shifts, j, i, s;
begin
    result := gosperform(r, k);
    if not testtype(result, DOM_LIST) or not lesson::isrational(r) or
       max(op(map(result, degree, k)), degree(numer(r), k), degree(denom(r), k)) > 8 then
        return([result])
    end_if;
    monic := e -> normal(e/lcoeff(e, [k]));
    [p, q, c] := [monic(numer(normal(r))), monic(denom(normal(r))), 1];
    [Z, shift] := [normal(r*q/p), if has([r, k], h) then h0 else h end_if];
    lesson::say(0, "Gosper's form of $? = Z*p/q$, with $Z = ?$ and the monic $p = ?$ and ".
        "$q = ?$", r, Z, p, q);
    R := resultant(p, subs(q, k = k + shift), k);
    shifts := if has(R, shift) then
        sort([op(select(solve(R, shift), testtype, Type::NonNegInt))]) else [] end_if;
    lesson::say(1, "The resultant of p and of q shifted by ? is $?$; its roots that are natural ".
        "numbers are $?$", shift, factor(R), shifts);
    for j in shifts do
        s := monic(gcd(p, subs(q, k = k + j)));
        [p, q, c] := [normal(p/s), normal(q/subs(s, k = k - j)), c*_mult(subs(s,
            k = k - i) $ i = 1..j)];
        lesson::say(1, "At the shift ? their gcd is $?$. Without it they are $p = ?$ and ".
            "$q = ?$, and c has become $?$", j, s, p, q, c)
    end_for;
    lesson::check(map([Z*p, q, c] - result, normal) = [0, 0, 0]);
    lesson::say(1, "So $a(?) = ?$, $b(?) = ?$ and $c(?) = ?$",
        k, result[1], k, result[2], k, result[3]);
    lesson::say(1, "Indeed $a(?)*c(? + 1)/(b(?)*c(?)) = ?$", k $ 4, r);
    [result]
end_proc:

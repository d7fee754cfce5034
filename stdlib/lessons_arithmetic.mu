//// Worked examples for explain
// explain::f shows f(...) worked as in the notes, and gives [its value]; or FAIL, without a word,
// if the input is not of a kind and a size for the classroom. The value is always that of f itself,
// against which the working is checked. A modulus that a line names holds for the lines below it.

/// lesson::check(holds)
lesson::check := proc(holds) begin
    if not holds then error("internal error: a worked example disagrees with the result") end_if
end_proc:

/// lesson::all(L, T)
lesson::all := (L, T) -> bool(select(L, e -> not testtype(e, T)) = []):

/// lesson::polys(L)
// The members as polys of a small degree in one variable, over Q or modulo a prime; or FAIL.
lesson::polys := proc(L)
    local given, names, ring, p;
begin
    given := select(L, testtype, DOM_POLY);
    names := _union(op(map(L, e -> if testtype(e, DOM_POLY) then {op(op(e, 2))}
        else indets(e) end_if)));
    if nops(names) <> 1 or nops({op(map(given, op, 3))}) > 1 then return(FAIL) end_if;
    ring := if given = [] then null() else op(given[1], 3) end_if;
    if traperror((L := map(L, e -> poly(expr(e), [op(names)], ring)))) <> 0 then
        return(FAIL) end_if;
    for p in L do
        if p = FAIL or iszero(p) or degree(p) > 12 or
            not lesson::all([coeff(p)], Type::Rational) then
            return(FAIL)
        end_if
    end_for;
    p := lesson::modulus(L[1]);
    if p = FAIL or (p <> 0 and not isprime(p)) then FAIL else L end_if
end_proc:

/// lesson::modulus(e)
// 0 for an integer and for a poly over Q.
lesson::modulus := proc(e)
    local ring;
begin
    if not testtype(e, DOM_POLY) or op(e, 3) = op(poly(x, [x]), 3) then return(0) end_if;
    ring := op(e, 3);
    if testtype(op(ring, 1), Type::PosInt) and op(ring, 1) > 1 and ring = IntMod(op(ring, 1)) then
        op(ring, 1)
    else
        FAIL
    end_if
end_proc:

/// lesson::ring(e)
lesson::ring := e -> if lesson::modulus(e) = 0 then ""
    else ", modulo $".lesson::modulus(e)."$" end_if:

/// lesson::operands(L)
// Positive integers of up to 12 digits, or else polys.
lesson::operands := proc(L) begin
    if not lesson::all(L, Type::PosInt) then lesson::polys(L) elif max(op(L)) < 10^12 then L
        else FAIL end_if
end_proc:

/// lesson::divmod(a, b)
lesson::divmod := (a, b) -> if testtype(b, DOM_INT) then [a div b, a mod b]
    else [divide(a, b)] end_if:

/// lesson::euclid(L, extended)
// Gives the last remainder that is not 0.
lesson::euclid := proc(L, extended)
    local a, b, q, r, s, t;
begin
    [a, b] := L;
    [s, t] := [[a^0, 0*a], [0*a, a^0]];
    lesson::say(0, "Euclid's algorithm on $A = ?$ and $B = ?$?", a, b, lesson::ring(a));
    while not iszero(b) do
        [q, r] := lesson::divmod(a, b);
        [s, t] := [[s[2], s[1] - q*s[2]], [t[2], t[1] - q*t[2]]];
        if extended and not iszero(r) then
            lesson::say(1, "$? = #*# + #$, and $? = #*A + #*B$", a, q, b, r, r, s[2], t[2])
        else
            lesson::say(1, "$? = #*# + #$", a, q, b, r)
        end_if;
        [a, b] := [b, r]
    end_while;
    lesson::say(1, "The last remainder before 0 is $?$", a);
    a
end_proc:

/// explain::gcd([a, ...])
explain::gcd := proc()
    local L, g, last;
begin
    L := if args(0) = 2 then lesson::operands([args()]) else FAIL end_if;
    if L = FAIL then return(FAIL) end_if;
    [g, last] := [gcd(args()), lesson::euclid(L, FALSE)];
    if expr(g) <> expr(last) then
        lesson::check(degree(g) = degree(last) and
            iszero(divide(lesson::polys([g, last, L[1]])[1], last, Rem)));
        lesson::say(1, "A gcd is fixed only up to a constant factor; the normal one is $?$", g)
    end_if;
    [g]
end_proc:

/// explain::gcdex(a, b, ...)
explain::gcdex := proc(a, b)
    local L, d, s, t, last;
begin
    L := lesson::operands([a, b]);
    if L = FAIL or (args(0) > 2 and not has(L, args(3))) then return(FAIL) end_if;
    [d, s, t] := [gcdex(args())];
    last := lesson::euclid(L, TRUE);
    if expr(d) <> expr(last) then
        lesson::say(1, "Dividing by $?$ makes it monic", lcoeff(last))
    end_if;
    lesson::say(1, "Bezout's identity is $? = #*A + #*B$", d, s, t);
    [d, s, t]
end_proc:

/// explain::igcd([a, ...])
explain::igcd := () -> if lesson::all([args()], DOM_INT) then explain::gcd(args()) else FAIL end_if:

/// explain::igcdex(a, b)
explain::igcdex := (a, b) -> if lesson::all([a, b], DOM_INT) then explain::gcdex(a, b)
    else FAIL end_if:

/// explain::divide(f, g, ...)
explain::divide := proc(f, g)
    local L, result, q, r, m;
begin
    L := if testtype(g, DOM_LIST) then FAIL else lesson::polys([f, g]) end_if;
    if L = FAIL or (args(0) > 2 and testtype(args(3), DOM_LIST) and args(3) <> op(L[1], 2)) then
        return(FAIL)
    end_if;
    [result, f, g] := [[divide(args())], L[1], L[2]];
    [q, r] := [0*f, f];
    lesson::say(0, "Long division of $A = ?$ by $B = ?$?", f, g, lesson::ring(f));
    while not iszero(r) and degree(r) >= degree(g) do
        m := divide(lmonomial(r), lmonomial(g), Quo);
        lesson::say(1, "The leading terms give $?$, and $# - #*B = ?$", m, r, m, r - m*g);
        [q, r] := [q + m, r - m*g]
    end_while;
    lesson::check([q, r] = [divide(f, g)]);
    lesson::say(1, "What is left has a lower degree than B, so $A = #*B + #$", q, r);
    result
end_proc:

/// explain::jacobi(a, n)
explain::jacobi := proc(a, n)
    local result, total, s;
begin
    if not lesson::all([a, n], DOM_INT) or max(abs(a), n) >= 10^12 then return(FAIL) end_if;
    [result, total] := [jacobi(a, n), 1];
    lesson::say(0, "The Jacobi symbol $J = jacobi(?, ?)$", a, n);
    while a <> 0 and a <> 1 and n > 1 do
        if a < 0 or a >= n then
            a := a mod n;
            s := [1, "Reduce the top by the bottom"]
        elif a mod 2 = 0 then
            a := a/2;
            s := [(-1)^((n^2 - 1)/8), "Take out a 2; $".n." mod 8 = ".(n mod 8)."$"]
        else
            s := [(-1)^((a - 1)*(n - 1)/4),
                  "Reciprocity; $".a." mod 4 = ".(a mod 4)."$ and $".n." mod 4 = ".(n mod 4)."$"];
            [a, n] := [n, a]
        end_if;
        total := total*s[1];
        lesson::say(1, "?: $J = ?jacobi(?, ?)$", s[2], if total < 0 then "-" else "" end_if, a, n)
    end_while;
    lesson::check(result = if a = 0 and n > 1 then 0 else total end_if);
    lesson::say(1, "So $J = ?$", result);
    [result]
end_proc:

/// explain::powermod(b, e, m)
explain::powermod := proc(b, e, m)
    local L, result, done, p, next_;
begin
    L := lesson::operands([b, m]);
    if L = FAIL or not testtype(e, Type::PosInt) or e >= 2^24 or
       (testtype(L[2], DOM_POLY) and degree(L[2]) = 0) then
        return(FAIL)
    end_if;
    [result, b, m] := [powermod(b, e, m), L[1], L[2]];
    lesson::say(0, "Square and multiply for $b^?$, with $b = ?$, modulo $?$?",
        e, b, m, lesson::ring(m));
    [L, p] := [[], lesson::divmod(b, m)[2]];
    while e > 1 do [L, e] := [[e].L, e div 2] end_while;
    lesson::say(1, "$b^1 = ?$", p);
    for done in L do
        next_ := lesson::divmod(p^2*b^(done mod 2), m)[2];
        lesson::say(1, "$b^? = ?^2? = ?$", done, if testtype(p, DOM_INT) then p
            else "(".expr2text(expr(p)).")" end_if, if done mod 2 = 1 then "*b"
            else "" end_if, next_);
        p := next_
    end_for;
    lesson::check(expr(p) = expr(result));
    [result]
end_proc:

/// lesson::remainders(residues, moduli)
// Gives the solution, or FAIL.
lesson::remainders := proc(residues, moduli)
    local r, m, i, g, s, t, q, rest;
begin
    [r, m] := [lesson::divmod(residues[1], moduli[1])[2], moduli[1]];
    lesson::say(0, "Chinese remainders, one condition at a time?", lesson::ring(m));
    for i from 2 to nops(moduli) do
        lesson::say(1, "The solutions so far are $# + #*t$. The next residue is $?$, for the ".
            "modulus $?$", r, m, residues[i], moduli[i]);
        [g, s, t] := [gcdex(m, moduli[i])];
        lesson::say(2, "Bezout's identity is $? = #*# + #*#$", g, s, m, t, moduli[i]);
        [q, rest] := lesson::divmod(residues[i] - r, g);
        if not iszero(rest) then
            lesson::say(2, "That divides both moduli but not the difference $?$ of the residues, ".
                "so there is no solution", residues[i] - r);
            return(FAIL)
        end_if;
        t := lesson::divmod(s*q, lesson::divmod(moduli[i], g)[1])[2];
        lesson::say(2, "So t is $#*(# - #)/#$, which reduces to $?$, and $# + #*# = ?$",
            s, residues[i], r, g, t, r, m, t, r + m*t);
        [r, m] := [r + m*t, m*lesson::divmod(moduli[i], g)[1]]
    end_for;
    lesson::say(1, "The least solution is $?$, and the others differ by multiples of $?$", r, m);
    r
end_proc:

/// explain::ichrem(residues, moduli)
explain::ichrem := proc(residues, moduli)
    local result;
begin
    result := ichrem(residues, moduli);
    if not lesson::all([residues, moduli], DOM_LIST) or moduli = [] or
       not lesson::all(residues, DOM_INT) or not lesson::all(moduli, Type::PosInt) then
           return(FAIL) end_if;
    lesson::check(lesson::remainders(residues, moduli) = result);
    [result]
end_proc:

/// explain::chrem(residues, moduli, ...)
explain::chrem := proc(residues, moduli)
    local L, result;
begin
    L := if lesson::all([residues, moduli], DOM_LIST) then lesson::polys(moduli) else FAIL end_if;
    if L = FAIL or indets(map(residues, expr)) minus {op(op(L[1], 2))} <> {} or
        min(op(map(L, degree))) = 0 then
        return(FAIL)
    end_if;
    result := chrem(args());
    residues := map(residues, e -> poly(expr(e), op(L[1], 2), op(L[1], 3)));
    lesson::check(expr(lesson::remainders(residues, L)) = expr(result));
    [result]
end_proc:

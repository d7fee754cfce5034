//// Worked examples for explain
// A curve is [a, b, n], or [a, b] over Q. An integer in the place of a point is a divisor of n, at
// which an inversion has failed.

/// lesson::chord(E, P, Q, level)
// P + Q. At a negative level it says nothing, unless the inversion fails and the level is above -9.
lesson::chord := proc(E, P, Q, level)
    local reduced, rise, run, slope, x3, y3, what;
begin
    if P = infinity or Q = infinity then return(if P = infinity then Q else P end_if) end_if;
    reduced := v -> if nops(E) = 3 then v mod E[3] else v end_if;
    if reduced(P[1] - Q[1]) <> 0 then
        [what, rise, run] := ["The chord from $?$ to $?$ has the slope $#/#$",
            reduced(Q[2] - P[2]), reduced(Q[1] - P[1])]
    elif reduced(P[2] + Q[2]) <> 0 then
        [what, rise, run] := ["To add $?$ and $?$, the tangent has the slope $#/#$",
            reduced(3*P[1]^2 + E[1]), reduced(P[2] + Q[2])]
    else
        if level >= 0 then lesson::say(level,
            "The line from $?$ to $?$ is vertical, so their sum is the point at infinity",
            P, Q) end_if;
        return(infinity)
    end_if;
    if nops(E) = 3 and igcd(run, E[3]) > 1 then
        if level > -9 then
            lesson::say(abs(level), what, P, Q, rise, run);
            lesson::say(abs(level), "But $?$ has no inverse, for $igcd(?, ?) = ?$",
                run, run, E[3], igcd(run, E[3]))
        end_if;
        return(igcd(run, E[3]))
    end_if;
    slope := reduced(rise/run);
    x3 := reduced(slope^2 - P[1] - Q[1]);
    y3 := reduced(slope*(P[1] - x3) - P[2]);
    if level >= 0 then
        lesson::say(level, what.", which is $m = ?$", P, Q, rise, run, slope);
        lesson::say(level + 1, "The sum has $m^2 - # - # = ?$ and $m*(# - #) - # = ?$: it is ".
            "$?$", P[1], Q[1], x3, P[1], x3, P[2], y3, [x3, y3])
    end_if;
    [x3, y3]
end_proc:

/// lesson::multiple(E, k, P, level)
// k*P for k >= 1, by doubling and adding.
lesson::multiple := proc(E, k, P, level)
    local Q;
begin
    if k = 1 then return(P) end_if;
    Q := lesson::multiple(E, k div 2, P, level);
    if not testtype(Q, DOM_INT) then
        if level > 0 then lesson::say(level - 1, "Double for $?*P$", 2*(k div 2)) end_if;
        Q := lesson::chord(E, Q, Q, level)
    end_if;
    if k mod 2 = 0 or testtype(Q, DOM_INT) then return(Q) end_if;
    if level > 0 then lesson::say(level - 1, "Add P for $?*P$", k) end_if;
    lesson::chord(E, Q, P, level)
end_proc:

/// lesson::curve(E)
lesson::curve := E -> "the curve $".expr2text(y^2 = x^3 + E[1]*x + E[2])."$".
    (if nops(E) = 3 then ", modulo $".E[3]."$" else "" end_if):

/// explain::ec::add(E, P, Q)
explain::ec::add := proc(E, P, Q)
    local sum_, result;
begin
    [P, Q] := [ec::mul(E, 1, P), ec::mul(E, 1, Q)];
    lesson::say(0, "Addition on ?", lesson::curve(E));
    if P = infinity or Q = infinity then lesson::say(1, "The point at infinity is neutral") end_if;
    sum_ := lesson::chord(E, P, Q, 1);
    result := ec::add(E, P, Q);
    lesson::check(sum_ = result);
    [result]
end_proc:

/// explain::ec::mul(E, k, P)
explain::ec::mul := proc(E, k, P)
    local Q, result;
begin
    P := ec::mul(E, 1, P);
    if not testtype(k, Type::PosInt) or k > (if nops(E) = 3 then 4096 else 16 end_if) or
        P = infinity then
        return(FAIL)
    end_if;
    lesson::say(0, "Doubling and adding for $?*P$, with $P = ?$ on ?", k, P, lesson::curve(E));
    Q := lesson::multiple(E, k, P, 2);
    result := ec::mul(E, k, P);
    lesson::check(testtype(Q, DOM_INT) or Q = result);
    [result]
end_proc:

/// lesson::walk(E, primes, shows)
// Multiplies [1, 1] by the primes in turn, until an inversion fails.
lesson::walk := proc(E, primes, shows)
    local P, r, level;
begin
    [P, level] := [[1, 1], if shows then 2 else -9 end_if];
    for r in primes do
        P := if level > 0 then lesson::chord(E, P, P, level)
            else lesson::multiple(E, r, P, level) end_if;
        if shows and testtype(P, DOM_INT) then
            lesson::say(2, "That was on the way to ? times the last point", r) end_if;
        if testtype(P, DOM_INT) or P = infinity then break end_if;
        if shows and level < 0 then lesson::say(2, "Times ? gives $?$", r, P) end_if;
        level := -abs(level)
    end_for;
    P
end_proc:

/// explain::ecm(n, ...)
// Of the curves through [1, 1] it shows the first that finds the same factor as ecm.
explain::ecm := proc(n)
    local result, B, C, powers, primes, a, E;
begin
    if args(0) > 1 or not testtype(n, Type::PosInt) or n < 35 or n > 10^9 or igcd(n, 6) > 1 or
        isprime(n) or
       numlib::ispower(n) <> FALSE then
        return(FAIL)
    end_if;
    [result, B, C] := [ecm(n), if n < 10^4 then 3 elif n < 10^6 then 7
        else 13 end_if, floor(sqrt(n))];
    powers := map(select([$ 2..B], isprime), r -> [r, lesson::exponent(r, C + 2*sqrt(C) + 1)]);
    primes := map(powers, pair -> pair[1] $ pair[2]);
    for a from 1 to 400 do
        E := [a, -a, n];
        if igcd(4*a^3 + 27*a^2, n) = 1 and lesson::walk(E, primes, FALSE) = result then break end_if
    end_for;
    if a > 400 then return(FAIL) end_if;
    lesson::say(0, "Lenstra's algorithm on $N = ?$", n);
    lesson::say(1, "1. For the primes up to $B = ?$ and a factor up to $C = ?$, take $k = ?$", B, C,
                Factored([1].map(powers, op)));
    lesson::say(1, "2. Multiply $P = [1, 1]$ by one prime of k after another, on ?",
        lesson::curve(E));
    lesson::walk(E, primes, TRUE);
    lesson::say(1, "So $?$ divides N: on the curve over that divisor alone, the point has ".
        "reached infinity", result);
    if a > 1 then lesson::say(1, "The curve is a lucky choice: none with a smaller coefficient ".
        "of x gives this factor") end_if;
    [result]
end_proc:

/// lesson::exponent(r, bound)
// The greatest e with r^e <= bound.
lesson::exponent := proc(r, bound)
    local e;
begin
    e := 0;
    while r^(e + 1) <= bound do e := e + 1 end_while;
    e
end_proc:

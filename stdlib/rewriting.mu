//// Expanding and normal forms

/// partfrac(f [, x])
/// The rational function f as a polynomial in x and partial fractions, whose denominators are powers
/// of the irreducible factors of its own. Other names are parameters.
/// >> partfrac((x^3 + 1)/(x^2 - 4), x)
/// x + 9/(4*(x - 2)) + 7/(4*(x + 2))
/// .at_index = INDEX_AS_NAME
partfrac := proc(f : Type::Arithmetical, x : Type::Union(DOM_IDENT, "_index"))
    local exact, above, below, whole, factors, i;
begin
    if args(0) = 1 then
        if nops(indets(f)) > 1 then error("partfrac: name the variable, as in partfrac(f, x)") end_if;
        if indets(f) = {} then return(f) end_if;
        x := op(indets(f))
    end_if;
    exact := partfrac::exact(f, x);
    [above, below] := [numer(normal(exact)), denom(normal(exact))];
    if poly(above, [x]) = FAIL or poly(below, [x]) = FAIL then
        error("partfrac: ".expr2text(f)." is not a rational function of ".expr2text(x))
    end_if;
    whole := collect(divide(above, below, [x], Quo), x, partfrac::tidy);
    factors := [op(factor(below))];
    whole := _plus(whole, partfrac::at(above, below, factors[i], factors[i + 1], x) $ i = 2..nops(factors) step 2);
    whole := partfrac::checked(whole, f);
    if whole = FAIL then procname(f, x) else whole end_if
end_proc:

/// partfrac::at(above, below, g, e, x)
partfrac::at := proc(above, below, g, e, x)
    local bezout, part, digit, total;
begin
    if not has(g, x) then return(0) end_if;
    g := expand(g*sign(lcoeff(lcoeff(g, [x]))));
    bezout := [gcdex(divide(below, g^e, [x], Quo), g^e, x)];
    if has(bezout[1], x) then error("partfrac: cannot separate the factors of the denominator") end_if;
    // The fraction part/g^e has the poles of above/below at g. Write part in base g.
    part := divide(above*bezout[2]/bezout[1], g^e, [x], Rem);
    total := 0;
    for e from e downto 1 do
        [part, digit] := [divide(part, g, [x])];
        total := total + partfrac::over(normal(digit), g^e)
    end_for;
    total
end_proc:

/// partfrac::over(digit, power)
partfrac::over := proc(digit, power)
    local factors, i;
begin
    // One product of all the factors, so that no number is distributed over a sum on the way.
    factors := [op(factor(denom(digit)))];
    _mult(content(numer(digit))/factors[1], primpart(numer(digit)), 1/power,
          factors[i]^(-factors[i + 1]) $ i = 2..nops(factors) step 2)
end_proc:

/// partfrac::tidy(c)
partfrac::tidy := c -> partfrac::over(normal(c), 1):

//// Polynomials

/// nthterm(f, [vars,] n)
/// The n-th term of f in lexicographic order, without its coefficient; or FAIL.
/// >> nthterm(3*x^2*y + 5*x, 2)
/// x
nthterm := () -> nthterm::pick(FALSE, args()):

/// nthmonomial(f, [vars,] n)
/// That term with its coefficient.
/// >> nthmonomial(3*x^2*y + 5*x, 2)
/// 5*x
nthmonomial := () -> nthterm::pick(TRUE, args()):

/// lterm(f [, vars])
/// The leading term, without its coefficient.
/// >> lterm(3*x^2*y + 5*x)
/// x^2*y
lterm := f -> if iszero(f) then f else nthterm(args(), 1) end_if:

/// lmonomial(f [, vars])
/// The leading term, with its coefficient.
/// >> lmonomial(poly(3*x^2*y + 5*x))
/// poly(3*x^2*y, [x, y])
lmonomial := f -> if iszero(f) then f else nthmonomial(args(), 1) end_if:

/// nthterm::pick(whole, f, ...)
nthterm::pick := proc(whole, f)
    local n, p, terms;
begin
    n := args(args(0));
    if not testtype(n, Type::PosInt) then error("the number of a term must be a positive integer") end_if;
    p := nthterm::poly(args(2..args(0) - 1));
    if p = FAIL or n > nterms(p) then return(FAIL) end_if;
    terms := poly2list(p);
    p := poly([[if whole then terms[n][1] else 1 end_if, terms[n][2]]], op(p, 2..3));
    if domtype(f) = DOM_POLY then p else expr(p) end_if
end_proc:

/// nthterm::poly(f [, vars])
nthterm::poly := f -> if args(0) = 1 and indets(f) = {} then poly(f, [hold(x)]) else poly(args()) end_if:

/// degreevec(f [, vars])
/// The list of the exponents of the leading term.
/// >> degreevec(3*x^2*y + 5*x)
/// [2, 1]
degreevec := proc()
    local p, x;
begin
    p := nthterm::poly(args());
    if p = FAIL then FAIL else [degree(lterm(p), x) $ x in op(p, 2)] end_if
end_proc:

/// ldegree(f [, x])
/// The lowest total degree of a term, or the lowest degree in x.
/// >> ldegree(x^3*y + x*y^2), ldegree(x^3*y + x*y^2, y)
/// 3, 1
ldegree := proc(f, x)
    local p, term;
begin
    p := if args(0) = 1 then nthterm::poly(f) else poly(f, if domtype(x) = DOM_LIST then x else [x] end_if) end_if;
    if p = FAIL then return(FAIL) end_if;
    if iszero(p) then 0 else min(_plus(op(term[2])) $ term in poly2list(p)) end_if
end_proc:

/// multcoeffs(f, c)
/// f with each coefficient multiplied by c.
/// >> multcoeffs(x*y + 2*x, 3)
/// 3*x*y + 6*x
multcoeffs := (f, c) -> mapcoeffs(f, _mult, c):

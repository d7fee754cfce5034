//// Numbers

/// random([range])
/// With no argument, the next number below 999999999989 of MuPAD's generator, whose state is SEED.
/// With a range a..b, or n for 0..n - 1, a procedure that draws integers from it.
/// >> die := random(1..6): random(), die(), die()
/// 427419669081, 3, 4
random := proc(range)
    local least, width;
begin
    if args(0) = 0 then
        return((SEED := SEED*427419669081 mod 999999999989))
    end_if;
    if testtype(range, Type::Integer) then range := 0..range - 1 end_if;
    if not (type(range) = "_range" and testtype([op(range)], Type::ListOf(DOM_INT))
            and lhs(range) <= rhs(range)) then
        error("random: the argument must be a positive integer or a range of integers, not "
              .expr2text(args(1)))
    end_if;
    [least, width] := [lhs(range), rhs(range) - lhs(range) + 1];
    () -> least + random::below(width)
end_proc:

/// random::below(width)
random::below := proc(width)
    local drawn, reach;
begin
    [drawn, reach] := [random(), 999999999989];
    // A range that is wider than one draw takes one more than it needs, to even out the residues.
    while width > 999999999989 and reach < width*999999999989 do
        [drawn, reach] := [drawn*999999999989 + random(), reach*999999999989]
    end_while;
    drawn mod width
end_proc:

/// iszero(e)
/// Whether e is the zero of its kind: a number, a poly, an element of a domain or a matrix. An
/// expression is not simplified first.
/// >> iszero(0.0), iszero(poly(7*x, IntMod(7))), iszero((x + 1)^2 - x^2 - 2*x - 1)
/// TRUE, TRUE, FALSE
iszero := proc(e)
begin
    if domtype(e) = DOM_POLY then
        bool(nterms(e) = 0)
    elif domtype(e) = Dom::Matrix then
        _and(op(map([op(e)], iszero)))
    elif domtype(e) = Factored or domtype(domtype(e)) = DOM_DOMAIN then
        iszero(expr(e))
    else
        bool(e in {0, 0.0} or domtype(e) = DOM_COMPLEX and abs(e) = 0.0)
    end_if
end_proc:

/// frac(a)
/// a - floor(a).
/// >> frac(-7/3)
/// 2/3
frac := a -> a - floor(a):

/// Re(z)
/// The real part of a number, or of a sum of multiples of real constants.
/// >> Re((1 + I)*(2 + sqrt(2)*I))
/// 2 - sqrt(2)
Re := proc(z)
    local parts;
begin
    parts := Re::parts(z);
    if parts = FAIL then procname(z) else parts[1] end_if
end_proc:

/// Im(z)
/// The imaginary part, likewise.
/// >> Im(3 - 4*I), Im(x)
/// -4, Im(x)
Im := proc(z)
    local parts;
begin
    parts := Re::parts(z);
    if parts = FAIL then procname(z) else parts[2] end_if
end_proc:

/// Re::parts(z)
Re::parts := proc(z : Type::Arithmetical)
    local total, term, number;
begin
    if domtype(z) = DOM_COMPLEX then return([op(z)]) end_if;
    total := [0, 0];
    z := expand(z);
    for term in if type(z) = "_plus" then [op(z)] else [z] end_if do
        number := if type(term) = "_mult" then op(term, nops(term)) else term end_if;
        if domtype(number) <> DOM_COMPLEX then number := 1 end_if;
        if not sign(term/number) in {-1, 0, 1, -1.0, 0.0, 1.0} then return(FAIL) end_if;
        total := total + term/number*if number = 1 then [1, 0] else [op(number)] end_if
    end_for;
    total
end_proc:

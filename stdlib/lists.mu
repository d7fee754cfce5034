//// Lists, sets and tables

/// zip(A, B, f [, default])
/// The list of f(A[i], B[i]). It is as long as the shorter list, or with a default to fill the gaps,
/// as the longer. Two matrices of one size give a matrix.
/// >> zip([1, 2, 3], [10, 20], _plus), zip([1, 2, 3], [10, 20], _plus, 0)
/// [11, 22], [11, 22, 3]
zip := proc(A, B, f, default)
    local i;
begin
    if {domtype(A), domtype(B)} = {Dom::Matrix} then
        if [nrows(A), ncols(A)] <> [nrows(B), ncols(B)] then error("zip: the matrices differ in size") end_if;
        return(matrix(nrows(A), ncols(A), zip([op(A)], [op(B)], f)))
    elif {domtype(A), domtype(B)} <> {DOM_LIST} then
        error("zip: the first two arguments must be lists, or matrices")
    end_if;
    if args(0) = 4 then
        [A, B] := [A.[default $ nops(B) - nops(A)], B.[default $ nops(A) - nops(B)]]
    end_if;
    [f(A[i], B[i]) $ i = 1..min(nops(A), nops(B))]
end_proc:

/// revert(e)
/// A list, a string or the coefficients of a poly, backwards; the inverse function of a series.
/// >> revert([1, 2, 3]), revert("abc")
/// [3, 2, 1], "cba"
revert := proc(e)
    local i;
begin
    if domtype(e) = DOM_LIST then
        [e[-i] $ i = 1..nops(e)]
    elif domtype(e) = DOM_POLY and nops(op(e, 2)) = 1 then
        poly([[i[1], degree(e) - i[2]] $ i in poly2list(e)], op(e, 2..3))
    elif domtype(e) = Series::Puiseux then
        revert::series(e, op(e, nops(e)))
    elif domtype(e) <> DOM_STRING then
        error("revert: the argument must be a list, a string, a series or a poly in one variable")
    elif length(e) < 2 then
        e
    else
        i := length(e) div 2;
        revert(e[i + 1..-1]).revert(e[1..i])
    end_if
end_proc:

/// revert::series(s, rest)
revert::series := proc(s, rest)
    local x, n, k;
begin
    x := op(indets(rest), 1);
    n := 1;
    while coeff(s, n) <> FAIL do n := n + 1 end_while;
    if n = 1 or rest <> O(x^n) or poly(expr(s), [x]) = FAIL or coeff(s, 0) <> 0 or
        iszero(simplify(coeff(s, 1)))
    then
        error("revert: the series must be a*x + ... + O(x^n) at 0, in whole powers and with a <> 0")
    end_if;
    // Lagrange's inversion formula.
    _plus(coeff((x/s)^k, k - 1)*x^k/k $ k = 1..n - 1) + rest
end_proc:

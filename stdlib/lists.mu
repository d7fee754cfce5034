//// Lists, sets and tables

/// zip(A, B, f [, default])
/// The list of f(A[i], B[i]). It is as long as the shorter list, or with a default to fill the gaps,
/// as the longer.
/// >> zip([1, 2, 3], [10, 20], _plus), zip([1, 2, 3], [10, 20], _plus, 0)
/// [11, 22], [11, 22, 3]
zip := proc(A : DOM_LIST, B : DOM_LIST, f, default)
    local i;
begin
    if args(0) = 4 then
        [A, B] := [A.[default $ nops(B) - nops(A)], B.[default $ nops(A) - nops(B)]]
    end_if;
    [f(A[i], B[i]) $ i = 1..min(nops(A), nops(B))]
end_proc:

/// revert(e)
/// A list or a string, backwards.
/// >> revert([1, 2, 3]), revert("abc")
/// [3, 2, 1], "cba"
revert := proc(e : Type::Union(DOM_LIST, DOM_STRING))
    local i;
begin
    if domtype(e) = DOM_LIST then
        [e[-i] $ i = 1..nops(e)]
    elif length(e) < 2 then
        e
    else
        i := length(e) div 2;
        revert(e[i + 1..-1]).revert(e[1..i])
    end_if
end_proc:

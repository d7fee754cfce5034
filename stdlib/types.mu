//// Operands and types

/// coerce(e, T)
/// e as a DOM_LIST, DOM_SET, DOM_STRING, DOM_FLOAT or DOM_EXPR, or FAIL if that makes no sense.
/// >> coerce({2, 1}, DOM_LIST), coerce(1/4, DOM_FLOAT)
/// [1, 2], 0.25
coerce := proc(e, T)
    local i, j;
begin
    if domtype(e) = T then
        e
    elif T in {DOM_LIST, DOM_SET} and domtype(e) in {DOM_LIST, DOM_SET, DOM_TABLE, Factored} then
        if T = DOM_LIST then [op(e)] else {op(e)} end_if
    elif T = DOM_LIST and domtype(e) = Dom::Matrix then
        [[e[i, j] $ j = 1..ncols(e)] $ i = 1..nrows(e)]
    elif T = DOM_STRING then
        expr2text(e)
    elif T = DOM_FLOAT and testtype(e, Type::Arithmetical) and domtype(float(e)) = T then
        float(e)
    elif T = DOM_EXPR and domtype(e) in {Factored, DOM_POLY} then
        expr(e)
    else
        FAIL
    end_if
end_proc:

/// lhs(e)
/// The left side of an equation, an inequality or a range.
/// >> lhs(x = 1)
/// x
lhs := proc(e : Type::Union("_equal", "_unequal", "_less", "_leequal", "_range"))
begin
    op(e, 1)
end_proc:

/// rhs(e)
/// Its right side.
/// >> rhs(1..n)
/// n
rhs := proc(e : Type::Union("_equal", "_unequal", "_less", "_leequal", "_range"))
begin
    op(e, 2)
end_proc:

/// testtype::property(e, T)
testtype::property := proc(e, T)
    local whole, real, member;
begin
    whole := bool(domtype(e) = DOM_INT);
    real := bool(domtype(e) in {DOM_INT, DOM_RAT, DOM_FLOAT});
    bool(case if type(T) = "function" then op(T, 0) else T end_if
        of Type::AnyType do TRUE; break
        of Dom::Integer do
        of Type::Integer do whole; break
        of Type::PosInt do bool(whole and e > 0); break
        of Type::NonNegInt do bool(whole and e >= 0); break
        of Type::NegInt do bool(whole and e < 0); break
        of Type::Even do bool(whole and e mod 2 = 0); break
        of Type::Odd do bool(whole and e mod 2 = 1); break
        of Type::Prime do bool(whole and isprime(e)); break
        of Dom::Rational do
        of Type::Rational do whole or domtype(e) = DOM_RAT; break
        of Type::Real do real; break
        of Type::Positive do bool(real and e > 0); break
        of Type::NonNegative do bool(real and e >= 0); break
        of Type::Negative do bool(real and e < 0); break
        of Type::Numeric do real or domtype(e) = DOM_COMPLEX; break
        of Type::Boolean do domtype(e) = DOM_BOOL; break
        of Type::Equation do type(e) = "_equal"; break
        of Type::Arithmetical do
            real or domtype(e) in {DOM_COMPLEX, DOM_IDENT, DOM_EXPR} and not type(e) in
                {"_equal", "_unequal", "_less", "_leequal", "_in", "_range", "_and", "_or", "_xor", "_not"};
            break
        of Type::PolyExpr do
            testtype(e, Type::Arithmetical) and
                poly(e, if domtype(op(T, 1)) = DOM_LIST then op(T, 1) else [op(T, 1)] end_if) <> FAIL;
            break
        of Type::ListOf do domtype(e) = DOM_LIST and testtype::all(e, op(T, 1)); break
        of Type::SetOf do domtype(e) = DOM_SET and testtype::all(e, op(T, 1)); break
        of Type::Union do _or(testtype(e, member) $ member in T); break
        otherwise error("testtype: ".expr2text(T)." is not a type")
    end_case)
end_proc:

/// testtype::all(e, T)
testtype::all := (e, T) -> _and(op(map([op(e)], testtype, T))):

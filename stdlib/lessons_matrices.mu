//// Worked examples for explain

/// lesson::isrational(e)
// Whether it is made of names and rational numbers by sums, products and small whole powers.
lesson::isrational := proc(e) begin
    case type(e)
        of "_plus" do
        of "_mult" do return(_and(op(map([op(e)], lesson::isrational))))
        of "_power" do return(lesson::isrational(op(e, 1)) and contains({$ -20..20}, op(e, 2)))
    end_case;
    testtype(e, Type::Rational) or (testtype(e, DOM_IDENT) and indets(e) = {e})
end_proc:

/// lesson::rows(A)
// The rows of a small matrix whose entries are rational in names; or FAIL.
lesson::rows := proc(A)
    local rows, i, j;
begin
    if domtype(A) <> domtype(matrix([[1]])) or max(linalg::nrows(A), linalg::ncols(A)) > 8 then
        return(FAIL) end_if;
    rows := [[A[i, j] $ j = 1..linalg::ncols(A)] $ i = 1..linalg::nrows(A)];
    if _and(op(map(map(rows, op), lesson::isrational))) and matrix(rows) = A then
        map(rows, map, normal) else FAIL end_if
end_proc:

/// lesson::eliminate(rows, reduces)
// Gives the rows in echelon form, reduced or not, and the sign of the exchanges.
lesson::eliminate := proc(rows, reduces)
    local r, c, i, total, m;
begin
    [r, total] := [1, 1];
    for c from 1 to nops(rows[1]) do
        i := r;
        while i <= nops(rows) and rows[i][c] = 0 do i := i + 1 end_while;
        if i > nops(rows) then next end_if;
        lesson::say(1, "Column ? has the pivot $?$?", c, rows[i][c],
                    if indets(rows[i][c]) = {} then "" else ", which is taken not to be 0" end_if);
        if i > r then
            [rows[r], rows[i], total] := [rows[i], rows[r], -total];
            lesson::say(2, "Exchange rows ? and ?", r, i)
        end_if;
        if reduces and rows[r][c] <> 1 then
            rows[r] := map(rows[r]/rows[r][c], normal);
            lesson::say(2, "Row ?, divided by the pivot, is $?$", r, rows[r])
        end_if;
        for i from if reduces then 1 else r + 1 end_if to nops(rows) do
            m := normal(rows[i][c]/rows[r][c]);
            if i = r or m = 0 then next end_if;
            lesson::say(2, "Row ?: $? - #*? = ?$",
                i, rows[i], m, rows[r], (rows[i] := map(rows[i] - m*rows[r], normal)))
        end_for;
        r := r + 1
    end_for;
    lesson::say(1, "That gives $?$", matrix(rows));
    [rows, total]
end_proc:

/// explain::det(A)
explain::det := proc(A)
    local rows, result, total, i;
begin
    rows := lesson::rows(A);
    if rows = FAIL then return(FAIL) end_if;
    result := det(A);
    lesson::say(0, "Gaussian elimination on $?$. Subtracting a multiple of a row keeps the ".
        "determinant, and an exchange changes its sign", A);
    [rows, total] := lesson::eliminate(rows, FALSE);
    lesson::check(normal(total*_mult(rows[i][i] $ i = 1..nops(rows)) - result) = 0);
    lesson::say(1, _concat("The sign times the diagonal is $?",
        "*#" $ nops(rows), " = ?$"), total, rows[i][i] $ i = 1..nops(rows), result);
    [result]
end_proc:

/// explain::gaussJordan(A, ...)
explain::gaussJordan := proc(A)
    local rows;
begin
    rows := lesson::rows(A);
    if rows = FAIL then return(FAIL) end_if;
    lesson::say(0, "Gauss-Jordan elimination on $?$", A);
    rows := lesson::eliminate(rows, TRUE)[1];
    lesson::check(iszero(map(matrix(rows) - gaussJordan(A), normal)));
    [gaussJordan(args())]
end_proc:

/// lesson::dot(u, v)
lesson::dot := (u, v) -> _plus(op(zip(u, v, _mult))):

/// lesson::orthogonal(b)
// The vectors of Gram and Schmidt.
lesson::orthogonal := proc(b)
    local i, j;
begin
    for i from 2 to nops(b) do
        for j from 1 to i - 1 do b[i] := b[i] - lesson::dot(b[i], b[j])/lesson::dot(b[j],
            b[j])*b[j] end_for
    end_for;
    b
end_proc:

/// lesson::reduce(b, i, c)
// Subtracts from row i the nearest multiples of the rows before it.
lesson::reduce := proc(b, i, c)
    local j, mu;
begin
    for j from i - 1 downto 1 do
        mu := lesson::dot(b[i], c[j])/lesson::dot(c[j], c[j]);
        if abs(mu) > 1/2 then
            lesson::say(1, "Row ? has the coefficient $?$ on row ?, so it becomes ".
                "$? - #*? = ?$", i, mu, j, b[i], round(mu), b[j], b[i] - round(mu)*b[j]);
            b[i] := b[i] - round(mu)*b[j]
        end_if
    end_for;
    b
end_proc:

/// explain::lll(B)
explain::lll := proc(B)
    local b, c, i, mu, old, new, result;
begin
    b := if testtype(B, DOM_LIST) then B else lesson::rows(B) end_if;
    if b = FAIL or b = [] or not lesson::all(b, DOM_LIST) or nops(b) > 4 or
        nops({op(map(b, nops))}) > 1 or b[1] = [] or
       not lesson::all(map(b, op), DOM_INT) or max(op(map(map(b, op), abs))) > 10^6 or
           linalg::rank(matrix(b)) < nops(b) then
        return(FAIL)
    end_if;
    [result, i] := [lll(B), 2];
    lesson::say(0, "LLL on the rows of $?$, with $delta = 99/100$", matrix(b));
    while i <= nops(b) do
        c := lesson::orthogonal(b);
        b := lesson::reduce(b, i, c);
        old := lesson::dot(c[i - 1], c[i - 1]);
        mu := lesson::dot(b[i], c[i - 1])/old;
        new := lesson::dot(c[i], c[i]);
        if new < (99/100 - mu^2)*old then
            lesson::say(1, "Lovasz's test on the orthogonal parts of rows ? and ? fails, ".
                "$? < (delta - (?)^2)*#$: exchange them", i - 1, i, new, mu, old);
            [b[i - 1], b[i], i] := [b[i], b[i - 1], max(i - 1, 2)]
        else
            lesson::say(1, "Lovasz's test on the orthogonal parts of rows ? and ? holds, ".
                "$? >= (delta - (?)^2)*#$", i - 1, i, new, mu, old);
            i := i + 1
        end_if
    end_while;
    lesson::say(1, "The basis $?$ is reduced", matrix(b));
    if matrix(b) <> matrix(result) then
        lesson::say(1, "A lattice has several reduced bases, and lll gives another")
    end_if;
    [result]
end_proc:

// One row of fp.sh. Inputs are monic, and are drawn from the constant term up. A residue is a
// number in base 999999999989, whose digits are random(), one for each 32 bits of the prime or part
// of them; an element of an extension is its residues, from the constant term up.
task := ARGV[2]:
[SEED, p, n, count] := map([ARGV[1], ARGV[3], ARGV[4], ARGV[5]], text2expr):
tail := [text2expr(ARGV[i]) $ i = 6..nops(ARGV)]:
K := IntMod(p):
if tail <> [] then
    K := Dom::GaloisField(p, nops(tail), expr(poly(append(tail, 1), [u])))
end_if:

residue := proc() local c, rest; begin
    [c, rest] := [0, p];
    while rest > 0 do [c, rest] := [c*999999999989 + random(), rest div 2^32] end_while;
    c mod p
end_proc:
element := () -> if tail = [] then residue() else _plus(residue()*u^i $ i = 0..nops(tail) - 1) end:
draw := n -> poly([element() $ i = 1..n, 1], [x], K):

// The digest sums the values at 2 of products and gcds, and the squared degrees of factors.
digest := 0:
seconds := 0:
timed := proc(operation, inputs) local start, results; begin
    start := rtime();
    results := map(inputs, operation);
    seconds := seconds + (rtime() - start)/1000;
    results
end_proc:

case task
of "mul" do
    [f, g] := [draw(n), draw(n)];
    for k from 1 to count do digest := (digest + timed(h -> h*g, [f])[1](2)) mod p end_for;
    break
of "gcd" do
    pair := proc() local d; begin
        d := draw(3*n div 10);
        [d*draw(n - degree(d)), d*draw(n - degree(d))]
    end_proc;
    for g in timed(P -> gcd(P[1], P[2]), [pair() $ k = 1..count]) do
        digest := (digest + g(2)) mod p
    end_for;
    break
of "factor" do
    for F in timed(factor, [draw(n) $ k = 1..count]) do
        digest := digest + _plus(degree(g)^2 $ g in Factored::factors(F))
    end_for
end_case:
print(Unquoted, expr2text(float(seconds))." ".expr2text(digest)):

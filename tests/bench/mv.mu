// Takes the task, the modulus or 0, the number of variables, and a file that sets `inputs`.
modulus := text2expr(ARGV[2]):
variables := [text2expr("x".expr2text(i)) $ i = 1..text2expr(ARGV[3])]:
read(ARGV[4]):
ring := if modulus = 0 then null() else IntMod(modulus) end_if:
polys := map(inputs, s -> poly(text2expr(s), variables, ring)):
delete inputs:

pairs := proc(f, L) local i; begin [f(L[2*i - 1], L[2*i]) $ i = 1..nops(L)/2] end_proc:
start := rtime():
results := case ARGV[1]
    of "mul" do pairs(_mult, polys); break
    of "gcd" do pairs(gcd, polys); break
    of "resultant" do pairs((f, g) -> resultant(f, g, x1), polys); break
    otherwise map(polys, factor)
end_case:
elapsed := rtime() - start:

if ARGV[1] = "factor" then results := map(results, F -> op(Factored::factors(F))) end_if:
square := f -> (f($ if ARGV[1] = "resultant" then 3 else 2 end_if..nops(variables) + 1) mod 32003)^2:
terms := _plus(op(map(results, nterms))):
digest := _plus(op(map(results, square))) mod 32003:
print(Unquoted, expr2text(float(elapsed/1000))." ".expr2text(terms)." ".expr2text(digest))

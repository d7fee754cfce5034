// One row of zx.sh. The arguments are the seed, the task, an expression for the list of inputs, and
// a file to which the inputs are written for the peers: a line for each, with the number of its
// coefficients and then those, from the constant one. The task `factor` may name a method instead.
SEED := text2expr(ARGV[1]):
task := ARGV[2]:
draw := (n, bits) -> poly([random(-2^bits..2^bits)() $ i = 1..n, random(1..2^bits)()], [x]):
inputs := map(eval(text2expr(ARGV[3])), poly, [x]):
line := f -> _concat(expr2text(degree(f) + 1), " ".expr2text(coeff(f, i)) $ i = 0..degree(f)):
fprint(Unquoted, ARGV[4], line(f)."\n" $ f in inputs):

case task
of "resultant" do operation := () -> resultant(op(inputs)); break
of "factor" do operation := () -> map(inputs, factor); break
otherwise operation := () -> map(inputs, f -> factor(f, Method = text2expr(task)))
end_case:

// Short work is repeated for a fifth of a second.
[start, runs] := [rtime(), 0]:
repeat
    result := operation();
    runs := runs + 1
until rtime() - start >= 200 end_repeat:
seconds := float((rtime() - start)/1000/runs):

// The digest sums the values at 2 of the distinct factors.
if task <> "resultant" then
    result := _plus((g(2) $ g in Factored::factors(F)) $ F in result)
end_if:
print(Unquoted, expr2text(seconds)." ".expr2text(result mod 1000003)):

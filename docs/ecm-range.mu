// Runs one range of ECM's curves:  cinq ecm-range.mu N B1 CURVES SIGMA
// It prints a factor of N, or else ends with status 1. See integers.md, "More than one machine".
if nops(ARGV) <> 4 then error("usage: cinq ecm-range.mu N B1 CURVES SIGMA") end_if:
[n, b1, curves, first] := map(ARGV, text2expr):
f := ecm(eval(n), B1 = eval(b1), Curves = eval(curves), Sigma = eval(first)):
if f = FAIL then error("no factor") end_if:
f;

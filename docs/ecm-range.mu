// Runs one range of ECM's curves:  cinq ecm-range.mu N B1 CURVES SIGMA [search]
// It prints a factor of N, or else ends with status 1. With `search`, status 0 means just that the
// whole range ran and had no factor. See integers.md, "More than one machine".
search := bool(nops(ARGV) = 5 and ARGV[5] = "search"):
if nops(ARGV) <> 4 and not search then
  error("usage: cinq ecm-range.mu N B1 CURVES SIGMA [search]")
end_if:
[n, b1, curves, first] := map(ARGV[1..4], text2expr):
f := ecm(eval(n), B1 = eval(b1), Curves = eval(curves), Sigma = eval(first)):
if f <> FAIL then print(f) end_if:
if search and f <> FAIL then error("a factor is found, so the search ends") end_if:
if not search and f = FAIL then error("no factor") end_if:

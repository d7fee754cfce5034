#!/usr/bin/env cinq
// 100% <b>text</b> & \input{x} $5_#^~ é α “q” 中

/* Not shown.

// Nor this. */
// # A section } </h2>
f := proc(n) begin
    // Inside a statement.

    n + 1
end_proc:
f(1); // After a statement.
// Between statements.
print(NoNL, "</pre><script>"): print(Unquoted, " \\end{document}  %"):
"<i>$\\bye", `a<b`;

expand((x + y)^14)/expand((x - 2*y)^13 + 1);
150!, sqrt(expand((x + 1)^20 + 1)), [$ 1..60];
matrix([[1/2, x[1]], [-alpha1, binomial(n, k)]]), matrix([[10^30 + i $ i = 1..6]]);
sum(1/(k^3 + 2), k = 1..n), piecewise([n = 0, abs(x)], [Otherwise, 1.5e30]), {n!, gamma(x)};
explain(igcd(12, 18));
plot(x^2, x = -1..1);

// Exercise: What is f(41)?
// Answer: f(41)
// Hint: Add one.
// Solution: It is 41 + 1.
f(2)

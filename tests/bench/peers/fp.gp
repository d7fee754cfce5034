\\ The gcd and factor rows of ../fp.sh, in GP.
residue(p) = {
    my(c = 0, rest = p);
    while(rest > 0, seed = seed*427419669081 % 999999999989; c = c*999999999989 + seed; rest >>= 32);
    c % p;
}

draw(p, n, u) = {
    my(element = () -> if(u, sum(i = 0, u.f - 1, residue(p)*u^i), Mod(residue(p), p)));
    Polrev(concat(vector(n, i, element()), [if(u, u^0, Mod(1, p))]));
}

bench(start, task, numbers) = {
    my([p, n, count] = numbers[1..3], u = 0, inputs, results, time, digest);
    seed = start;
    if(#numbers > 3, u = ffgen(Mod(1, p)*Polrev(concat(numbers[4..#numbers], [1]), 't)));
    if(task == "gcd",
        inputs = vector(count, k,
            my(d = draw(p, 3*n\10, u), rest = n - poldegree(d));
            [d*draw(p, rest, u), d*draw(p, rest, u)]),
        inputs = vector(count, k, draw(p, n, u)));
    time = getwalltime();
    results = apply(if(task == "gcd", P -> gcd(P[1], P[2]), factormod), inputs);
    time = getwalltime() - time;
    digest = if(task == "gcd",
        lift(vecsum([subst(g, x, 2)/pollead(g) | g <- results])),
        vecsum([norml2(apply(poldegree, F[, 1])) | F <- results]));
    printf("%.3f %d\n", time/1000., digest);
}

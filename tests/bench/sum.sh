# shellcheck shell=sh
# Zeilberger's algorithm on powers of binomial(n, k), beside Maxima's. The digest is the order, and
# the ratio of the first coefficient to the last at n = 1 and x = 2.

# Takes the name, the term, and the seconds that Maxima may have.
sum_row() {
    row "sum-$1" || return 0
    measure cinq ./cinq --threads 1 -e "t := rtime(): a := zeilberger($2, k, n)[1]:
        print(Unquoted, expr2text(float((rtime() - t)/1000)).\" \".expr2text(nops(a) - 1).\" \".
              expr2text(subs(a[1]/a[nops(a)], n = 1, x = 2)))"
    cat >"$WORK/sum.mac" <<END
load(zeilberger)\$ MAX_ORD: 10\$ t: elapsed_real_time()\$
a: Zeilberger($2, k, n)[1][2]\$ t: elapsed_real_time() - t\$
printf(true, "~%~,3f ~a ~a~%", t, length(a) - 1, string(subst([n = 1, x = 2], first(a)/last(a))))\$
quit()\$
END
    PATIENCE=$3 measure Maxima maxima --very-quiet --batch-string="batchload(\"$WORK/sum.mac\")\$"
    end_row
}

sum_row binomial6 'binomial(n, k)^6' 20
sum_row binomial8 'binomial(n, k)^8' 70
sum_row binomial10 'binomial(n, k)^10' 45
sum_row parameter 'binomial(n, k)^5*x^k' 70

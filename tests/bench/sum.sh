# shellcheck shell=sh
# Zeilberger's algorithm on powers of binomial(n, k), beside Maxima's. The digest is the order, and
# the ratio of the first coefficient to the last at n = 1.

# Takes the power, and the seconds that Maxima may have.
sum_row() {
    row "sum-binomial$1" || return 0
    measure cinq ./cinq --threads 1 -e "t := rtime(): a := zeilberger(binomial(n, k)^$1, k, n)[1]:
        print(Unquoted, expr2text(float((rtime() - t)/1000)).\" \".expr2text(nops(a) - 1).\" \".
              expr2text(subs(a[1]/a[nops(a)], n = 1)))"
    cat >"$WORK/sum.mac" <<END
load(zeilberger)\$ MAX_ORD: $1\$ t: elapsed_real_time()\$
a: Zeilberger(binomial(n, k)^$1, k, n)[1][2]\$ t: elapsed_real_time() - t\$
printf(true, "~%~,3f ~a ~a~%", t, length(a) - 1, string(subst(1, n, first(a)/last(a))))\$
quit()\$
END
    PATIENCE=$2 measure Maxima maxima --very-quiet --batch-string="batchload(\"$WORK/sum.mac\")\$"
    end_row
}

sum_row 6 20
sum_row 8 70
sum_row 10 45

# shellcheck shell=sh
# Ordinary work at a size and at ten times that. Its peer is itself: the ratio is the growth.

grow_measure() {
    measure "$1" ./cinq -e "N := $2: t := rtime(): $3: t := rtime() - t:
        print(Unquoted, expr2text(float(max(t, 1)/1000)).\" done\")"
}

# Takes the row, the smaller N and the work.
grow_row() {
    row "$1" || return 0
    grow_measure cinq "${2}0" "$3"
    grow_measure cinq/10 "$2" "$3"
    end_row
}

grow_row grow-append 100000 'T[1] := []: for i from 1 to N do T[1] := append(T[1], i) end_for'
grow_row grow-set 20000 'S := {}: for i from 1 to N do S := S union {i} end_for'
grow_row grow-string 100000 's := "": for i from 1 to N do s := s."xy" end_for'
grow_row grow-substring 50000 's := _concat("ü" $ N): for i from 1 to N do substring(s, i, 1) end_for'
grow_row grow-sum 5000 's := 0: for i from 1 to N do s := s + x^i end_for'
grow_row grow-product 5000 'p := 1: for i from 1 to N do p := p*(x + i) end_for'
grow_row grow-subs 10000 'subs(_plus(a.i $ i = 1..N), [a.i = i $ i = 1..N])'
grow_row grow-expand 5000 'expand((y - 1)*_plus(a.i $ i = 1..N))'
grow_row grow-collect 5000 'collect(_plus(a.i*y^(i mod 7) $ i = 1..N), y)'
grow_row grow-normal 5000 'normal(_plus(a.i/y $ i = 1..N))'
grow_row grow-simplify 2000 'simplify(_plus(cos(a.i) $ i = 1..N))'
grow_row grow-max 10000 'max(a.i $ i = 1..N)'
grow_row grow-shared 2000 'e := x: for i from 1 to N do e := g(e, e) end_for: has(subs(e, x = y), z)'

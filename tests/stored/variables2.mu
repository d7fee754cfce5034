// cinq variables, format 2
F := Factored([1, 2, 3, 3, 2, 5, 1]):
T := table([(1, 2) = a]):
a := 5:
b := a + 1:
f := _procedure(proc(n) option remember; begin 2*n end_proc, f, [0 = 7]):
g := _procedure(proc() local n; begin n := args(1); t -> t + n end_proc(2), g, []):
gamma := 4:
h := hold(1 + 1):
p := poly(x^2 + 1, [x]):
v := [_float("3.14159265358979323851", 64), "a\n"]:
w := gamma(y):
x := 3:

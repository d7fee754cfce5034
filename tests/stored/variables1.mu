// cinq variables, format 1
a := 5:
x := 3:
b := 6:
p := poly(x^2 + 1, [x]):
v := [3.14159265358979323851280895940618620443274267017841339111328125, "a\n"]:
h := hold(1 + 1):
f := proc(n) option remember; begin 2*n end_proc:
f(0) := 7:
g := proc() local n; begin n := 2; t -> t + n end_proc():
T := table((1, 2) = 5):
F := Factored([1, 2, 3, 3, 2, 5, 1]):
w := gamma(y):
gamma := 4:

\\ PARI's side of zx.mu.
bench(task, file) =
{
  my(lines = select(s -> #s > 0, readstr(file)), inputs, result, runs = 0, start);
  inputs = apply(s -> Polrev(apply(eval, strsplit(s, " ")[^1])), lines);
  start = getwalltime();
  until(getwalltime() - start >= 200,
    result = if(task == "resultant", polresultant(inputs[1], inputs[2]), apply(factor, inputs));
    runs++);
  start = (getwalltime() - start)/1000./runs;
  if(task != "resultant", result = vecsum(apply(F -> vecsum(subst(F[,1], 'x, 2)), result)));
  printf("%.6f %d\n", start, result % 1000003);
}

\\ PARI's exact linear algebra. peers.py describes the protocol.

load(path) = {
  my(lines = readstr(path));
  matconcat(vectorv(#lines - 1, row, eval(Str("[", strjoin(strsplit(lines[row + 1], " "), ","), "]"))));
}

\\ The clock counts milliseconds, so quick calls are timed in batches.
measure(work) = {
  my(budget = 1000 * eval(getenv("BUDGET")), spent = 0, batch = 1, value);
  print("ready");
  until(spent >= budget,
    my(start = getwalltime(), elapsed);
    for(i = 1, batch, value = work());
    elapsed = getwalltime() - start;
    if(elapsed < 20, batch *= 2, spent += elapsed; printf("%.9f\n", elapsed / batch / 1000)));
  print("value");
  value;
}

\\ PARI's Hermite form is by columns and from the last row, so this turns it into ours.
flip(a) = vecextract(a, "-1..1", "-1..1")~;

end_in_ones(a) = matconcat([x / select(y -> y, Vecrev(x))[1] | x <- Vec(a)]);

show(value) = {
  if(type(value) == "t_POL", value = Mat(Vecrev(value)));
  value = Mat(value);
  for(row = 1, #value~, for(col = 1, #value, print(value[row, col])));
}

{
  my(job = getenv("JOB"), a = load(getenv("MATRIX")), b = if(job == "solve", load(getenv("RHS"))));
  my(calls = Map([
    "det", (() -> matdet(a));
    "inverse", (() -> a^-1);
    "adjugate", (() -> matadjoint(a));
    "solve", (() -> matsolve(a, b));
    "rank", (() -> matrank(a));
    "nullspace", (() -> end_in_ones(matker(a))~);
    "smith", (() -> Vecrev(matsnf(a)));
    "hermite", (() -> flip(mathnf(flip(a))));
    "charpoly", (() -> charpoly(a))]));
  show(measure(mapget(calls, job)));
}
quit

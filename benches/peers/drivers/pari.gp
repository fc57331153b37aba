\\ PARI's side of the protocol described in ../driver.py. GP reads no binary files, so each request
\\ comes as a call of one of these functions, and `load` is given the entries.

load(q, entries) = prime_field = q; data = entries * Mod(1, q); print("ok");

spaced(f) = strjoin(Vecrev(lift(f)), " ");

\\ Each row is a polynomial, constant term first.
run_factormod() = vector(#data[, 1], i, factormod(Polrev(data[i, ]), prime_field));
answer_factormod(lists) =
{
  my(copies = List());
  foreach(lists, list, for(i = 1, #list[, 1], for(k = 1, list[i, 2], listput(copies, list[i, 1]))));
  strjoin(apply(spaced, Vec(copies)), ";");
}

\\ The flag 2 asks for the base change too.
run_matfrobenius() = matfrobenius(data, 2);
\\ The invariant factors. A block has ones below its diagonal, and its coefficients in its last column.
answer_matfrobenius(pair) =
{
  my(form = pair[1], n = #form, first = 1, factors = List());
  for(last = 1, n,
    if(last == n || form[last + 1, last] == 0,
      listput(factors, Mod(1, prime_field) * (x^(last - first + 1) - Polrev(form[first..last, last])));
      first = last + 1));
  strjoin(apply(spaced, Vec(factors)), ";");
}

time(routine, count) =
{
  my(run = eval(Str("run_", routine)), start = getwalltime());
  for(i = 1, count, result = run());
  print(getwalltime() - start, "e-3");
}

answer(routine) = print(eval(Str("answer_", routine))(result));

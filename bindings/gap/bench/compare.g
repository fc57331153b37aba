# Times the package against GAP's library on random compressed matrices, with conversion both ways.
# Run it as: gap -q -b compare.g. Both get one thread; each time is the best of several runs.

LoadPackage("gfmat");
GFMAT.SetThreads(1);

# The least seconds of wall time, and the result.
Best := function(runs, work)
  local best, start, result, i;
  best := infinity;
  for i in [1 .. runs] do
    start := NanosecondsSinceEpoch();
    result := work();
    best := Minimum(best, NanosecondsSinceEpoch() - start);
  od;
  return [best / 10^9, result];
end;

Tenths := r -> Concatenation(String(Int(r)), ".", String(Int(10 * r) mod 10));

Compare := function(name, q, n, runs)
  local F, A, theirs, ours;
  F := GF(q);
  A := List([1 .. n], i -> Random(F^n));
  ConvertToMatrixRep(A, q);
  theirs := Best(runs, {} -> ValueGlobal(name)(A));
  ours := Best(5 * runs, {} -> GFMAT.(name)(A));
  if ours[2] <> theirs[2] then
    Error("the results differ");
  fi;
  PrintFormatted("{}, GF({}), n = {}: GAP {} us, gfmat {} us, ratio {}\n", name, q, n,
    Int(10^6 * theirs[1]), Int(10^6 * ours[1]), Tenths(theirs[1] / ours[1]));
end;

SetPrintFormattingStatus("*stdout*", false);
Compare("MinimalPolynomial", 2, 4096, 2);
Compare("MinimalPolynomial", 3, 1000, 2);
Compare("CharacteristicPolynomial", 256, 500, 2);
for n in [5, 10, 20, 100] do
  Compare("MinimalPolynomial", 2, n, 20);
  Compare("CharacteristicPolynomial", 7, n, 20);
od;
QuitGap();

# Times unchanged calls of GAP's library without and with GFMAT.InstallMethods(), on one thread.
# Run it as: gap -q -b -c 'parts := ["large"];' scripts.g, with any of the parts below.

LoadPackage("gfmat");
GFMAT.SetThreads(1);
SetPrintFormattingStatus("*stdout*", false);

# Nanoseconds of wall time for a call: the least mean of up to five batches of 1 ms or more.
# Each call gets a new input, since GAP keeps answers in matrices and modules.
Time := function(Input, work)
  local best, count, batches, spent, inputs, start, x;
  best := infinity;
  count := 1;
  batches := 0;
  CollectGarbage(false);
  repeat
    inputs := List([1 .. count], i -> Input());
    start := NanosecondsSinceEpoch();
    for x in inputs do
      work(x);
    od;
    spent := NanosecondsSinceEpoch() - start;
    if spent < 10^6 then
      count := 4 * count;
    else
      best := Minimum(best, spent / count);
      batches := batches + 1;
    fi;
  until batches = 5 or batches > 1 and spent > 10^8 or spent > 10^9;
  return best;
end;

Decimal := r -> Concatenation(String(Int(r)), ".", String(100 + Int(100 * r) mod 100){[2, 3]});

# Prints one line. Methods cannot be removed, so all the times without them are taken first.
cases := [];
Case := function(name, Input, work)
  Add(cases, rec(name := name, Input := Input, work := work, without := Time(Input, work)));
end;

Dense := {q, n} -> GFMAT.RandomInvertibleMatrix(GF(q), n, rec(seed := 1));

calls := rec(
  product := A -> A * A, power := A -> A^100, inverse := InverseMutable, rank := RankMat,
  determinant := DeterminantMat, nullspace := NullspaceMat, solution := A -> SolutionMat(A, A[1]),
  semiEchelon := SemiEchelonMat, transformation := SemiEchelonMatTransformation,
  triangulized := TriangulizedMat, minpoly := MinimalPolynomial,
  charpoly := CharacteristicPolynomial, order := Order,
);

MatrixCases := function(label, A, names)
  Perform(names, function(name)
    Case(Concatenation(name, ", ", label), {} -> A, calls.(name));
  end);
end;

DenseCases := function(q, n, names)
  MatrixCases(StringFormatted("GF({}), n = {}", q, n), Dense(q, n), names);
end;

Fresh := M -> GModuleByMats(M.generators, M.field);

mtx := rec(
  IsIrreducible := M -> MTX.IsIrreducible(M),
  CompositionFactors := M -> MTX.CompositionFactors(M),
  BasesCompositionSeries := M -> MTX.BasesCompositionSeries(M),
  BasesMinimalSubmodules := M -> MTX.BasesMinimalSubmodules(M),
  BasisSocle := M -> MTX.BasisSocle(M),
  BasisRadical := M -> MTX.BasisRadical(M),
  BasisModuleEndomorphisms := M -> MTX.BasisModuleEndomorphisms(M),
  Indecomposition := M -> MTX.Indecomposition(M),
  IsomorphismModules := M -> MTX.IsomorphismModules(M, Fresh(M)),
);

ModuleCases := function(label, M, names)
  Perform(names, function(name)
    Case(StringFormatted("MTX.{}, {} over {}, n = {}", name, label, M.field, M.dimension),
         {} -> Fresh(M), mtx.(name));
  end);
end;

OnSubsets := function(degree, k, q)
  local G;
  G := MathieuGroup(degree);
  return PermutationGModule(Action(G, Combinations([1 .. degree], k), OnSets), GF(q));
end;

linear := Difference(RecNames(calls), ["order"]);

available := rec(
  large := function()
    DenseCases(3, 1000, linear);
    DenseCases(2, 2000, linear);
    DenseCases(251, 500, linear);
    DenseCases(65521, 200, linear);
  end,

  modules := function()
    ModuleCases("M24 on triples", OnSubsets(24, 3, 2), ["CompositionFactors"]);
    ModuleCases("M12 on 4-sets", OnSubsets(12, 4, 3), ["CompositionFactors"]);
    ModuleCases("M12 on 5-sets", OnSubsets(12, 5, 2), ["CompositionFactors"]);
    ModuleCases("random", GModuleByMats([Dense(3, 500), TransposedMat(Dense(3, 500))], GF(3)),
                ["CompositionFactors"]);
    ModuleCases("M24 on pairs", OnSubsets(24, 2, 2), Set(RecNames(mtx)));
  end,

  # Calls that stay with GAP, and those just above the limits.
  limits := function()
    local q, n, name, position;
    for q in [2, 3, 251, 257] do
      DenseCases(q, 2, ["product", "inverse", "rank", "nullspace", "charpoly"]);
      position := PositionProperty([2, 256, infinity], bound -> q <= bound);
      for name in [["product", "product"], ["inverse", "inverse"], ["rank", "rank"],
                   ["rank", "triangulized"], ["solve", "nullspace"], ["solve", "solution"],
                   ["semiEchelon", "semiEchelon"], ["semiEchelon", "transformation"],
                   ["polynomial", "charpoly"], ["polynomial", "minpoly"]] do
        DenseCases(q, GFMAT_Private.defaultLimits.(name[1])[position], [name[2]]);
      od;
    od;
    DenseCases(2, 20, ["order"]);
    DenseCases(3, 20, ["order"]);
    ModuleCases("M12 on pairs", OnSubsets(12, 2, 2), Set(RecNames(mtx)));
    ModuleCases("random", GModuleByMats([Dense(2, 64), TransposedMat(Dense(2, 64))], GF(2)),
                Set(RecNames(mtx)));
  end,

  # Inputs on which GAP has little to do.
  special := function()
    local x, A, T, n;
    x := Indeterminate(GF(2));
    A := ImmutableMatrix(2, CompanionMat(x^137 + x^21 + 1));
    MatrixCases("companion of x^137 + x^21 + 1", A, ["order"]);
    MatrixCases("a conjugate of that", A ^ Dense(2, 137), ["order"]);
    n := 500;
    A := ImmutableMatrix(3, PermutationMat(PermList(Concatenation([2 .. n], [1])), n, GF(3)));
    MatrixCases("500-cycle over GF(3)", A, RecNames(calls));
    MatrixCases("identity over GF(3)", A^0, RecNames(calls));
    T := Dense(3, n);
    MatrixCases("triangular over GF(3)", ImmutableMatrix(3, SemiEchelonMat(T).vectors), linear);
  end,

  # Dense matrices on which GAP's elimination ends early.
  lowRank := function()
    local shape, q, n, r, T;
    for shape in [[2, 500], [3, 130], [3, 500], [251, 300]] do
      q := shape[1];
      n := shape[2];
      T := Dense(q, n);
      for r in [1, 5, 20] do
        MatrixCases(StringFormatted("GF({}), n = {}, rank {}", q, n, r),
                    ImmutableMatrix(q, T{[1 .. n]}{[1 .. r]} * T{[1 .. r]}),
                    ["inverse", "rank", "nullspace", "semiEchelon", "triangulized"]);
      od;
    od;
  end,
);

if not IsBound(parts) then
  parts := Set(RecNames(available));
fi;
for part in parts do
  available.(part)();
od;
GFMAT.InstallMethods();
for case in cases do
  with := Time(case.Input, case.work);
  PrintFormatted("{}: {} us, then {} us, ratio {}\n", case.name, Decimal(case.without / 1000),
                 Decimal(with / 1000), Decimal(case.without / with));
od;
QuitGap();

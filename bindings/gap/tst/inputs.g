# Inputs for the tests, and their comparison with GAP's library.

GFMAT_Test := rec();

GFMAT_Test.Plain := mat -> List(mat, row -> List([1 .. Length(row)], j -> row[j]));

# A matrix with repeated and singular blocks, in a random basis.
GFMAT_Test.Derogatory := function(F, n)
  local block, mat;
  block := RandomMat(n, n, F);
  mat := DirectSumMat(block, block, [[0, 1], [0, 0]] * One(F), RandomMat(n + 1, n + 1, F));
  return GFMAT_Test.Plain(mat ^ RandomInvertibleMat(Length(mat), F));
end;

# A matrix over GF(q) in each representation that GAP has for it.
GFMAT_Test.Representations := function(mat, q)
  local all, Compressed, r, mixed;
  all := [GFMAT_Test.Plain(mat), Immutable(GFMAT_Test.Plain(mat))];
  Compressed := r -> List(GFMAT_Test.Plain(mat), row -> CopyToVectorRep(row, r));
  for r in Filtered([q, q^2, q^3], r -> r <= 256) do
    mixed := Compressed(r);
    mixed[1] := all[1][1];
    Append(all, [mixed, Compressed(r), Compressed(r)]);
    ConvertToMatrixRepNC(Last(all), r);
  od;
  if q^2 <= 65536 then
    # The same elements, stored as elements of a larger field.
    Add(all, List(all[1], row -> List(row, x -> x * Z(q^2) / Z(q^2))));
  fi;
  return all;
end;

GFMAT_Test.Conjugates := function(T, A, B)
  return RankMat(T) = Length(A) and T * A = B * T;
end;

# The names of the functions that differ from the library on <given>, which equals <A> over <F>.
GFMAT_Test.Faults := function(F, given, A)
  local charpoly, minpoly, null, frobenius, jordan, B, results;
  charpoly := CharacteristicPolynomial(F, F, A);
  minpoly := MinimalPolynomial(F, A);
  null := GFMAT.Nullspace(F, given);
  frobenius := GFMAT.FrobeniusForm(F, given);
  jordan := [GFMAT.JordanForm(F, given), GFMAT.GeneralizedJordanForm(F, given)];
  B := TransposedMat(A);
  results := rec(
    Product := GFMAT.Product(F, given, B) = A * B,
    Power := GFMAT.Power(F, given, 5) = A^5,
    Rank := GFMAT.Rank(F, given) = RankMat(A),
    Echelon := GFMAT.Echelon(F, given) = Filtered(TriangulizedMat(A), row -> not IsZero(row)),
    Nullspace := TriangulizedMat(null) = TriangulizedNullspaceMat(A),
    Solve := GFMAT.Solve(F, given, B * A) * A = B * A and GFMAT.Solve(F, given, A^0) = fail,
    CharacteristicPolynomial := GFMAT.CharacteristicPolynomial(F, given) = charpoly,
    MinimalPolynomial := GFMAT.MinimalPolynomial(F, given) = minpoly,
    InvariantFactors := GFMAT.InvariantFactors(F, given) = frobenius.invariantFactors
      and Last(frobenius.invariantFactors) = minpoly
      and Product(frobenius.invariantFactors) = charpoly,
    FrobeniusForm := GFMAT_Test.Conjugates(frobenius.transform, A, frobenius.form)
      and frobenius.form = TransposedMat(
        CallFuncList(DirectSumMat, List(frobenius.invariantFactors, CompanionMat))),
    JordanForm := ForAll(jordan, J -> GFMAT_Test.Conjugates(J.transform, A, J.form)
      and J.elementaryDivisors = GFMAT.ElementaryDivisors(F, given)
      and Product(J.elementaryDivisors, pair -> pair[1]^pair[2]) = charpoly),
    Conjugator := GFMAT_Test.Conjugates(GFMAT.Conjugator(F, given, B), A, B),
    IsSimilar := GFMAT.IsSimilar(F, given, B) and not GFMAT.IsSimilar(F, given, A^2),
    Unchanged := given = A,
  );
  return Filtered(RecNames(results), name -> not results.(name));
end;

# Compares over GF(q) and its extension of the given degree, in every representation.
GFMAT_Test.Compare := function(q, degree, n)
  local A, F;
  A := GFMAT_Test.Derogatory(GF(q), n);
  F := GF(q^degree);
  return Union(List(GFMAT_Test.Representations(A, q), mat -> GFMAT_Test.Faults(F, mat, A)));
end;

GFMAT_Test.CompareInvertible := function(q, n)
  local A;
  A := GFMAT_Test.Plain(RandomInvertibleMat(n, GF(q)));
  return ForAll(GFMAT_Test.Representations(A, q), mat -> GFMAT.Inverse(mat) = A^-1
    and GFMAT.Determinant(mat) = DeterminantMat(A) and GFMAT.Order(mat) = Order(A)
    and GFMAT.ProjectiveOrder(mat) = ProjectiveOrder(A)
    and GFMAT.Power(mat, -1 - 2^70 * Order(A)) = A^-1);
end;

# Whether two lists of [module, multiplicity] agree, by GAP's own MeatAxe.
GFMAT_Test.SameFactors := function(ours, theirs)
  return Length(ours) = Length(theirs) and ForAll(ours, f -> MTX.IsIrreducible(f[1]))
    and ForAll(theirs, g -> ForAny(ours, f -> f[2] = g[2] and MTX.IsEquivalent(f[1], g[1])));
end;

# x^139 + x + 1363 is primitive. (52301^139 - 1) / 52300 is the product of 1266847 and another prime,
# and is too long for our elliptic curves. GAP cannot prove that prime, so its table is given it.
GFMAT_Test.HardOrder := function()
  local x;
  AddSet(Primes2, (52301^139 - 1) / 52300 / 1266847);
  x := Indeterminate(GF(52301), 1);
  return CompanionMat(x^139 + x + 1363);
end;

# Prints something unless the call is an error whose message has these words.
GFMAT_Test.Fails := function(func, args, words)
  local message, before, outcome;
  message := "";
  before := ERROR_OUTPUT;
  MakeReadWriteGlobal("ERROR_OUTPUT");
  ERROR_OUTPUT := OutputTextString(message, true);
  SetPrintFormattingStatus(ERROR_OUTPUT, false);
  outcome := CALL_WITH_CATCH(func, args);
  ERROR_OUTPUT := before;
  MakeReadOnlyGlobal("ERROR_OUTPUT");
  if outcome[1] or PositionSublist(message, words) = fail then
    Print("unexpected: ", outcome, " ", message, "\n");
  fi;
end;

# An object with its representation and mutability, down to the rows of its matrices.
GFMAT_Test.Described := function(x)
  if IsRecord(x) then
    return List(Set(RecNames(x)), name -> [name, GFMAT_Test.Described(x.(name))]);
  elif IsList(x) and not IsEmpty(x) and IsList(x[1]) then
    return [IsPlistRep(x), IsMutable(x), List(x, GFMAT_Test.Described)];
  elif IsList(x) and not IsEmpty(x) and IsFFE(x[1]) then
    return [IsPlistRep(x), IsMutable(x), List([1 .. Length(x)], j -> x[j])];
  fi;
  return x;
end;

# Counts the jobs that a function starts.
GFMAT_Test.Runs := function(work)
  local Run, runs;
  Run := GFMAT_Private.Run;
  runs := 0;
  GFMAT_Private.Run := function(args...)
    runs := runs + 1;
    return CallFuncList(Run, args);
  end;
  CallFuncListWrap(work, []);
  GFMAT_Private.Run := Run;
  return runs;
end;

# Square matrices of full and of lower rank, and one that is not square, in all representations.
GFMAT_Test.Operands := function(q, n)
  local F, low, all;
  F := GF(q);
  low := RandomMat(n, n - 3, F) * RandomMat(n - 3, n, F);
  low[2] := Z(q) * low[1];
  all := Concatenation(List([RandomInvertibleMat(n, F), low, low{[1 .. n]}{[2 .. n]}],
    mat -> GFMAT_Test.Representations(mat, q)));
  # Where only some rows are compressed, the representation of GAP's results depends on the pivots.
  all := Filtered(all, mat -> IsPlistRep(mat[1]) = IsPlistRep(mat[2]));
  return Concatenation(all, List(all, Immutable));
end;

GFMAT_Test.operations := rec(
  product := A -> List(TransposedMat(A), ShallowCopy) * A,
  rank := RankMat,
  nullspace := NullspaceMat,
  triangulizedNullspace := TriangulizedNullspaceMat,
  semiEchelon := SemiEchelonMat,
  transformation := SemiEchelonMatTransformation,
  triangulized := TriangulizedMat,
  base := BaseMat,
  inPlace := function(A)
    if not IsMutable(A) then
      A := List(A, ShallowCopy);
    fi;
    TriangulizeMat(A);
    return A;
  end,
  solution := A -> SolutionMat(A, A[3] + A[5]),
  otherSolution := A -> SolutionMat(A, One(A[1][1]) + 0 * A[1]),
);

GFMAT_Test.squareOperations := rec(
  square := A -> A * A,
  power := A -> A^5,
  inverse := Inverse,
  inverseMutable := InverseMutable,
  inverseSame := InverseSameMutability,
  determinant := DeterminantMat,
);

# The operations that give another answer with the methods than without, or that do not use them.
GFMAT_Test.Differences := function(A)
  local faults, tables, table, name, before, after;
  faults := [];
  tables := [GFMAT_Test.operations];
  if Length(A) = Length(A[1]) then
    Add(tables, GFMAT_Test.squareOperations);
  fi;
  for table in tables do
    for name in RecNames(table) do
      before := GFMAT_Test.Described(table.(name)(StructuralCopy(A)));
      GFMAT.InstallMethods(2);
      if GFMAT_Test.Runs(function() after := table.(name)(StructuralCopy(A)); end) = 0
         or GFMAT_Test.Described(after) <> before then
        Add(faults, name);
      fi;
      GFMAT.UninstallMethods();
    od;
  od;
  return faults;
end;

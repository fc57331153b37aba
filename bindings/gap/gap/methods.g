# The package behind the operations of GAP's library on matrices. Each answer equals the library's,
# in the same representation and with the same mutability. src/gates.c has judged the size.

# The order of a field that holds a matrix, or `fail` if the package leaves it to the library.
GFMAT_Private.FieldSize := function(mat)
  local F;
  if not (IsFFECollColl(mat) and IsRectangularTable(mat) and IsList(mat[1])) then
    return fail;
  fi;
  F := DefaultFieldOfMatrix(mat);
  if not GFMAT_Private.IsSupported(F) then
    return fail;
  fi;
  return Size(F);
end;

# The same for an elimination. On a matrix of very low rank GAP ends before the package has read it,
# so limits that leave sparse matrices to GAP do the same if a few rows span little.
GFMAT_Private.SizeToEliminate := function(limits, mat)
  local rows;
  if limits[4] > 0 and IsFFECollColl(mat) then
    rows := List([1 .. 8], i -> ShallowCopy(mat[QuoInt(i * Length(mat), 8)]));
    if not IsRectangularTable(rows) or RankMatDestructive(rows) <= 4 then
      return fail;
    fi;
  fi;
  return GFMAT_Private.FieldSize(mat);
end;

GFMAT_Private.CommonSize := function(q, r)
  local p;
  if q = r then
    return q;
  elif q = fail or r = fail or Gcd(q, r) = 1 then
    return fail;
  fi;
  p := SmallestRootInt(q);
  q := p ^ Lcm(LogInt(q, p), LogInt(r, p));
  if q >= 2^64 then
    return fail;
  fi;
  return q;
end;

# The shapes of src/job.h: 0 for plain rows, 1 for a plain list of compressed rows, and 2 for a
# compressed matrix.
GFMAT_Private.Shape := function(mat)
  if not IsPlistRep(mat) then
    return 2;
  elif not IsPlistRep(mat[1]) then
    return 1;
  fi;
  return 0;
end;

# The shape of the results of an operation that works on a copy, and of one that works in place.
GFMAT_Private.CopyShape := mat -> Maximum(GFMAT_Private.Shape(mat), 1);
GFMAT_Private.RowShape := mat -> Minimum(GFMAT_Private.Shape(mat), 1);

# A job on the matrix <a> and any further arguments. If <a> must be invertible and is not, `fail`.
GFMAT_Private.On := function(job, q, shape, a, further...)
  Add(further, ["a", ["matrix", a]]);
  return GFMAT_Private.Run(job, q, further, rec(shape := shape, orFail := true));
end;

# In GAP 4.12, MakeImmutable on a compressed matrix need not reach every row.
GFMAT_Private.Freeze := function(mat)
  Perform(mat, MakeImmutable);
  return MakeImmutable(mat);
end;

# The result is mutable if an operand is, and likewise for its rows.
GFMAT_Private.WithMutability := function(result, a, b)
  if not (IsMutable(a) or IsMutable(b)) then
    GFMAT_Private.Freeze(result);
  elif not (IsMutable(a[1]) or IsMutable(b[1])) then
    Perform(result, MakeImmutable);
  fi;
  return result;
end;

# The three hooks for arithmetic return false for a call that they leave to GAP.
GFMAT_Private.ProductHook := function(a, b)
  local q, shape;
  q := GFMAT_Private.CommonSize(GFMAT_Private.FieldSize(a), GFMAT_Private.FieldSize(b));
  if q = fail or Length(a[1]) <> Length(b) then
    return false;
  fi;
  shape := Minimum(GFMAT_Private.Shape(b), GFMAT_Private.CopyShape(a));
  return GFMAT_Private.WithMutability(
    GFMAT_Private.On("mul", q, shape, a, ["b", ["matrix", b]]), a, b);
end;

GFMAT_Private.InverseHook := function(a, keepsMutability)
  local q, found;
  q := GFMAT_Private.SizeToEliminate(GFMAT_Private.limits.inverse, a);
  if q = fail or Length(a) <> Length(a[1]) then
    return false;
  fi;
  found := GFMAT_Private.On("inverse", q, GFMAT_Private.Shape(a), a);
  if found <> fail and keepsMutability then
    GFMAT_Private.WithMutability(found, a, a);
  fi;
  return found;
end;

GFMAT_Private.PowerHook := function(a, n)
  local q;
  if AbsInt(n) < 2 then
    return false;
  elif n < 0 then
    a := InverseSameMutability(a);
    if a = fail then
      return false;
    fi;
    return a ^ -n;
  fi;
  q := GFMAT_Private.FieldSize(a);
  if q = fail or Length(a) <> Length(a[1]) then
    return false;
  fi;
  return GFMAT_Private.WithMutability(GFMAT_Private.On(
    "power", q, GFMAT_Private.Shape(a), a, ["exponent", ["integer", String(n)]]), a, a);
end;

GFMAT_Private.SemiEchelon := {Shape, transform} -> function(q, mat)
  local found, result;
  found := GFMAT_Private.On("semi-echelon", q, Shape(mat), mat, ["transform", ["bool", transform]]);
  result := rec(vectors := found.basis, heads := ListWithIdenticalEntries(Length(mat[1]), 0));
  result.heads{found.pivotCols} := [1 .. Length(found.basis)];
  if transform then
    result.coeffs := found.transform;
    result.relations := [];
    if Length(found.basis) < Length(mat) then
      result.relations := GFMAT_Private.On("nullspace", q, Shape(mat), mat);
    fi;
  fi;
  return result;
end;

GFMAT_Private.Triangulize := function(q, mat)
  local rows, i;
  rows := GFMAT_Private.On("echelon", q, GFMAT_Private.RowShape(mat), mat).basis;
  for i in [Length(rows) + 1 .. Length(mat)] do
    rows[i] := ZeroMutable(mat[i]);
  od;
  for i in [1 .. Length(mat)] do
    mat[i] := rows[i];
  od;
end;

# The primes that orders have needed, beyond the library's table.
GFMAT_Private.primes := [];

# What `order` finds, or `fail` if the matrix is singular or some factor is missing. Tables come
# before any search: the package's, then GAP's. FactInt has further tables, so if it is loaded, the
# search is left to it. Otherwise the package's comes first, since it is the faster.
GFMAT_Private.OrderAtAnyCost := function(q, mat)
  local Try, found;
  Try := function(effort, primes)
    UniteSet(GFMAT_Private.primes, primes);
    return GFMAT_Private.Run("order", q, [["a", ["matrix", mat]]],
      rec(effort := effort, knownPrimes := List(GFMAT_Private.primes, String), orFail := true));
  end;
  found := Try(0, []);
  if found = fail or found.isExact then
    return found;
  elif not IsPackageLoaded("FactInt") then
    found := Try(2000, Filtered(Concatenation(Primes2, ProbablePrimes2),
                                p -> ForAny(found.cofactors, n -> n mod p = 0)));
    UniteSet(GFMAT_Private.primes, Filtered(List(found.primes, pair -> pair[1]), p -> p > 2^20));
  fi;
  if not found.isExact then
    found := Try(2000, Union(List(found.cofactors, PrimeDivisors)));
  fi;
  if not found.isExact then
    return fail;
  fi;
  return found;
end;

GFMAT_Private.OrderMethod := finish -> function(q, mat)
  local found;
  if Length(mat) = Length(mat[1]) then
    found := GFMAT_Private.OrderAtAnyCost(q, mat);
    if found <> fail then
      return finish(found);
    fi;
  fi;
  TryNextMethod();
end;

GFMAT_Private.InstallOperations := function()
  local IsCandidate, rank, limits, Install, Takes;
  IsCandidate := IsOrdinaryMatrix and IsFFECollColl;
  rank := 100;
  limits := GFMAT_Private.limits;

  # The <method> takes the order of the field and the matrix.
  Install := function(operations, filter, limits, method)
    Perform(operations, function(operation)
      InstallOtherMethod(operation, "gfmat", [filter], rank, GFMAT_GATE(limits, function(mat)
        local q, result;
        q := GFMAT_Private.SizeToEliminate(limits, mat);
        if q = fail then
          TryNextMethod();
        fi;
        result := CallFuncListWrap(method, [q, mat]);
        if Length(result) > 0 then
          return result[1];
        fi;
      end));
    end);
  end;

  Install([RankMat, RankMatDestructive], IsCandidate, limits.rank,
    {q, mat} -> GFMAT_Private.On("rank", q, 1, mat));
  Install([DeterminantMat, DeterminantMatDestructive], IsCandidate, limits.rank, function(q, mat)
    if Length(mat) <> Length(mat[1]) then
      TryNextMethod();
    fi;
    return GFMAT_Private.On("determinant", q, 1, mat);
  end);
  Install([NullspaceMat], IsCandidate, limits.solve,
    {q, mat} -> GFMAT_Private.On("nullspace", q, GFMAT_Private.CopyShape(mat), mat));
  Install([NullspaceMatDestructive], IsCandidate, limits.solve,
    {q, mat} -> GFMAT_Private.On("nullspace", q, 1, mat));
  Install([TriangulizedNullspaceMatDestructive], IsCandidate, limits.solve, function(q, mat)
    mat := GFMAT_Private.On("nullspace", q, 1, mat);
    TriangulizeMat(mat);
    return mat;
  end);
  Install([SemiEchelonMat], IsCandidate, limits.semiEchelon,
    GFMAT_Private.SemiEchelon(GFMAT_Private.CopyShape, false));
  Install([SemiEchelonMatDestructive], IsCandidate, limits.semiEchelon,
    GFMAT_Private.SemiEchelon(GFMAT_Private.RowShape, false));
  Install([SemiEchelonMatTransformation], IsCandidate, limits.semiEchelon,
    GFMAT_Private.SemiEchelon(GFMAT_Private.CopyShape, true));
  Install([SemiEchelonMatTransformationDestructive], IsCandidate, limits.semiEchelon,
    GFMAT_Private.SemiEchelon(GFMAT_Private.RowShape, true));
  Install([TriangulizeMat], IsCandidate and IsMutable, limits.rank, GFMAT_Private.Triangulize);
  Install([Order], IsCandidate, limits.order, GFMAT_Private.OrderMethod(found -> found.order));
  Install([ProjectiveOrder], IsCandidate, limits.order,
    GFMAT_Private.OrderMethod(found -> [found.projectiveOrder, found.scalar]));

  Perform([SolutionMat, SolutionMatDestructive], function(operation)
    InstallOtherMethod(operation, "gfmat", IsCollsElms, [IsCandidate, IsRowVector], rank,
      GFMAT_GATE(limits.solve, function(mat, v)
        local q;
        q := GFMAT_Private.CommonSize(GFMAT_Private.FieldSize(mat), GFMAT_Private.FieldSize([v]));
        if q = fail or Length(v) <> Length(mat[1]) then
          TryNextMethod();
        fi;
        return GFMAT_Private.RowsLike(v,
          GFMAT_Private.On("solve", q, 1, mat, ["b", ["matrix", [v]]]));
      end));
  end);

  Takes := {F, mat} -> GFMAT_Private.FieldSize(mat) <> fail and Length(mat) = Length(mat[1])
    and GFMAT_Private.IsSupported(F);

  # Every form of MinimalPolynomial comes to this one.
  InstallMethod(MinimalPolynomial, "gfmat", IsElmsCollsX, [IsField, IsCandidate, IsPosInt], rank,
    function(F, mat, indeterminate)
      if not (GFMAT_TAKES(limits.polynomial, mat) and Takes(F, mat))
         or GFMAT_Private.CommonSize(Size(F), GFMAT_Private.FieldSize(mat)) = fail then
        TryNextMethod();
      fi;
      return GFMAT.MinimalPolynomial(F, mat, indeterminate);
    end);

  # The forms of CharacteristicPolynomial come here, and the library also calls these two directly.
  Perform([[CharacteristicPolynomialMatrixNC, GFMAT.CharacteristicPolynomial],
           [MinimalPolynomialMatrixNC, GFMAT.MinimalPolynomial]],
    function(pair)
      InstallMethod(pair[1], "gfmat", IsElmsCollsX, [IsField, IsCandidate, IsPosInt], rank,
        function(F, mat, indeterminate)
          if not (GFMAT_TAKES(limits.polynomial, mat) and Takes(F, mat)
                  and IsSubset(F, DefaultFieldOfMatrix(mat))) then
            TryNextMethod();
          fi;
          return pair[2](F, mat, indeterminate);
        end);
    end);
end;

# The functions on matrices, polynomials and files.

GFMAT_Private.DefineJobs([
  ["LibraryInfo", "info", []],
  ["Inverse", "inverse", ["a"]],
  ["Power", "power", ["a", "exponent"]],
  ["Transpose", "transpose", ["a"]],
  ["Evaluate", "evaluate", ["poly", "a"]],
  ["Rank", "rank", ["a"]],
  ["Determinant", "determinant", ["a"]],
  ["Trace", "trace", ["a"]],
  ["Echelon", "echelon", ["a"], found -> found.basis],
  ["EchelonInfo", "echelon", ["a"]],
  ["Nullspace", "nullspace", ["a"]],
  ["CharacteristicPolynomial", "charpoly", ["a"]],
  ["MinimalPolynomialMonteCarlo", "minpoly-monte-carlo", ["a", "epsilon"]],
  ["Factor", "factor", ["poly"]],
  ["InvariantFactors", "invariant-factors", ["a"]],
  ["ElementaryDivisors", "elementary-divisors", ["a"]],
  ["FrobeniusForm", "frobenius", ["a"]],
  ["JordanForm", "jordan", ["a"]],
  ["GeneralizedJordanForm", "generalized-jordan", ["a"]],
  ["PrimaryDecomposition", "primary", ["a"]],
  ["HessenbergForm", "hessenberg", ["a"]],
  ["ShiftHessenbergForm", "shift-hessenberg", ["a"]],
  ["ZigzagForm", "zigzag", ["a"]],
  ["IsSimilar", "similar", ["a", "b"]],
  ["Conjugator", "conjugator", ["a", "b"]],
  ["Centralizer", "centralizer", ["a"]],
  ["CyclicVector", "cyclic-vector", ["a"], rows -> ShallowCopy(rows[1])],
  ["OrderInfo", "order", ["a"]],
]);

# The rows of a matrix, or the one row if it was made from a vector.
GFMAT_Private.RowsLike := function(given, found)
  if GFMAT_Private.IsVector(given) and found <> fail then
    return ShallowCopy(found[1]);
  fi;
  return found;
end;

GFMAT_Private.AsRows := function(rows)
  if not GFMAT_Private.IsVector(rows) then
    return rows;
  fi;
  return [List([1 .. Length(rows)], j -> rows[j])];
end;

# As in GAP, a vector on the right is a column.
GFMAT_Private.Define("Product", ["a", "b"], function(call, a, b)
  local found;
  if not GFMAT_Private.IsVector(b) then
    found := GFMAT_Private.Call(call, "mul", rec(a := GFMAT_Private.AsRows(a), b := b));
    return GFMAT_Private.RowsLike(a, found);
  fi;
  found := GFMAT_Private.Call(call, "mul",
    rec(a := GFMAT_Private.AsRows(a), b := TransposedMat(GFMAT_Private.AsRows(b))));
  return GFMAT_Private.RowsLike(a, List(found, row -> row[1]));
end);

GFMAT_Private.Define("Solve", ["a", "b"], {call, a, b} -> GFMAT_Private.RowsLike(b,
  GFMAT_Private.Call(call, "solve", rec(a := a, b := GFMAT_Private.AsRows(b)))));

# Without a seed, one comes from GAP's global random source.
GFMAT_Private.RandomMatrix := function(call, arguments)
  if not IsBound(call.options.seed) then
    call.options.seed := Random(0, 2^64 - 1);
  fi;
  return GFMAT_Private.Call(call, "random", arguments);
end;

GFMAT_Private.Define("RandomMatrix", ["rows", "cols"],
  {call, rows, cols} -> GFMAT_Private.RandomMatrix(call, rec(rows := rows, cols := cols)));

GFMAT_Private.Define("RandomInvertibleMatrix", ["rows"],
  {call, rows} -> GFMAT_Private.RandomMatrix(call, rec(rows := rows, invertible := true)));

GFMAT_Private.Define("Bench", ["rows"], function(call, rows)
  local a, Seconds;
  a := GFMAT_Private.RandomMatrix(call, rec(rows := rows));
  Seconds := function(job, arguments)
    local start;
    start := NanosecondsSinceEpoch();
    GFMAT_Private.Call(call, job, arguments);
    return Float((NanosecondsSinceEpoch() - start) / 10^9);
  end;
  return rec(product := Seconds("mul", rec(a := a, b := a)), rank := Seconds("rank", rec(a := a)),
             minpoly := Seconds("minpoly", rec(a := a)));
end);

# As in GAP's library, <F> need not hold the entries. The polynomial over <F> is then the least
# common multiple of the Galois conjugates of that over a field which holds both.
GFMAT_Private.Define("MinimalPolynomial", ["a"], function(call, mat)
  local F, steps, coefficients, f, i;
  F := call.field;
  steps := 1;
  if F <> fail and GFMAT_Private.IsSupported(F) and IsMatrix(mat) and IsFFECollColl(mat) then
    steps := DegreeOverPrimeField(DefaultFieldOfMatrix(mat));
    steps := steps / Gcd(steps, DegreeOverPrimeField(F));
    if steps > 1 then
      call.field := GF(Characteristic(F), steps * DegreeOverPrimeField(F));
    fi;
  fi;
  f := GFMAT_Private.Call(call, "minpoly", rec(a := mat));
  coefficients := CoefficientsOfUnivariatePolynomial(f);
  for i in [2 .. steps] do
    coefficients := List(coefficients, c -> c ^ Size(F));
    f := Lcm(f, GFMAT_Private.Polynomial(Size(call.field), coefficients,
                                         IndeterminateNumberOfUnivariateRationalFunction(f)));
  od;
  return f;
end);

GFMAT_Private.Exact := function(found)
  if not found.isExact then
    ErrorNoReturn("gfmat: the order needs factors that were not found; give the option ",
                  "'effort' or 'knownPrimes', or get a multiple from GFMAT.OrderInfo");
  fi;
  return found;
end;

GFMAT_Private.DefineJob("Order", "order", ["a"], found -> GFMAT_Private.Exact(found).order);

GFMAT_Private.DefineJob("ProjectiveOrder", "order", ["a"],
  found -> [GFMAT_Private.Exact(found).projectiveOrder, found.scalar]);

GFMAT_Private.Define("NormalBasis", ["degree or modulus"], function(call, extension)
  if IsInt(extension) then
    return GFMAT_Private.Call(call, "normal-basis", rec(degree := extension));
  fi;
  return GFMAT_Private.Call(call, "normal-basis", rec(modulus := extension));
end);

GFMAT_Private.CallOnFile := function(call, job, arguments)
  if IsBound(call.options.format) then
    arguments.format := call.options.format;
  fi;
  return GFMAT_Private.Call(call, job, arguments);
end;

GFMAT_Private.Define("Read", ["path"],
  {call, path} -> GFMAT_Private.CallOnFile(call, "read", rec(path := path)));

GFMAT_Private.Define("ReadObjects", ["path"],
  {call, path} -> GFMAT_Private.CallOnFile(call, "read-objects", rec(path := path)));

GFMAT_Private.Define("Write", ["path", "objects"], function(call, path, objects)
  GFMAT_Private.CallOnFile(call, "write", rec(path := path, objects := objects));
end);

GFMAT_Private.Define("Convert", ["path", "destination"], function(call, path, destination)
  GFMAT_Private.CallOnFile(call, "convert", rec(path := path, destination := destination));
end);

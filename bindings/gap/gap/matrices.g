# The functions on matrices, polynomials and files.

# These functions return what the kernel extension gives them.
Perform([["Inverse", "inverse"], ["Rank", "rank"], ["Determinant", "determinant"],
         ["Nullspace", "nullspace"], ["Echelon", "echelon"], ["OrderInfo", "order"]],
  function(names)
    GFMAT_Private.Define(names[1], "<mat>",
      {call, mat} -> GFMAT_Private.RunOnMatrices(call, names[2], mat));
  end);

Perform([["Product", "mul"], ["Solve", "solve"], ["IsSimilar", "is_similar"],
         ["Conjugator", "conjugator"]],
  function(names)
    GFMAT_Private.Define(names[1], "<a>, <b>",
      {call, a, b} -> GFMAT_Private.RunOnMatrices(call, names[2], a, b));
  end);

GFMAT_Private.Define("Power", "<mat>, <n>", function(call, mat, n)
  if not IsInt(n) then
    ErrorNoReturn("gfmat: <n> must be an integer");
  fi;
  return GFMAT_Private.Run(call, "power", [GFMAT_Private.Matrices(call, [mat]), String(n)]);
end);

GFMAT_Private.Define("CharacteristicPolynomial", "<mat>", function(call, mat)
  return GFMAT_Private.Polynomial(call, GFMAT_Private.RunOnMatrices(call, "charpoly", mat));
end);

# As in GAP's library, <F> need not hold the entries. The polynomial over <F> is then the least
# common multiple of the Galois conjugates of that over a field which holds both.
GFMAT_Private.Define("MinimalPolynomial", "<mat>", function(call, mat)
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
  coefficients := GFMAT_Private.RunOnMatrices(call, "minpoly", mat);
  f := GFMAT_Private.Polynomial(call, coefficients);
  for i in [2 .. steps] do
    coefficients := List(coefficients, c -> c ^ Size(F));
    f := Lcm(f, GFMAT_Private.Polynomial(call, coefficients));
  od;
  return f;
end);

GFMAT_Private.Define("Factor", "<poly>", function(call, poly)
  local coefficients;
  if not (IsUnivariatePolynomial(poly) and IsFFE(ZeroCoefficientRatFun(poly))) then
    ErrorNoReturn("gfmat: <poly> must be a polynomial in one variable over a finite field");
  fi;
  coefficients := CoefficientsOfUnivariatePolynomial(poly);
  if call.field = fail then
    call.field := DefaultField(Concatenation([ZeroCoefficientRatFun(poly)], coefficients));
  fi;
  call.options.indeterminate := IndeterminateNumberOfUnivariateRationalFunction(poly);
  return GFMAT_Private.Powers(call, GFMAT_Private.Run(call, "factor", coefficients));
end);

GFMAT_Private.Define("InvariantFactors", "<mat>", function(call, mat)
  return List(GFMAT_Private.RunOnMatrices(call, "invariant_factors", mat),
              pair -> GFMAT_Private.Polynomial(call, pair[1]));
end);

GFMAT_Private.Define("ElementaryDivisors", "<mat>", function(call, mat)
  return GFMAT_Private.Powers(call, GFMAT_Private.RunOnMatrices(call, "elementary_divisors", mat));
end);

GFMAT_Private.Define("FrobeniusForm", "<mat>", function(call, mat)
  local found;
  found := GFMAT_Private.RunOnMatrices(call, "frobenius_form", mat);
  return rec(form := found.form, transform := found.transform,
    invariantFactors := List(found.blocks, pair -> GFMAT_Private.Polynomial(call, pair[1])));
end);

Perform([["JordanForm", "jordan_form"], ["GeneralizedJordanForm", "generalized_jordan_form"]],
  function(names)
    GFMAT_Private.Define(names[1], "<mat>", function(call, mat)
      local found;
      found := GFMAT_Private.RunOnMatrices(call, names[2], mat);
      return rec(form := found.form, transform := found.transform,
        elementaryDivisors := GFMAT_Private.Powers(call, found.blocks));
    end);
  end);

GFMAT_Private.ExactOrder := function(call, mat)
  local found;
  found := GFMAT_Private.RunOnMatrices(call, "order", mat);
  if not found.isExact then
    ErrorNoReturn("gfmat: the order needs factors that were not found; give the option ",
                  "'effort' or 'knownPrimes', or get a multiple from GFMAT.OrderInfo");
  fi;
  return found;
end;

GFMAT_Private.Define("Order", "<mat>", {call, mat} -> GFMAT_Private.ExactOrder(call, mat).order);

GFMAT_Private.Define("ProjectiveOrder", "<mat>", function(call, mat)
  local found;
  found := GFMAT_Private.ExactOrder(call, mat);
  return [found.projectiveOrder, found.scalar];
end);

GFMAT_Private.Path := function(path)
  if not IsString(path) then
    ErrorNoReturn("gfmat: <path> must be a string");
  fi;
  return CopyToStringRep(UserHomeExpand(path));
end;

GFMAT_Private.Define("Read", "<path>", function(call, path)
  return GFMAT_Private.Run(call, "read_file", [GFMAT_Private.Path(path), call.options.format]);
end);

GFMAT_Private.Define("Write", "<path>, <mats>", function(call, path, mats)
  if not IsDenseList(mats) or IsFFECollColl(mats) then
    mats := [mats];
  fi;
  mats := GFMAT_Private.Matrices(call, mats);
  GFMAT_Private.Run(call, "write_file", [GFMAT_Private.Path(path), call.options.format, mats]);
end);

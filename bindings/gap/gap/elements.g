# What the kernel extension calls. It has tables for the elements of fields up to 2^16, and comes
# here for those of larger fields, and for whatever it does not recognise.

GFMAT_Private.Compress := ConvertToMatrixRepNC;

GFMAT_Private.Polynomial := function(q, coefficients, indeterminate)
  if q <= 256 then
    ConvertToVectorRepNC(coefficients, q);
  fi;
  return UnivariatePolynomialByCoefficients(
    ElementsFamily(FamilyObj(GF(q))), coefficients, indeterminate);
end;

# GModuleByMats refuses matrices without rows.
GFMAT_Private.Module := function(q, generators, dimension)
  if dimension = 0 then
    return rec(isMTXModule := true, IsOverFiniteField := true, field := GF(q), dimension := 0,
               generators := Immutable(generators));
  fi;
  return GModuleByMats(generators, dimension, GF(q));
end;

# A record for GF(q) with its basis 1, Z(q), Z(q)^2, ..., in which the digits of a label are the
# coefficients. The latest record is kept.
GFMAT_Private.Basis := function(q)
  if not IsBound(GFMAT_Private.latest) or GFMAT_Private.latest.q <> q then
    GFMAT_Private.latest := rec(q := q, field := GF(q), p := SmallestRootInt(q));
    GFMAT_Private.latest.one := One(GFMAT_Private.latest.field);
    if q <> GFMAT_Private.latest.p then
      GFMAT_Private.latest.basis := CanonicalBasis(GFMAT_Private.latest.field);
    fi;
  fi;
  return GFMAT_Private.latest;
end;

GFMAT_Private.Label := function(q, x)
  local known, digits;
  known := GFMAT_Private.Basis(q);
  if not (IsFFE(x) and Characteristic(x) = known.p and x in known.field) then
    ErrorNoReturn("gfmat: ", x, " is not an element of ", known.field);
  elif q = known.p then
    return IntFFE(x);
  fi;
  # Coefficients is far slower on an element that GAP stores in a subfield. So it is applied to
  # x + Z(q), which GAP stores in GF(q), and Z(q) is subtracted from the digits.
  digits := List(Coefficients(known.basis, x + known.basis[2]), IntFFE);
  digits[2] := (digits[2] - 1) mod known.p;
  return ValuePol(digits, known.p);
end;

GFMAT_Private.Element := function(q, label)
  local known, digits;
  known := GFMAT_Private.Basis(q);
  if label < known.p then
    return label * known.one;
  fi;
  digits := CoefficientsQadic(label, known.p);
  return Sum([1 .. Length(digits)], i -> digits[i] * known.basis[i]);
end;

# What the kernel extension calls. It has tables for the elements of fields up to 2^16, and comes
# here for those of larger fields, and for whatever it does not recognise.

GFMAT_Private.Compress := ConvertToMatrixRepNC;

# The powers of Z(q), in which the digits of a label are the coefficients.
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

# The characteristic, and the coefficients of the modulus.
GFMAT_Private.Presentation := function(q)
  local p, conway;
  p := SmallestRootInt(q);
  if p = q then
    return [p, [0, 1]];
  fi;
  conway := ConwayPolynomial(p, LogInt(q, p));
  return [p, List(CoefficientsOfUnivariatePolynomial(conway), IntFFE)];
end;

GFMAT_Private.Label := function(q, x)
  local known, digits;
  known := GFMAT_Private.Basis(q);
  if not (IsFFE(x) and Characteristic(x) = known.p and x in known.field) then
    ErrorNoReturn("gfmat: ", x, " is not an element of ", known.field);
  elif q = known.p then
    return IntFFE(x);
  fi;
  # GAP is far slower on an element that it stores in a subfield, which x + Z(q) is not.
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

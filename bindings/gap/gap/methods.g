# The package as a method for operations of GAP's library, for those who ask for it.

# Whether the package takes this matrix. Any other goes on to the methods of GAP's library.
GFMAT_Private.Takes := function(F, mat)
  return NrRows(mat) >= GFMAT_Private.leastDimension and NrRows(mat) = NrCols(mat)
    and GFMAT_Private.IsSupported(F);
end;

# If the package cannot factor some q^d - 1, GAP factors the rest, with its tables and FactInt.
GFMAT_Private.OrderAtAnyCost := function(mat)
  local found, primes;
  found := GFMAT.OrderInfo(mat);
  if not found.isExact then
    primes := Union(List(found.cofactors, PrimeDivisors));
    UniteSet(primes, List(found.primes, pair -> pair[1]));
    found := GFMAT.OrderInfo(mat, rec(knownPrimes := primes));
  fi;
  return found;
end;

GFMAT_Private.Install := function()
  local IsCandidate, rank;
  IsCandidate := IsOrdinaryMatrix and IsFFECollColl;
  rank := 100;

  # Every form of MinimalPolynomial comes to this one.
  InstallMethod(MinimalPolynomial, "gfmat", IsElmsCollsX, [IsField, IsCandidate, IsPosInt], rank,
    function(F, mat, indeterminate)
      if not GFMAT_Private.Takes(F, mat)
         or Size(F) ^ DegreeOverPrimeField(DefaultFieldOfMatrix(mat)) >= 2^64
            and not IsSubset(F, DefaultFieldOfMatrix(mat)) then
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
          if not (GFMAT_Private.Takes(F, mat) and IsSubset(F, DefaultFieldOfMatrix(mat))) then
            TryNextMethod();
          fi;
          return pair[2](F, mat, indeterminate);
        end);
    end);

  InstallMethod(Order, "gfmat", [IsCandidate], rank, function(mat)
    local found;
    if NrRows(mat) < GFMAT_Private.leastDimension
       or not GFMAT_Private.Takes(DefaultFieldOfMatrix(mat), mat) then
      TryNextMethod();
    fi;
    found := GFMAT_Private.OrderAtAnyCost(mat);
    if not found.isExact then
      TryNextMethod();
    fi;
    return found.order;
  end);
end;

GFMAT.InstallMethods := function(dimension...)
  local isFirst;
  if dimension = [] then
    dimension := [20];
  elif Length(dimension) > 1 or not (IsPosInt(dimension[1]) or dimension[1] = infinity) then
    ErrorNoReturn("usage: GFMAT.InstallMethods([<dimension>]), for a positive integer or infinity");
  fi;
  isFirst := not IsBound(GFMAT_Private.leastDimension);
  GFMAT_Private.leastDimension := dimension[1];
  if isFirst then
    GFMAT_Private.Install();
  fi;
end;

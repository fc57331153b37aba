# Switching the package on and off behind GAP's own functions.

# Where the package starts to be the faster, as bench/scripts.g measures it. Each list has the least
# dimension for compressed rows over GF(2), for other compressed rows and for plain rows, which must
# be the least of the three. Then come the least numbers of non-zero entries in a sample of 256, and
# in one from below the diagonal.
GFMAT_Private.defaultLimits := rec(
  product := [384, 96, 48, 24, 0],
  inverse := [256, 64, 48, 24, 0],
  rank := [384, 128, 96, 24, 0],
  solve := [256, 96, 64, 24, 0],
  semiEchelon := [1024, 256, 96, 48, 48],
  polynomial := [20, 20, 20, 0, 0],
  order := [20, 20, 20, 24, 0],
);
GFMAT_Private.defaultLeastModule := 64;

# The limits in force. The methods hold on to these lists, so they are changed in place.
GFMAT_Private.limits := StructuralCopy(GFMAT_Private.defaultLimits);

GFMAT.InstallMethods := function(dimension...)
  local limits, least, name;
  if Length(dimension) > 1 or ForAny(dimension, n -> not (IsPosInt(n) or n = infinity)) then
    ErrorNoReturn("usage: GFMAT.InstallMethods([<dimension>]), for a positive integer or infinity");
  fi;
  limits := GFMAT_Private.limits;
  least := List(dimension, n -> Minimum(n, 2^31));
  for name in RecNames(limits) do
    if least = [] then
      limits.(name){[1 .. 5]} := GFMAT_Private.defaultLimits.(name);
    else
      limits.(name){[1 .. 5]} := [least[1], least[1], least[1], 0, 0];
    fi;
  od;
  GFMAT_Private.leastModule := Concatenation(least, [GFMAT_Private.defaultLeastModule])[1];
  GFMAT_Private.SwitchMTX(dimension <> [infinity]);
  if dimension = [infinity] then
    GFMAT_SET_HOOKS(fail);
    return;
  fi;
  GFMAT_SET_HOOKS([limits.product, GFMAT_Private.ProductHook, GFMAT_Private.PowerHook,
                   limits.inverse, GFMAT_Private.InverseHook]);
  if not IsBound(GFMAT_Private.areInstalled) then
    GFMAT_Private.areInstalled := true;
    GFMAT_Private.InstallOperations();
  fi;
end;

GFMAT.UninstallMethods := function()
  GFMAT.InstallMethods(infinity);
end;

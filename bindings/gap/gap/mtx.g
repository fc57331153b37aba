# The package behind the functions of MTX. They are components of a record, so they are replaced
# there. What these leave in a module stays valid for GAP's own functions.

# Gives a module that is known to be irreducible the evidence that MTX expects in it: a combination
# of products of the generators, and a simple factor of its characteristic polynomial. The witness
# of the package will not do, since MTX cannot express its word. No such factor has a degree below
# the splitting <degree>, and with that degree MTX need not look for a better element.
GFMAT_Private.Certify := function(module, degree)
  local F, matrices, pairs, pair, coefficients, element, charpoly, factor, null;
  F := module.field;
  matrices := ShallowCopy(module.generators);
  pairs := [];
  repeat
    pair := [Random(1, Length(matrices)), Random(1, Length(matrices))];
    Add(pairs, pair);
    Add(matrices, matrices[pair[1]] * matrices[pair[2]]);
    coefficients := List(matrices, mat -> Random(F));
    element := ImmutableMatrix(F, Sum([1 .. Length(matrices)], i -> coefficients[i] * matrices[i]));
    charpoly := GFMAT.CharacteristicPolynomial(F, element);
    factor := First(GFMAT.Factor(F, charpoly), f -> f[2] = 1 and Degree(f[1]) = degree);
  until factor <> fail;
  null := GFMAT.Nullspace(F, GFMAT.Evaluate(F, factor[1], element));
  SMTX.SetAlgEl(module, [pairs, coefficients]);
  SMTX.SetAlgElMat(module, element);
  SMTX.SetAlgElCharPol(module, charpoly);
  SMTX.SetAlgElCharPolFac(module, factor[1]);
  SMTX.SetAlgElNullspaceVec(module, ShallowCopy(null[1]));
  SMTX.SetAlgElNullspaceDimension(module, degree);
  SMTX.SetIsIrreducible(module, true);
end;

GFMAT_Private.AllFrozen := mats -> List(mats, GFMAT_Private.Freeze);

# The echelon basis of the span of the leading rows.
GFMAT_Private.Span := {module, basis, count} ->
  GFMAT_Private.Freeze(GFMAT.Echelon(module.field, basis{[1 .. count]}));

# Chops a module, and notes in it and in its factors what MTX would have found on the way.
GFMAT_Private.CertifiedChop := function(module)
  local found, factor;
  found := GFMAT.Chop(module);
  if Length(found.series) = 1 then
    found.factors[1].module := module;
  elif not SMTX.HasIsIrreducible(module) then
    SMTX.SetIsIrreducible(module, false);
    SMTX.SetSubbasis(module,
      GFMAT_Private.Span(module, found.basis, found.factors[found.series[1]].dimension));
  fi;
  for factor in found.factors do
    GFMAT_Private.Certify(factor.module, factor.splittingDegree);
  od;
  return found;
end;

GFMAT_Private.IsKnownIrreducible := module ->
  SMTX.HasIsIrreducible(module) and module.IsIrreducible;

# MTX knows no limit on the number of submodules.
GFMAT_Private.unlimited := rec(limit := 2^31);

# For each function of MTX, the one that stands in for it. It may leave a call to GAP by
# TryNextMethod. Two modules have the same field and equally many generators.
GFMAT_Private.mtx := rec(
  IrreducibilityTest := function(module)
    local found;
    found := GFMAT.IrreducibilityInfo(module);
    if found.isIrreducible then
      GFMAT_Private.Certify(module, found.splittingDegree);
    else
      SMTX.SetSubbasis(module,
        GFMAT_Private.Span(module, found.submodule, Length(found.submodule)));
    fi;
    return found.isIrreducible;
  end,

  CollectedFactors := function(module)
    if GFMAT_Private.IsKnownIrreducible(module) then
      TryNextMethod();
    fi;
    return List(GFMAT_Private.CertifiedChop(module).factors, f -> [f.module, f.multiplicity]);
  end,

  CompositionFactors := function(module)
    local found;
    if GFMAT_Private.IsKnownIrreducible(module) then
      TryNextMethod();
    fi;
    found := GFMAT_Private.CertifiedChop(module);
    if Length(found.series) = 1 then
      return [module];
    fi;
    return List(found.series, i -> StructuralCopy(found.factors[i].module));
  end,

  BasesCompositionSeries := function(module)
    local found, bases, count, i;
    if GFMAT_Private.IsKnownIrreducible(module) then
      TryNextMethod();
    fi;
    found := GFMAT.Chop(module);
    bases := [[]];
    for i in found.series do
      count := Length(Last(bases)) + found.factors[i].dimension;
      Add(bases, GFMAT_Private.Span(module, found.basis, count));
    od;
    return bases;
  end,

  BasesSubmodules := module -> GFMAT_Private.AllFrozen(
    GFMAT.SubmoduleLattice(module, GFMAT_Private.unlimited).bases),

  BasesMinimalSubmodules := module -> GFMAT_Private.AllFrozen(
    GFMAT.MinimalSubmodules(module, GFMAT_Private.unlimited).bases),

  BasesMaximalSubmodules := module -> GFMAT_Private.AllFrozen(
    GFMAT.MaximalSubmodules(module, GFMAT_Private.unlimited).bases),

  BasisSocle := module ->
    GFMAT_Private.Freeze(GFMAT.SocleSeries(module, rec(layers := 1)).terms[1]),

  BasisRadical := module ->
    GFMAT_Private.Freeze(GFMAT.RadicalSeries(module, rec(layers := 1)).terms[1]),

  BasisModuleHomomorphisms := {module, other} ->
    GFMAT_Private.AllFrozen(GFMAT.Homomorphisms(module, other).basis),

  Homomorphisms := function(module, other)
    if not SMTX.IsIrreducible(module) then
      TryNextMethod();
    fi;
    return GFMAT_Private.mtx.BasisModuleHomomorphisms(module, other);
  end,

  # MTX wants an X with A X = X B, which is what the package calls an isomorphism the other way.
  IsomorphismModules := function(module, other)
    if module.dimension <> other.dimension then
      return fail;
    fi;
    return GFMAT.Isomorphism(other, module);
  end,

  # IsEquivalent, IsomorphismIrred and the invariant forms all come here.
  IsomorphismComp := function(module, other, wantsMatrix)
    local found;
    if module.dimension <> other.dimension
       or not ForAny([module, other], GFMAT_Private.IsKnownIrreducible) then
      TryNextMethod();
    fi;
    found := GFMAT.Isomorphism(other, module);
    if found <> fail and wantsMatrix <> true then
      return true;
    fi;
    return found;
  end,

  # GAP's ModuleAutomorphisms expects more in the component `indecomposition` than this provides.
  Indecomposition := function(module)
    local found, list, start, summand, i;
    if IsBound(module.indecomposition) then
      TryNextMethod();
    elif not IsBound(module.gfmatIndecomposition) then
      found := GFMAT.Decomposition(module);
      list := [];
      start := 0;
      for summand in found.summands do
        SMTX.SetIsIndecomposable(summand.module, true);
        for i in [1 .. summand.multiplicity] do
          Add(list, [GFMAT_Private.Freeze(found.basis{start + [1 .. summand.dimension]}),
                     ShallowCopy(summand.module)]);
          start := start + summand.dimension;
        od;
      od;
      module.gfmatIndecomposition := list;
    fi;
    return module.gfmatIndecomposition;
  end,

  ModuleAutomorphisms := function(module)
    local found, group;
    found := GFMAT.Automorphisms(module);
    group := Group(GFMAT_Private.AllFrozen(found.generators), One(module.generators[1]));
    SetSize(group, found.groupOrder);
    return group;
  end,

  # The quadratic form in characteristic 2 starts from this.
  BasisInOrbit := function(module)
    if not IsBound(module.BasisInOrbit) and SMTX.IsIrreducible(module) then
      SMTX.SetBasisInOrbit(module,
        GFMAT_Private.Freeze(GFMAT.StandardBasis(module, One(module.generators[1])[1])));
    fi;
    TryNextMethod();
  end,

  OrthogonalSign := function(module)
    local sign;
    if not IsBound(module.OrthogonalSign) and IsEvenInt(module.dimension)
       and SMTX.InvariantBilinearForm(module) <> fail then
      sign := Position(["-", "o", "+"], GFMAT.InvariantForms(module, rec(countOnly := true)).sign);
      if sign = fail then
        return fail;
      fi;
      SMTX.SetOrthogonalSign(module, sign - 2);
    fi;
    TryNextMethod();
  end,
);

GFMAT_Private.TakesModules := function(modules)
  local first;
  first := modules[1];
  return ForAll(modules, module -> IsRecord(module) and SMTX.IsMTXModule(module))
    and ForAny(modules, module -> module.dimension >= GFMAT_Private.leastModule)
    and GFMAT_Private.IsSupported(first.field)
    and ForAll(modules, module -> module.field = first.field and not SMTX.IsZeroGens(module)
      and Length(module.generators) = Length(first.generators) and module.dimension > 0
      and ForAll(module.generators, IsFFECollColl));
end;

GFMAT_Private.StandIn := function(ours, theirs)
  local count;
  count := NumberArgumentsFunction(ours);
  return function(args...)
    local result;
    if Length(args) = count and GFMAT_Private.TakesModules(args{[1 .. Minimum(count, 2)]}) then
      result := CallFuncList(ours, args);
      if not IsIdenticalObj(result, TRY_NEXT_METHOD) then
        return result;
      fi;
    fi;
    return CallFuncList(theirs, args);
  end;
end;

# GAP's own functions, while they are replaced.
GFMAT_Private.replaced := rec();

GFMAT_Private.SwitchMTX := function(isOn)
  local name;
  for name in RecNames(GFMAT_Private.mtx) do
    if isOn and not IsBound(GFMAT_Private.replaced.(name)) then
      GFMAT_Private.replaced.(name) := SMTX.(name);
      SMTX.(name) := GFMAT_Private.StandIn(GFMAT_Private.mtx.(name), SMTX.(name));
    elif not isOn and IsBound(GFMAT_Private.replaced.(name)) then
      SMTX.(name) := GFMAT_Private.replaced.(name);
      Unbind(GFMAT_Private.replaced.(name));
    fi;
  od;
end;

# The functions on the modules of GAP's MeatAxe.

GFMAT_Private.RunOnModules := function(call, operation, modules...)
  local lists, module, generators;
  if not ForAll(modules, module -> IsRecord(module) and SMTX.IsMTXModule(module)) then
    ErrorNoReturn("gfmat: <module> must be a MeatAxe module, as from GModuleByMats");
  elif call.field = fail then
    call.field := MTX.Field(modules[1]);
    if ForAny(modules, module -> MTX.Field(module) <> call.field) then
      ErrorNoReturn("gfmat: the modules lie over different fields");
    fi;
  fi;
  lists := [];
  for module in modules do
    generators := GFMAT_Private.Matrices(call, MTX.Generators(module));
    Add(lists, [MTX.Dimension(module), generators]);
  od;
  return GFMAT_Private.Run(call, operation, lists);
end;

# The factors are not marked as irreducible, since MTX would then expect its own evidence in them.
GFMAT_Private.Chop := function(call, module)
  local found, factor;
  found := GFMAT_Private.RunOnModules(call, "chop", module);
  for factor in found.factors do
    factor.module := GModuleByMats(factor.generators, factor.dimension, call.field);
    Unbind(factor.generators);
  od;
  return found;
end;

GFMAT_Private.Define("Chop", "<module>", GFMAT_Private.Chop);

GFMAT_Private.Define("CollectedFactors", "<module>", function(call, module)
  return List(GFMAT_Private.Chop(call, module).factors, f -> [f.module, f.multiplicity]);
end);

GFMAT_Private.Define("CompositionFactors", "<module>", function(call, module)
  local found;
  found := GFMAT_Private.Chop(call, module);
  return List(found.series, i -> ShallowCopy(found.factors[i].module));
end);

GFMAT_Private.Define("IsIrreducible", "<module>",
  {call, module} -> GFMAT_Private.RunOnModules(call, "is_irreducible", module));

GFMAT_Private.Define("Isomorphism", "<module>, <other>",
  {call, module, other} -> GFMAT_Private.RunOnModules(call, "isomorphism", module, other));

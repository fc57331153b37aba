# The functions on modules. Those that they return carry none of the evidence that MTX keeps in an
# irreducible module, so they are not marked as irreducible.

GFMAT_Private.Cyclotomics := function(found)
  found.values := List(found.values, function(value)
    if value = fail then
      return fail;
    fi;
    return CycList(value.coefficients);
  end);
  return found;
end;

GFMAT_Private.DefineJobs([
  ["Word", "word", ["module", "word"]],
  ["StraightLineProgram", "slp", ["module", "program"]],
  ["Chop", "chop", ["module"]],
  ["CollectedFactors", "chop", ["module"],
   found -> List(found.factors, f -> [f.module, f.multiplicity])],
  ["CompositionFactors", "chop", ["module"],
   found -> List(found.series, i -> ShallowCopy(found.factors[i].module))],
  ["IsIrreducible", "is-irreducible", ["module"]],
  ["IrreducibilityInfo", "irreducible", ["module"]],
  ["VerifyWitness", "verify", ["module", "witness"]],
  ["Isomorphism", "isomorphic", ["module", "other"]],
  ["Homomorphisms", "hom", ["module", "other"]],
  ["Endomorphisms", "endomorphisms", ["module"]],
  ["Automorphisms", "automorphisms", ["module"]],
  ["SocleSeries", "socle", ["module"]],
  ["RadicalSeries", "radical", ["module"]],
  ["Decomposition", "decompose", ["module"]],
  ["SubmoduleCount", "submodule-count", ["module"]],
  ["SubmoduleLattice", "submodules", ["module"]],
  ["MinimalSubmodules", "minimal-submodules", ["module"]],
  ["MaximalSubmodules", "maximal-submodules", ["module"]],
  ["FixedSpace", "fixed-space", ["module"]],
  ["Peakwords", "peakwords", ["module"]],
  ["InvariantForms", "invariant-forms", ["module"]],
  ["Spin", "spin", ["module", "vectors"]],
  ["StandardBasis", "standard-basis", ["module", "vectors"]],
  ["Split", "split", ["module", "vectors"]],
  ["OrbitOfVectors", "orbit", ["module", "vectors"]],
  ["OrbitOfSubspace", "orbit", ["module", "subspace"]],
  ["OrbitOfTuple", "orbit", ["module", "tuple"]],
  ["OrbitOfSet", "orbit", ["module", "set"]],
  ["Condense", "condense", ["module", "subgroup"]],
  ["Uncondense", "uncondense", ["subgroup", "vectors"]],
  ["ChangeBasis", "change-basis", ["module", "basis"]],
  ["Dual", "dual", ["module"]],
  ["DirectSum", "sum", ["module", "other"]],
  ["TensorProduct", "tensor", ["module", "other"]],
  ["ExteriorPower", "exterior-power", ["module", "degree"]],
  ["SymmetricPower", "symmetric-power", ["module", "degree"]],
  ["Twist", "twist", ["module", "power"]],
  ["ExtendScalars", "extend-scalars", ["module", "to"]],
  ["RestrictScalars", "restrict-scalars", ["module", "to"]],
  ["LeastField", "least-field", ["module"]],
  ["AbsoluteSplit", "absolute-split", ["module"]],
  ["BrauerCharacter", "brauer-character", ["module"], GFMAT_Private.Cyclotomics],
]);

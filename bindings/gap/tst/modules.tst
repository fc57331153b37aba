#@local G, M, found, T, factors, gens
gap> START_TEST("modules.tst");
gap> G := Action(MathieuGroup(11), Combinations([1 .. 11], 2), OnSets);;
gap> ForAll([2, 3, 4, 11, 257], function(q)
>      M := PermutationGModule(G, GF(q));
>      return GFMAT_Test.SameFactors(GFMAT.CollectedFactors(M), MTX.CollectedFactors(M));
>    end);
true

# The series and its basis. The first factor is a submodule, as in MTX.CompositionFactors.
gap> M := PermutationGModule(G, GF(3));; found := GFMAT.Chop(M);;
gap> factors := GFMAT.CompositionFactors(M);;
gap> Sum(factors, MTX.Dimension) = 55 and Length(factors) = Length(found.series);
true
gap> T := found.basis{[1 .. MTX.Dimension(factors[1])]};;
gap> ForAll([1, 2], i -> T * M.generators[i] = factors[1].generators[i] * T);
true
gap> List(found.factors, f -> f.splittingDegree = 1)
>    = List(found.factors, f -> MTX.IsAbsolutelyIrreducible(f.module));
true

# Irreducibility, an extension of the field, and isomorphisms.
gap> M := GModuleByMats([[[0, 1], [1, 1]] * Z(2)], GF(2));;
gap> [GFMAT.IsIrreducible(M), GFMAT.IsIrreducible(GF(4), M),
>     GFMAT.Chop(M).factors[1].splittingDegree];
[ true, false, 2 ]
gap> M := Last(found.factors).module;; T := RandomInvertibleMat(M.dimension, GF(3));;
gap> gens := List(M.generators, g -> g^T);;
gap> T := GFMAT.Isomorphism(M, GModuleByMats(gens, GF(3)), rec(seed := 1));;
gap> ForAll([1, 2], i -> GFMAT_Test.Conjugates(T, M.generators[i], gens[i]));
true
gap> GFMAT.Isomorphism(M, found.factors[1].module);
fail
gap> List(GFMAT.CollectedFactors(GModuleByMats([], 3, GF(5))), f -> [f[1].dimension, f[2]]);
[ [ 1, 3 ] ]
gap> STOP_TEST("modules.tst");

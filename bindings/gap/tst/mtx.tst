#@local modules, Fresh, Spans, Answers, before, own, M, N, kept, Commutes, T
gap> START_TEST("mtx.tst");
gap> Fresh := M -> GModuleByMats(M.generators, M.field);;
gap> modules := Concatenation(List([2, 3, 4, 257], q -> [
>      PermutationGModule(Action(AlternatingGroup(5), Combinations([1 .. 5], 2), OnSets), GF(q)),
>      PermutationGModule(Group((1, 2, 3, 4, 5, 6, 7)), GF(q))]));;
gap> Append(modules, List([SP(4, 3), SU(3, 3), GO(1, 6, 2), GO(-1, 4, 5), GO(-1, 6, 2), SL(3, 4)],
>      G -> GModuleByMats(GeneratorsOfGroup(G), FieldOfMatrixGroup(G))));

# What does not depend on choices is the same with the methods as without.
gap> Spans := bases -> Set(bases, b -> List(TriangulizedMat(b), row -> List(row, IdFunc)));;
gap> Answers := function(M)
>      local answers;
>      answers := [MTX.IsIrreducible(Fresh(M)), MTX.IsAbsolutelyIrreducible(Fresh(M)),
>        SortedList(List(MTX.CompositionFactors(Fresh(M)), MTX.Dimension)),
>        SortedList(List(MTX.CollectedFactors(Fresh(M)),
>          f -> [f[1].dimension, f[2], MTX.DegreeFieldExt(f[1])])),
>        Length(MTX.BasesCompositionSeries(Fresh(M))), Spans(MTX.BasesSubmodules(Fresh(M))),
>        Spans(MTX.BasesMinimalSubmodules(Fresh(M))), Spans(MTX.BasesMaximalSubmodules(Fresh(M))),
>        Spans([MTX.BasisSocle(Fresh(M))]), Spans([MTX.BasisRadical(Fresh(M))]),
>        Spans([List(MTX.BasisModuleEndomorphisms(Fresh(M)), Concatenation)]),
>        SortedList(List(MTX.Indecomposition(Fresh(M)), pair -> pair[2].dimension)),
>        Length(MTX.HomogeneousComponents(Fresh(M)))];
>      if answers[2] then
>        Add(answers, [MTX.InvariantBilinearForm(Fresh(M)) = fail, MTX.OrthogonalSign(Fresh(M)),
>          MTX.InvariantQuadraticForm(Fresh(M)) = fail]);
>      fi;
>      return answers;
>    end;;
gap> own := ShallowCopy(MTX);; before := List(modules, Answers);;
gap> GFMAT.InstallMethods(1);
gap> Filtered([1 .. Length(modules)], i -> Answers(modules[i]) <> before[i]);
[  ]
gap> ForAll(modules, M -> GFMAT_Test.Runs({} -> MTX.CompositionFactors(Fresh(M))) > 0);
true

# Maps go in MTX's direction, and summands act as their bases say.
gap> Commutes := {M, X, N} -> List(M.generators, g -> g * X) = List(N.generators, g -> X * g);;
gap> ForAll(modules, function(M)
>      T := RandomInvertibleMat(M.dimension, M.field);
>      N := GModuleByMats(List(M.generators, g -> g^T), M.field);
>      return Commutes(M, MTX.IsomorphismModules(M, N), N)
>        and (not MTX.IsIrreducible(M) or Commutes(M, MTX.IsomorphismIrred(M, N), N))
>        and ForAll(MTX.BasisModuleHomomorphisms(M, N), X -> Commutes(M, X, N))
>        and ForAll(MTX.Indecomposition(M), pair -> Commutes(pair[2], pair[1], M));
>    end);
true
gap> kept := List(modules, M -> [MTX.CollectedFactors(M), Size(MTX.ModuleAutomorphisms(M))]);;

# GAP's own functions are back, and accept all that the package has left in the modules.
gap> GFMAT.UninstallMethods(); ForAll(RecNames(own), name -> IsIdenticalObj(own.(name), MTX.(name)));
true
gap> ForAll([1 .. Length(modules)], function(i)
>      M := modules[i];
>      return GFMAT_Test.SameFactors(kept[i][1], MTX.CollectedFactors(Fresh(M)))
>        and GFMAT_Test.SameFactors(MTX.CollectedFactors(M), kept[i][1])
>        and Spans(Concatenation(List(kept[i][1], f -> MTX.MinimalSubGModules(f[1], M))))
>          = before[i][7];
>    end);
true
gap> Size(MTX.ModuleAutomorphisms(modules[2])) = kept[2][2];
true

# The automorphisms are counted, since GAP 4.12.1 finds twice as many for A5 over GF(4).
gap> ForAll([1 .. 5], function(i)
>      T := MTX.BasisModuleEndomorphisms(Fresh(modules[i]));
>      return Number(modules[i].field^Length(T), c -> RankMat(c * T) = Length(T[1])) = kept[i][2];
>    end);
true
gap> STOP_TEST("mtx.tst");

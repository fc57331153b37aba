#@local F, A, B, x, v, r, G, M, N, gens, Mats, Same, K, e, path, Fails
gap> START_TEST("jobs.tst");
gap> F := GF(3);; x := Indeterminate(F, 1);; A := GFMAT_Test.Derogatory(F, 2);; v := Random(F^9);;
gap> Fails := GFMAT_Test.Fails;; path := Filename(DirectoryTemporary(), "file");;

# Vectors, and further arithmetic.
gap> [GFMAT.Product(v, A) = v * A, GFMAT.Product(A, v) = A * v, GFMAT.Product(v, v) = v * v,
>     GFMAT.Solve(A, v * A) * A = v * A, GFMAT.Solve(0 * A, (A^0)[1]) = fail];
[ true, true, true, true, true ]
gap> r := GFMAT.EchelonInfo(A, rec(transform := true));;
gap> [GFMAT.Transpose(A) = TransposedMat(A), GFMAT.Trace(A) = TraceMat(A),
>     GFMAT.Evaluate(x^2 + 1, A) = A^2 + A^0, r.transform * A = TriangulizedMat(A),
>     r.pivotCols = List(r.basis, PositionNonZero)];
[ true, true, true, true, true ]
gap> [RankMat(GFMAT.RandomInvertibleMatrix(F, 9)), DimensionsMat(GFMAT.RandomMatrix(F, 2, 3)),
>     GFMAT.RandomMatrix(F, 9, 9) = GFMAT.RandomMatrix(F, 9, 9)];
[ 9, [ 2, 3 ], false ]
gap> r := GFMAT.LibraryInfo();;
gap> [r.backend in r.backends, Set(RecNames(GFMAT.Bench(F, 9)))];
[ true, [ "minpoly", "product", "rank" ] ]

# Forms and polynomials.
gap> ForAll([GFMAT.HessenbergForm, GFMAT.ShiftHessenbergForm, GFMAT.ZigzagForm],
>      Form -> GFMAT_Test.Conjugates(Form(A).transform, A, Form(A).form));
true
gap> r := GFMAT.PrimaryDecomposition(A);;
gap> Product(r, c -> c.irreducible^c.exponent) = MinimalPolynomial(A)
>    and ForAll(r, c -> c.basis * A = c.restriction * c.basis);
true
gap> v := GFMAT.CyclicVector(A);; RankMat(List([0 .. 9], i -> v * A^i)) = Degree(MinimalPolynomial(A));
true
gap> r := GFMAT.MinimalPolynomialMonteCarlo(A, 1/10^9);; r.minpoly = MinimalPolynomial(A);
true
gap> r.seed = GFMAT.MinimalPolynomialMonteCarlo(A, 0.1).seed;
false
gap> B := [[1, 1, 0], [0, 1, 0], [0, 0, 1]] * One(F);; r := GFMAT.Centralizer(B, rec(units := 2));;
gap> [r.groupOrder = Size(Centralizer(GL(3, 3), B)), Length(r.basis), Length(r.units),
>     ForAll(Concatenation(r.basis, r.units), C -> C * B = B * C)];
[ true, 5, 2, true ]
gap> List(GFMAT.OrderInfo(CompanionMat(ConwayPolynomial(2, 4))).primitiveParts,
>      part -> [part.degree, part.value]);
[ [ 2, 3 ], [ 4, 5 ] ]
gap> r := GFMAT.NormalBasis(F, 4, rec(inverse := true));;
gap> r.basis * r.inverse = IdentityMat(4, F) and ForAll([0 .. 3],
>      i -> UnivariatePolynomial(F, r.basis[i + 1]) = PowerMod(r.element, 3^i, r.modulus));
true
gap> e := Indeterminate(GF(2), 1);; B := Sum([0 .. 4], i -> e^i);;
gap> [GFMAT.NormalBasis(B, rec(element := e, table := true)).complexity,
>     GFMAT.NormalBasis(B, rec(element := e^0))];
[ 7, fail ]

# Words and programs. Permutations stay permutations, unless there is a field.
gap> gens := [(1, 2, 3, 4, 5), (1, 2, 3)];; G := Group(gens);; M := PermutationGModule(G, F);;
gap> Mats := perms -> List(perms, g -> PermutationMat(g, 5, F));;
gap> [GFMAT.Word(G, "[a,b]b") = Comm(gens[1], gens[2]) * gens[2],
>     GFMAT.Word(F, gens, "a+ab") = Sum(Mats([gens[1], Product(gens)]))];
[ true, true ]
gap> List([gens, M], m -> GFMAT.StraightLineProgram(m, "mu 1 2 3\noup 1 3\n").outputs)
>    = [[Product(gens)], Mats([Product(gens)])];
true

# Constructions.
gap> N := GModuleByMats(GeneratorsOfGroup(SL(2, 9)), GF(9));; B := RandomInvertibleMat(2, GF(9));;
gap> Same := {module, Make} -> module.generators = List(N.generators, Make);;
gap> [Same(GFMAT.Dual(N), g -> TransposedMat(g)^-1), Same(GFMAT.ChangeBasis(N, B), g -> B * g / B),
>     Same(GFMAT.DirectSum(N, N), g -> DirectSumMat(g, g)),
>     Same(GFMAT.TensorProduct(N, N), g -> KroneckerProduct(g, g)),
>     Same(GFMAT.ExteriorPower(N, 2), g -> [[DeterminantMat(g)]]),
>     Same(GFMAT.Twist(N, 1), g -> List(g, row -> List(row, y -> y^3))),
>     Same(GFMAT.ExtendScalars(N, GF(81)), IdFunc),
>     Same(GFMAT.RestrictScalars(N, F), g -> BlownUpMat(CanonicalBasis(GF(9)), g))];
[ true, true, true, true, true, true, true, true ]
gap> List(GFMAT.SymmetricPower(N, 2).generators, TraceMat)
>    = List(N.generators, g -> (TraceMat(g)^2 + TraceMat(g^2)) / 2);
true
gap> [GFMAT.ExteriorPower(N, 3).dimension, GFMAT.LeastField(GF(9), M).module.field,
>     List(GFMAT.AbsoluteSplit(GFMAT.RestrictScalars(N, F)).constituents, MTX.Field)];
[ 0, GF(3), [ GF(3^2), GF(3^2) ] ]
gap> B := Z(9) * [[1, 0], [0, Z(9)^2]];;
gap> GFMAT.BrauerCharacter([B, [[1, 1], [0, 1]] * Z(3)^0]).values = [BrauerCharacterValue(B), fail];
true

# Structure. mtx.tst has what MTX offers too.
gap> M := PermutationGModule(Action(G, Combinations([1 .. 5], 2), OnSets), GF(2));;
gap> r := GFMAT.SubmoduleLattice(M, rec(pictures := true));;
gap> [GFMAT.SubmoduleCount(M) = Length(MTX.BasesSubmodules(M)), StartsWith(r.svg, "<"),
>     ForAll(r.covers, c -> r.dimensions[c[2]] - r.dimensions[c[1]] = r.factors[c[3]].dimension)];
[ true, true, true ]
gap> Fails(GFMAT.SubmoduleLattice, [M, rec(limit := 2)], "submodules");
gap> r := GFMAT.Peakwords(M);;
gap> List(r.peakwords, p -> Length(NullspaceMat(p.matrix)))
>    = List(r.factors, f -> f.multiplicity * f.splittingDegree);
true
gap> GFMAT.Chop(M, rec(known := rec(one := TrivialGModule(G, GF(2))))).factors[1].name;
"one"
gap> r := GFMAT.IrreducibilityInfo(N);;
gap> List([N, GFMAT.DirectSum(N, N)], module -> GFMAT.VerifyWitness(module, r.witness));
[ true, false ]
gap> r := GFMAT.InvariantForms(N);; B := r.alternating.basis[1];;
gap> [r.indicator, ForAll(N.generators, g -> g * B * TransposedMat(g) = B)];
[ "-", true ]
gap> v := [1, 2, 0, 0, 0] * One(F);; r := GFMAT.Split(gens, v);;
gap> [GFMAT.Spin(gens, v) = TriangulizedMat(MTX.SubGModule(PermutationGModule(G, F), v)),
>     r.submodule.dimension, r.quotient.generators = [[[One(F)]], [[One(F)]]]];
[ true, 4, true ]

# Orbits and condensation. The last permutation would take 250 GB as a matrix.
gap> r := GFMAT.OrbitOfSet(G, [1, 2], rec(members := true));;
gap> r.permutations = List(gens, g -> Permutation(g, r.members, OnSets)) and r.size = 10;
true
gap> [GFMAT.OrbitOfTuple(G, [1, 2]).size, GFMAT.OrbitOfSubspace(N, [1, 0] * Z(9)).size];
[ 20, 10 ]
gap> r := GFMAT.OrbitOfVectors(N, [1, 0] * Z(9), rec(members := true));;
gap> r.permutations = List(N.generators, g -> Permutation(g, r.members, OnRight));
true
gap> K := Group((1, 2)(3, 4));; e := Sum(Mats(AsList(K))) / 2;;
gap> B := GFMAT.Uncondense(K, IdentityMat(3, F), rec(permutationDegree := 5));;
gap> GFMAT.Condense(F, G, K)[1] * B = B * Mats(gens)[1] * e;
true
gap> Length(GFMAT.Condense(F, G, K, rec(with := G, withSubgroup := K))[1])
>    = RankMat(Sum(Mats(AsList(K)), k -> KroneckerProduct(k, k)));
true
gap> e := PermList(Concatenation([2 .. 10^6], [1]));;
gap> [Length(GFMAT.FixedSpace(F, [e])), GFMAT.Order(F, e), GFMAT.Condense(F, [e], [e])];
[ 1, 1000000, [ [ [ Z(3)^0 ] ] ] ]

# Files in place of matrices, other objects in files, and another modulus.
gap> GFMAT.Write(path, A); GFMAT.Rank(path) = RankMat(A);
true
gap> GFMAT.Write(path, gens); GFMAT.Convert(path, path, rec(format := "gap"));
gap> GFMAT.ReadObjects(path) = gens;
true
gap> FileString(path, "1 9 1 1\n3\n");; B := GFMAT.Read(path, rec(modulus := x^2 + x + 2))[1];;
gap> IsZero(B^2 + B + 2 * B^0);
true

# A checkpoint goes when the answer is there, and a foreign file stays.
gap> B := GFMAT.RandomMatrix(F, 200, 200);;
gap> Fails(GFMAT.Rank, [B, rec(checkpoint := path)], "checkpoint"); RemoveFile(path);
true
gap> GFMAT.MinimalPolynomial(B, rec(checkpoint := path, checkpointEvery := 0))
>    = MinimalPolynomial(B) and not IsExistingFile(path);
true
gap> Fails(GFMAT.Inverse, [B, rec(checkpoint := path)], "cannot use a checkpoint");
gap> Fails(GFMAT.Rank, [B, rec(limit := 1)], "no argument 'limit'");
gap> Fails(GFMAT.Chop, [G], "a field must be given");
gap> STOP_TEST("jobs.tst");

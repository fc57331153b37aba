#@local inputs, Answers, before, runs, Run, A, B, Mixed
gap> START_TEST("methods.tst");
gap> inputs := Concatenation(List([2, 4, 9, 257],
>      q -> GFMAT_Test.Representations(RandomInvertibleMat(7, GF(q)), q)));;
gap> Answers := function(A)
>      local E, F;
>      E := DefaultFieldOfMatrix(A);
>      F := PrimeField(E);
>      return [MinimalPolynomial(A), MinimalPolynomial(A, 2), MinimalPolynomial(F, A),
>        MinimalPolynomial(E, A, 3), CharacteristicPolynomial(A), CharacteristicPolynomial(A, 2),
>        CharacteristicPolynomial(F, E, A), CharacteristicPolynomial(E, E, A, 3), Order(A)];
>    end;;

# Counts the ways into the kernel extension.
gap> runs := 0;; Run := GFMAT_Private.Run;;
gap> GFMAT_Private.Run := function(args...) runs := runs + 1; return CallFuncList(Run, args); end;;
gap> before := List(inputs, Answers);; runs;
0
gap> GFMAT.InstallMethods(7);
gap> List(inputs, Answers) = before and runs = 9 * Length(inputs);
true

# Small matrices, other rings and other shapes stay with the library.
gap> runs := 0;; Answers(RandomInvertibleMat(6, GF(3)));; Order(IdentityMat(8));;
gap> MinimalPolynomial(IdentityMat(8, GF(NextPrimeInt(2^64))));; runs;
0
gap> Order(NullMat(8, 9, GF(2)));
Error, Order of non-square matrix is not defined

# GAP's tables have the factors that our search misses.
gap> Order(GFMAT_Test.HardOrder()) = 52301^139 - 1 and runs > 0;
true
gap> GFMAT.InstallMethods(infinity); runs := 0;; Answers(inputs[1]) = before[1] and runs = 0;
true
gap> GFMAT_Private.Run := Run;;

# Arithmetic and elimination give GAP's answers, in its representations and with its mutability.
gap> Union(List([2, 3, 4, 257, 65537], q -> Union(List(GFMAT_Test.Operands(q, 7),
>      GFMAT_Test.Differences))));
[  ]
gap> Union(List([2, 9], q -> Union(List(GFMAT_Test.Operands(q, 70), GFMAT_Test.Differences))));
[  ]

# Operands over two fields, or of sizes that do not fit, and negative powers.
gap> A := RandomInvertibleMat(5, GF(4));; B := ImmutableMatrix(8, RandomMat(5, 4, GF(8)));;
gap> Mixed := {} -> [A * B, B * A, A^-7, A^(2^70), A / A^2, A^TransposedMat(A), A * A[1], A[1] * A,
>      [A, A] * A, A * IdentityMat(5), SolutionMat(A, Z(8) * A[1]), ProjectiveOrder(A)];;
gap> before := Mixed();; GFMAT.InstallMethods(2); Mixed() = before;
true
gap> GFMAT_Test.Fails(\^, [0 * A, -2], "inverse");

# By default, small and sparse matrices stay with GAP.
gap> GFMAT.InstallMethods();
gap> List([RandomMat(8, 8, GF(3)), IdentityMat(200, GF(3)), RandomMat(200, 200, GF(3))],
>      A -> GFMAT_Test.Runs({} -> [A * A, Inverse(A), RankMat(A)]));
[ 0, 0, 3 ]
gap> GFMAT_Test.Runs({} -> RankMat(NullMat(200, 200, GF(3)) + Z(3)));
0
gap> GFMAT.UninstallMethods();
gap> STOP_TEST("methods.tst");

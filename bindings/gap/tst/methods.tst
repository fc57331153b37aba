#@local inputs, Answers, before, runs, Run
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
gap> STOP_TEST("methods.tst");

#@local A, B, F, x, f, q, big
gap> START_TEST("matrices.tst");

# Plain, compressed and mixed matrices, over their field and over an extension.
gap> Filtered([2, 3, 4, 5, 7, 9, 16, 17, 251, 256, 257, 3^7, 65521, 2^16],
>             q -> GFMAT_Test.Compare(q, 1, 4) <> []);
[  ]
gap> Filtered([[2, 2], [2, 9], [3, 2], [4, 2], [4, 3], [9, 3], [16, 4]],
>             pair -> GFMAT_Test.Compare(pair[1], pair[2], 3) <> []);
[  ]
gap> GFMAT_Test.Compare(2, 1, 21);
[  ]
gap> ForAll([2, 3, 4, 9, 251, 256, 257], q -> GFMAT_Test.CompareInvertible(q, 6));
true

# Fields for which GAP has no tables.
gap> Filtered([65537, 2^61 - 1, 2^17, 257^2, 2^40], q -> GFMAT_Test.Compare(q, 1, 1) <> []);
[  ]
gap> GFMAT_Test.Compare(4, 9, 1);
[  ]

# The elements of every field that GAP compresses, both ways.
gap> ForAll(Filtered([2 .. 256], IsPrimePowerInt), function(q)
>      A := ImmutableMatrix(q, [AsList(GF(q))]);
>      return GFMAT.Product([[Z(q)]], A) = Z(q) * A
>        and GFMAT.Product([[Z(q)]], GFMAT_Test.Plain(A)) = Z(q) * A;
>    end);
true

# Large enough to fill the buffer for rows several times, and to start threads.
gap> big := RandomMat(700, 700, GF(251));; x := Random(GF(251)^700);;
gap> x * GFMAT.Product(big, big) = (x * big) * big;
true
gap> GFMAT.SetThreads(1); GFMAT.Power(big, 1) = big; GFMAT.SetThreads(0);
true

# Results are mutable, and compressed where they can be.
gap> A := GFMAT.Inverse([[1, 1], [0, 1]] * Z(2));; B := GFMAT.Inverse([[1, 1], [0, 1]] * Z(9));;
gap> [IsGF2MatrixRep(A), Is8BitMatrixRep(B), IsMutable(A[1]), IsMutable(B[1])];
[ true, true, true, true ]
gap> A[2, 1] := Z(2);; RankMat(A);
1
gap> GFMAT.Product(A, B);
Error, gfmat: the matrices have different characteristics

# Matrices over different subfields, matrix objects, and matrices without entries.
gap> GFMAT.Product([[Z(4)]], [[Z(8)]]) = [[Z(4) * Z(8)]];
true
gap> GFMAT.Rank(NewMatrix(IsPlistMatrixRep, GF(5), 2, [[1, 2], [2, 4]] * Z(5)));
1
gap> [GFMAT.Nullspace([[Z(3)]]), GFMAT.Rank(GF(3), []), GFMAT.Nullspace(GF(3), [[]])];
[ [  ], 0, [ [ Z(3)^0 ] ] ]
gap> IsOne(GFMAT.MinimalPolynomial(GF(3), []));
true

# The minimal polynomial over a field that lacks the entries, and other indeterminates.
gap> A := GFMAT_Test.Derogatory(GF(16), 2);;
gap> ForAll([2, 4, 8], q -> GFMAT.MinimalPolynomial(GF(q), A) = MinimalPolynomial(GF(q), A));
true
gap> GFMAT.MinimalPolynomial(GF(16), A, 3) = MinimalPolynomial(GF(16), A, 3);
true
gap> GFMAT.CharacteristicPolynomial(A, rec(indeterminate := 2, algorithm := "eberly", seed := 5))
>    = CharacteristicPolynomial(A, 2);
true

# Factoring depends on the field.
gap> ForAll([2, 9, 257], function(q)
>      f := CharacteristicPolynomial(GFMAT_Test.Derogatory(GF(q), 4), 2);
>      return ForAll([GF(q), GF(q^2)], F ->
>        Set(GFMAT.Factor(F, f)) = Collected(Factors(PolynomialRing(F, [2]), f)));
>    end);
true
gap> x := Indeterminate(GF(2), 1);;
gap> GFMAT.Factor(x^4 + x) = [[x, 1], [x + 1, 1], [x^2 + x + 1, 1]];
true

# An order that needs help.
gap> A := GFMAT_Test.HardOrder();; f := GFMAT.OrderInfo(A, rec(effort := 0));;
gap> [f.isExact, f.cofactors = [(52301^139 - 1) / 52300], f.order = 52301^139 - 1];
[ false, true, true ]
gap> GFMAT.Order(A, rec(effort := 0));
Error, gfmat: the order needs factors that were not found; give the option 'ef\
fort' or 'knownPrimes', or get a multiple from GFMAT.OrderInfo
gap> GFMAT.Order(A, rec(effort := 0, knownPrimes := [f.cofactors[1] / 1266847])) = 52301^139 - 1;
true
gap> STOP_TEST("matrices.tst");

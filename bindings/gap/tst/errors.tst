#@local A, Fails
gap> START_TEST("errors.tst");
gap> A := [[1, 2], [2, 4]] * Z(5);; Fails := GFMAT_Test.Fails;;
gap> Fails(GFMAT.Inverse, [A], "singular");
gap> Fails(GFMAT.Order, [A], "singular");
gap> Fails(GFMAT.MinimalPolynomial, [A{[1]}], "square");
gap> Fails(GFMAT.Product, [A, A{[1]}], "2x2");
gap> Fails(GFMAT.Rank, [[[1, 2]]], "finite field");
gap> Fails(GFMAT.Rank, [GF(5), [[1, 2]]], "finite field");
gap> Fails(GFMAT.Rank, [3], "finite field");
gap> Fails(GFMAT.Rank, [[]], "needs the argument <F>");
gap> Fails(GFMAT.Rank, [[[Z(2)], [Z(2), Z(2)]]], "one length");
gap> Fails(GFMAT.Rank, [GF(2), [[Z(2), Z(2), Z(2)], [Z(2),, Z(2)]]], "finite field");
gap> Fails(GFMAT.Rank, [GF(2), [[Z(4)]]], "not an element");
gap> Fails(GFMAT.Rank, [GF(4), ImmutableMatrix(8, [[Z(8)]])], "not an element");
gap> Fails(GFMAT.Rank, [GF(7), A], "not an element");
gap> Fails(GFMAT.Rank, [GF(65537), A], "not an element");
gap> Fails(GFMAT.Rank, [Rationals, A], "q < 2^64");
gap> Fails(GFMAT.Rank, [GF(2, 64), [[Z(2)]]], "q < 2^64");
gap> Fails(GFMAT.Rank, [A, A], "usage: GFMAT.Rank");
gap> Fails(GFMAT.Rank, [A, rec(sed := 1)], "unknown option 'sed'");
gap> Fails(GFMAT.Rank, [A, rec(seed := -1)], "'seed' must be");
gap> Fails(GFMAT.MinimalPolynomial, [A, rec(algorithm := "best")], "eberly");
gap> Fails(GFMAT.Power, [A, 1/2], "integer");
gap> Fails(GFMAT.Factor, [Indeterminate(Rationals)], "one variable");
gap> Fails(GFMAT.Factor, [0 * Indeterminate(GF(2))], "zero");
gap> Fails(GFMAT.Chop, [3], "MeatAxe module");
gap> Fails(GFMAT.Read, ["no/such/file"], "no/such/file");
gap> Fails(GFMAT.Read, ["a\000b"], "zero byte");
gap> Fails(GFMAT.SetThreads, [-1], "<threads>");
gap> Fails(GFMAT.InstallMethods, [0], "usage");

# None of that has done harm.
gap> GFMAT.Rank(A);
1
gap> STOP_TEST("errors.tst");

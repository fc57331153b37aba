#@local folder, path, A, B
gap> START_TEST("files.tst");
gap> folder := DirectoryTemporary();; path := name -> Filename(folder, name);;
gap> A := [[0 * Z(2), Z(2)], [Z(4), Z(4)^2]];; B := [[Z(2)]];;
gap> GFMAT.Write(path("a"), A, rec(format := "meataxe-keyword"));
gap> StringFile(path("a"));
"matrix field=4 rows=2 cols=2\n01\n23\n"
gap> ForAll(["ab.g", "ab.txt.gz", "ab.bin", "ab.m64"], function(name)
>      GFMAT.Write(path(name), A);
>      return GFMAT.Read(path(name)) = [A];
>    end);
true
gap> GFMAT.Write(path("ab"), [A, B]); GFMAT.Read(path("ab")) = [A, B];
true
gap> B := GFMAT.Read(GF(16), path("a"))[1];; [B = A, DefaultFieldOfMatrix(B)];
[ true, GF(2^4) ]
gap> ForAll([65537, 3^11], function(q)
>      A := RandomMat(2, 3, GF(q));
>      GFMAT.Write(GF(q), path("large"), A);
>      return GFMAT.Read(path("large")) = [A];
>    end);
true
gap> FileString(path("labels"), "6 177147 1 3\n5 9 2\n");; A := [[Z(3, 11) + 2, Z(3, 11)^2, Z(3)]];;
gap> GFMAT.Write(path("again"), A); List(["labels", "again"], f -> GFMAT.Read(path(f)) = [A]);
[ true, true ]
gap> FileString(path("p"), "12 1 3 1\n2 3 1\n");;
gap> GFMAT.Read(GF(5), path("p")) = [PermutationMat((1, 2, 3), 3, GF(5))];
true
gap> STOP_TEST("files.tst");

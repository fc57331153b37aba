LoadPackage("gfmat");
ReadPackage("gfmat", "tst/inputs.g");
TestDirectory(DirectoriesPackageLibrary("gfmat", "tst"),
  rec(exitGAP := true, testOptions := rec(compareFunction := "uptowhitespace")));
FORCE_QUIT_GAP(1);

# Each command of `gfmat` has a function, and each function an entry in the installed manual.
# The variable GFMAT_COMMANDS of the environment has the output of bindings/c/tests/commands.

LoadPackage("gfmat");

# The functions whose names are not those of their commands.
counterparts := rec(
  ("Info") := "LibraryInfo",
  Random := "RandomMatrix", Mul := "Product", Slp := "StraightLineProgram",
  Charpoly := "CharacteristicPolynomial", Minpoly := "MinimalPolynomial",
  Frobenius := "FrobeniusForm", Jordan := "JordanForm", Primary := "PrimaryDecomposition",
  Hessenberg := "HessenbergForm", Zigzag := "ZigzagForm", Similar := "IsSimilar",
  Irreducible := "IrreducibilityInfo", Verify := "VerifyWitness", Isomorphic := "Isomorphism",
  Hom := "Homomorphisms", Socle := "SocleSeries", Radical := "RadicalSeries",
  Decompose := "Decomposition", Submodules := "SubmoduleLattice", Orbit := "OrbitOfVectors",
  Sum := "DirectSum", Tensor := "TensorProduct", ExteriorSquare := "ExteriorPower",
  SymmetricSquare := "SymmetricPower",
);

for command in SplitString(GAPInfo.SystemEnvironment.GFMAT_COMMANDS, "\n") do
  name := Concatenation(List(SplitString(command, "-"),
    word -> Concatenation(UppercaseString(word{[1]}), word{[2 .. Length(word)]})));
  if IsBound(counterparts.(name)) then
    name := counterparts.(name);
  fi;
  if not IsBound(GFMAT.(name)) then
    Error("the command ", command, " has no counterpart in GAP");
  fi;
od;

topics := List(HELP_BOOK_INFO("gfmat").entries, entry -> StripEscapeSequences(entry[1]));
for name in RecNames(GFMAT) do
  if not Concatenation("GFMAT.", name) in topics then
    Error("the manual lacks GFMAT.", name);
  fi;
od;
Print("ok commands and manual\n");
QuitGap(0);

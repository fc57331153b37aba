# Ctrl-C stops long work, and leaves the package usable. Run it as: gap -q -T <interrupt.g
# Without a break loop the interrupt ends the statement, and GAP goes on with the next.

LoadPackage("gfmat");;
x := Indeterminate(GF(2));;
# The polynomial is irreducible, and no factor of 2^1277 - 1 is known.
A := ImmutableMatrix(2, CompanionMat(x^1277 + x^18 + x^11 + x^10 + 1));;
Exec("gap=$PPID; (sleep 2; kill -INT $gap) >/dev/null 2>&1 &");
found := GFMAT.OrderInfo(A, rec(effort := 2^36));;
if not IsBound(found) and GFMAT.Rank(A) = 1277 then
  Print("ok interrupted\n");
  QuitGap(0);
fi;
QuitGap(1);

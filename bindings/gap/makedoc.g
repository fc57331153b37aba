# Builds the manual in doc/, as text for `?` and as HTML. Run it in the package's folder.

LoadPackage("GAPDoc");
SetInfoLevel(InfoGAPDoc, 0);
MakeGAPDocDoc("doc", "gfmat", [], "gfmat", "nopdf");
CopyHTMLStyleFiles("doc");
QuitGap();

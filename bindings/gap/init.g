if not LoadKernelExtension("gfmat") then
  Error("gfmat: the kernel extension could not be loaded");
fi;

# The package's functions. Like MTX, a record keeps their names apart from the library's.
BindGlobal("GFMAT", rec());

# What users cannot rely on.
BindGlobal("GFMAT_Private", rec(threads := 0));

# From GAP's objects to the arguments of a job. The kernel extension takes each as a list: the name
# of its kind, its content, and for a module or a permutation its size.
#
# Each function here takes the call, the name of the argument and the object. It notes in the call
# the fields and the permutations that it meets.

GFMAT_Private.Take := rec();

GFMAT_Private.MustBe := function(name, what)
  ErrorNoReturn("gfmat: <", name, "> must be ", what);
end;

# The empty list is a string too, but stands for a matrix or a list of them.
GFMAT_Private.IsPath := x -> IsString(x) and not IsEmpty(x);

GFMAT_Private.Take.integer := function(call, name, n)
  if not IsInt(n) then
    GFMAT_Private.MustBe(name, "an integer");
  fi;
  return ["integer", String(n)];
end;

GFMAT_Private.Take.bool := function(call, name, truth)
  if not truth in [true, false] then
    GFMAT_Private.MustBe(name, "true or false");
  fi;
  return ["bool", truth];
end;

GFMAT_Private.Take.real := function(call, name, x)
  if IsRat(x) then
    x := NewFloat(IsIEEE754FloatRep, x);
  elif not IsIEEE754FloatRep(x) then
    GFMAT_Private.MustBe(name, "a rational number or a machine float");
  fi;
  return ["real", x];
end;

GFMAT_Private.Take.text := function(call, name, text)
  if not IsString(text) then
    GFMAT_Private.MustBe(name, "a string");
  fi;
  return ["text", CopyToStringRep(text)];
end;

GFMAT_Private.Take.path := function(call, name, path)
  return ["text", CopyToStringRep(UserHomeExpand(GFMAT_Private.Take.text(call, name, path)[2]))];
end;

GFMAT_Private.Take.size := function(call, name, F)
  if not GFMAT_Private.IsSupported(F) then
    GFMAT_Private.MustBe(name, "GF(q) for some q < 2^64");
  fi;
  return ["integer", String(Size(F))];
end;

GFMAT_Private.Take.polynomial := function(call, name, poly)
  local coefficients;
  if not (IsUnivariatePolynomial(poly) and IsFFE(ZeroCoefficientRatFun(poly))) then
    GFMAT_Private.MustBe(name, "a polynomial in one variable over a finite field");
  fi;
  coefficients := CoefficientsOfUnivariatePolynomial(poly);
  Add(call.fields, DefaultField(Concatenation([ZeroCoefficientRatFun(poly)], coefficients)));
  call.options.indeterminate := IndeterminateNumberOfUnivariateRationalFunction(poly);
  return ["polynomial", coefficients];
end;

# The permutations of a call act on the same points, but for those of a second module.
GFMAT_Private.Take.permutation := function(call, name, perm)
  local argument, side;
  side := 1;
  if name in ["other", "with", "with_subgroup"] then
    side := 2;
  fi;
  argument := ["permutation", perm];
  call.degrees[side] := Maximum(call.degrees[side], LargestMovedPoint(perm));
  Add(call.permutations[side], argument);
  return argument;
end;

GFMAT_Private.Take.points := function(call, name, points)
  if not (IsDenseList(points) and ForAll(points, IsPosInt)) then
    GFMAT_Private.MustBe(name, "a list of positive integers");
  fi;
  call.degrees[1] := Maximum(Concatenation([call.degrees[1]], points));
  return ["list", List(points, point -> ["integer", String(point - 1)])];
end;

# A matrix, a permutation, or the name of a file.
GFMAT_Private.Take.matrix := function(call, name, mat)
  if IsPerm(mat) then
    return GFMAT_Private.Take.permutation(call, name, mat);
  elif GFMAT_Private.IsPath(mat) then
    return GFMAT_Private.Take.path(call, name, mat);
  elif IsMatrixObj(mat) and not IsList(mat) then
    Add(call.fields, BaseDomain(mat));
    mat := Unpack(mat);
  fi;
  if not (IsDenseList(mat) and (IsFFECollColl(mat) or ForAll(mat, row -> row = []))) then
    GFMAT_Private.MustBe(name, "a matrix over a finite field");
  elif call.field = fail and IsFFECollColl(mat) then
    Add(call.fields, DefaultFieldOfMatrix(mat));
  fi;
  call.needsField := true;
  return ["matrix", mat];
end;

GFMAT_Private.IsVector := v -> IsFFECollection(v) and IsList(v) or IsVectorObj(v) and not IsList(v);

# Like a matrix, but a vector stands for the matrix with that one row.
GFMAT_Private.Take.rows := function(call, name, rows)
  if GFMAT_Private.IsVector(rows) then
    if not IsList(rows) then
      rows := Unpack(rows);
    fi;
    rows := [rows];
  fi;
  return GFMAT_Private.Take.matrix(call, name, rows);
end;

# A module of the MeatAxe, a group, a list of generators, or the name of a file.
GFMAT_Private.Take.module := function(call, name, module)
  local generators;
  if IsRecord(module) and SMTX.IsMTXModule(module) then
    if call.field = fail and ForAny(call.moduleFields, F -> F <> module.field) then
      ErrorNoReturn("gfmat: the modules lie over different fields");
    fi;
    Add(call.moduleFields, module.field);
    generators := List(MTX.Generators(module), g -> GFMAT_Private.Take.matrix(call, name, g)[2]);
    return ["module", generators, module.dimension];
  elif IsPermGroup(module) or IsMatrixGroup(module) then
    generators := GeneratorsOfGroup(module);
    if IsEmpty(generators) then
      generators := [One(module)];
    fi;
  elif GFMAT_Private.IsPath(module) then
    generators := [module];
  elif IsDenseList(module) then
    generators := module;
  else
    GFMAT_Private.MustBe(name, "a MeatAxe module, a group or a list of generators");
  fi;
  return ["list", List(generators, g -> GFMAT_Private.Take.matrix(call, name, g))];
end;

GFMAT_Private.Take.modules := function(call, name, modules)
  if not IsRecord(modules) then
    GFMAT_Private.MustBe(name, "a record of modules");
  fi;
  return ["record", List(Set(RecNames(modules)),
    key -> [CopyToStringRep(key), GFMAT_Private.Take.module(call, name, modules.(key))])];
end;

# A matrix, a permutation or a polynomial, or a list of such.
GFMAT_Private.Take.objects := function(call, name, objects)
  if not IsDenseList(objects) or IsFFECollColl(objects) and IsFFE(objects[1][1]) then
    objects := [objects];
  fi;
  return ["list", List(objects, function(x)
    if IsRationalFunction(x) then
      return GFMAT_Private.Take.polynomial(call, name, x);
    fi;
    return GFMAT_Private.Take.matrix(call, name, x);
  end)];
end;

# The kind of each argument of a job.
GFMAT_Private.kinds := rec(
  a := "matrix", b := "matrix", basis := "matrix", count_only := "bool", cols := "integer",
  degree := "integer", destination := "path", element := "polynomial", epsilon := "real",
  exponent := "integer",
  format := "text", inverse := "bool", invertible := "bool", known := "modules",
  layers := "integer", limit := "integer", members := "bool", module := "module",
  modulus := "polynomial", objects := "objects", other := "module", path := "path",
  pictures := "bool", poly := "polynomial", power := "integer", program := "path",
  random := "bool", rows := "integer", set := "points", subgroup := "module",
  submodule_only := "bool", subspace := "rows", table := "bool", to := "size",
  transform := "bool", tuple := "points", units := "integer", vectors := "rows",
  with := "module", with_subgroup := "module", witness := "text", word := "text",
);

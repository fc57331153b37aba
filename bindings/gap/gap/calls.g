# What all functions share: an optional field before their arguments, an optional record of options
# after them, and the way into the kernel extension.

GFMAT_Private.IsWord := n -> IsInt(n) and 0 <= n and n < 2^64;

# For each option, its test and what that means.
GFMAT_Private.options := rec(
  algorithm := [IsString, "a string"],
  effort := [GFMAT_Private.IsWord, "an integer from 0 to 2^64 - 1"],
  format := [IsString, "a string"],
  indeterminate := [IsPosInt, "a positive integer"],
  knownPrimes := [list -> IsDenseList(list) and ForAll(list, IsPosInt), "a list of primes"],
  seed := [GFMAT_Private.IsWord, "an integer from 0 to 2^64 - 1"],
);

GFMAT_Private.CheckedOptions := function(given)
  local options, name;
  options := rec(threads := GFMAT_Private.threads, indeterminate := 1, format := fail);
  for name in RecNames(given) do
    if not IsBound(GFMAT_Private.options.(name)) then
      ErrorNoReturn("gfmat: unknown option '", name, "'; choose from ",
                    JoinStringsWithSeparator(Set(RecNames(GFMAT_Private.options)), ", "));
    elif not GFMAT_Private.options.(name)[1](given.(name)) then
      ErrorNoReturn("gfmat: the option '", name, "' must be ", GFMAT_Private.options.(name)[2]);
    elif name = "knownPrimes" then
      options.(name) := List(given.(name), String);
    elif IsString(given.(name)) then
      options.(name) := CopyToStringRep(given.(name));
    else
      options.(name) := given.(name);
    fi;
  od;
  return options;
end;

GFMAT_Private.IsSupported := F -> IsField(F) and IsFFECollection(F) and Size(F) < 2^64;

# Defines GFMAT.<name>. Its <body> takes the call, a record with the field or `fail` and with the
# options, and then the <parameters>.
GFMAT_Private.Define := function(name, parameters, body)
  local count;
  count := NumberArgumentsFunction(body) - 1;
  GFMAT.(name) := function(args...)
    local call, options;
    call := rec(field := fail);
    options := rec();
    if Length(args) > count and IsField(args[1]) then
      call.field := Remove(args, 1);
    fi;
    if Length(args) > count and IsRecord(Last(args)) then
      options := Remove(args);
    elif Length(args) > count and IsPosInt(Last(args)) and EndsWith(name, "Polynomial") then
      options.indeterminate := Remove(args);
    fi;
    if Length(args) <> count then
      ErrorNoReturn("usage: GFMAT.", name, "([<F>, ]", parameters, "[, <options>])");
    fi;
    call.options := GFMAT_Private.CheckedOptions(options);
    Add(args, call, 1);
    args := CallFuncListWrap(body, args);
    if Length(args) > 0 then
      return args[1];
    fi;
  end;
  SetNameFunction(GFMAT.(name), Concatenation("GFMAT.", name));
end;

GFMAT_Private.Run := function(call, operation, args)
  local q, result;
  q := 0;
  if call.field <> fail then
    if not GFMAT_Private.IsSupported(call.field) then
      ErrorNoReturn("gfmat: the field must be GF(q) for some q < 2^64, not ", call.field);
    fi;
    q := Size(call.field);
  fi;
  # After Ctrl-C the result is empty, and the next statement enters the break loop. If the user
  # returns from that, the work starts again.
  while true do
    result := GFMAT_RUN(operation, q, args, call.options);
    if Length(result) > 0 then
      return result[1];
    fi;
  od;
end;

# The matrices as lists of rows. A call without a field gets the least one that contains the fields
# of all the matrices.
GFMAT_Private.Matrices := function(call, mats)
  local lists, fields, mat;
  lists := [];
  fields := [];
  for mat in mats do
    if IsMatrixObj(mat) and not IsList(mat) then
      Add(fields, BaseDomain(mat));
      mat := Unpack(mat);
    fi;
    if not (IsDenseList(mat) and (IsFFECollColl(mat) or ForAll(mat, row -> row = []))) then
      ErrorNoReturn("gfmat: <mat> must be a matrix over a finite field");
    elif call.field = fail and IsFFECollColl(mat) then
      Add(fields, DefaultFieldOfMatrix(mat));
    fi;
    Add(lists, mat);
  od;
  if call.field = fail then
    if IsEmpty(fields) then
      ErrorNoReturn("gfmat: a matrix without entries needs the argument <F>");
    elif ForAll(fields, F -> IsIdenticalObj(F, fields[1])) then
      call.field := fields[1];
    elif Length(Set(fields, Characteristic)) > 1 then
      ErrorNoReturn("gfmat: the matrices have different characteristics");
    else
      call.field := GF(Characteristic(fields[1]), Lcm(List(fields, DegreeOverPrimeField)));
    fi;
  fi;
  return lists;
end;

GFMAT_Private.RunOnMatrices := function(call, operation, mats...)
  return GFMAT_Private.Run(call, operation, GFMAT_Private.Matrices(call, mats));
end;

GFMAT_Private.Polynomial := function(call, coefficients)
  if Size(call.field) <= 256 then
    ConvertToVectorRepNC(coefficients, Size(call.field));
  fi;
  return UnivariatePolynomialByCoefficients(
    ElementsFamily(FamilyObj(call.field)), coefficients, call.options.indeterminate);
end;

GFMAT_Private.Powers := function(call, pairs)
  return List(pairs, pair -> [GFMAT_Private.Polynomial(call, pair[1]), pair[2]]);
end;

GFMAT.SetThreads := function(threads)
  if not threads in [0 .. 4096] then
    ErrorNoReturn("gfmat: <threads> must be an integer from 0 to 4096");
  fi;
  GFMAT_Private.threads := threads;
end;

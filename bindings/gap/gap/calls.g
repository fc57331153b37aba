# What all functions share: an optional field before their arguments, an optional record of options
# after them, and the way into the kernel extension.

GFMAT_Private.IsWord := n -> IsInt(n) and 0 <= n and n < 2^64;

GFMAT_Private.IsSupported := F -> IsField(F) and IsFFECollection(F) and Size(F) < 2^64;

# For each option that all functions take, its test and what that means.
GFMAT_Private.options := rec(
  algorithm := [IsString, "a string"],
  checkpoint := [GFMAT_Private.IsPath, "the name of a file"],
  checkpointEvery := [GFMAT_Private.IsWord, "an integer from 0 to 2^64 - 1"],
  effort := [GFMAT_Private.IsWord, "an integer from 0 to 2^64 - 1"],
  format := [IsString, "a string"],
  indeterminate := [IsPosInt, "a positive integer"],
  knownPrimes := [list -> IsDenseList(list) and ForAll(list, IsPosInt), "a list of primes"],
  permutationDegree := [n -> IsPosInt(n) and n < 2^31, "a positive integer below 2^31"],
  seed := [GFMAT_Private.IsWord, "an integer from 0 to 2^64 - 1"],
);

# The options that are arguments of some jobs, with their names there.
GFMAT_Private.jobOptions := rec(
  countOnly := "count_only", element := "element", inverse := "inverse", known := "known",
  layers := "layers", limit := "limit", members := "members", modulus := "modulus",
  pictures := "pictures", program := "program", random := "random",
  submoduleOnly := "submodule_only", table := "table", transform := "transform", units := "units",
  with := "with", withSubgroup := "with_subgroup",
);

GFMAT_Private.SetOption := function(call, name, value)
  if IsBound(GFMAT_Private.jobOptions.(name)) then
    call.arguments.(GFMAT_Private.jobOptions.(name)) := value;
  elif not IsBound(GFMAT_Private.options.(name)) then
    ErrorNoReturn("gfmat: unknown option '", name, "'; choose from ", JoinStringsWithSeparator(
      Union(RecNames(GFMAT_Private.options), RecNames(GFMAT_Private.jobOptions)), ", "));
  elif not GFMAT_Private.options.(name)[1](value) then
    ErrorNoReturn("gfmat: the option '", name, "' must be ", GFMAT_Private.options.(name)[2]);
  elif name = "knownPrimes" then
    call.options.(name) := List(value, String);
  elif IsString(value) then
    call.options.(name) := CopyToStringRep(UserHomeExpand(value));
  else
    call.options.(name) := value;
  fi;
end;

# Defines GFMAT.<name>. Its <body> takes the call, a record with the field or `fail` and with the
# options, and then the <parameters>.
GFMAT_Private.Define := function(name, parameters, body)
  local count;
  count := Length(parameters);
  GFMAT.(name) := function(args...)
    local call, options, option;
    call := rec(field := fail, options := rec(), arguments := rec());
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
      ErrorNoReturn("usage: GFMAT.", name, "([<F>, ]", JoinStringsWithSeparator(
        List(parameters, p -> Concatenation("<", p, ">")), ", "), "[, <options>])");
    fi;
    for option in RecNames(options) do
      GFMAT_Private.SetOption(call, option, options.(option));
    od;
    Add(args, call, 1);
    args := CallFuncListWrap(body, args);
    if Length(args) > 0 then
      return args[1];
    fi;
  end;
  SetNameFunction(GFMAT.(name), Concatenation("GFMAT.", name));
end;

# Defines a function whose <parameters> are arguments of the <job>. It returns the job's answer, or
# what a further function makes of that.
GFMAT_Private.DefineJob := function(name, job, parameters, finish...)
  finish := Concatenation(finish, [IdFunc])[1];
  GFMAT_Private.Define(name, parameters, function(call, args...)
    local i;
    for i in [1 .. Length(args)] do
      call.arguments.(parameters[i]) := args[i];
    od;
    return finish(GFMAT_Private.Call(call, job, rec()));
  end);
end;

GFMAT_Private.DefineJobs := function(rows)
  local row;
  for row in rows do
    CallFuncList(GFMAT_Private.DefineJob, row);
  od;
end;

# After Ctrl-C the result is empty, and the next statement enters the break loop. If the user
# returns from that, the work starts again.
GFMAT_Private.Run := function(job, q, arguments, options)
  local result;
  options.threads := GFMAT_Private.threads;
  while true do
    result := GFMAT_RUN(job, q, arguments, options);
    if Length(result) > 0 then
      return result[1];
    fi;
  od;
end;

# The least field that contains all the given ones, or `fail` if there are none.
GFMAT_Private.CommonField := function(fields)
  if IsEmpty(fields) then
    return fail;
  elif ForAll(fields, F -> IsIdenticalObj(F, fields[1])) then
    return fields[1];
  elif Length(Set(fields, Characteristic)) > 1 then
    ErrorNoReturn("gfmat: the matrices have different characteristics");
  fi;
  return GF(Characteristic(fields[1]), Lcm(List(fields, DegreeOverPrimeField)));
end;

# Does a job on the arguments in the call, and those in a further record.
GFMAT_Private.Call := function(call, job, further)
  local arguments, given, name, side, perm, F;
  call.fields := [];
  call.moduleFields := [];
  call.permutations := [[], []];
  call.degrees := [1, 1];
  if IsBound(call.options.permutationDegree) then
    call.degrees[1] := call.options.permutationDegree;
  fi;
  arguments := [];
  for given in [call.arguments, further] do
    for name in RecNames(given) do
      Add(arguments,
          [name, GFMAT_Private.Take.(GFMAT_Private.kinds.(name))(call, name, given.(name))]);
    od;
  od;
  for side in [1, 2] do
    for perm in call.permutations[side] do
      Add(perm, call.degrees[side]);
    od;
  od;
  F := call.field;
  if F <> fail then
    Add(arguments, ["field", ["field", true]]);
  else
    F := GFMAT_Private.CommonField(Concatenation(call.moduleFields, call.fields));
  fi;
  if F = fail and IsBound(call.needsField) then
    ErrorNoReturn("gfmat: a matrix without entries needs the argument <F>");
  elif F = fail then
    return GFMAT_Private.Run(job, 0, arguments, call.options);
  elif not GFMAT_Private.IsSupported(F) then
    ErrorNoReturn("gfmat: the field must be GF(q) for some q < 2^64, not ", F);
  fi;
  return GFMAT_Private.Run(job, Size(F), arguments, call.options);
end;

GFMAT.SetThreads := function(threads)
  if not threads in [0 .. 4096] then
    ErrorNoReturn("gfmat: <threads> must be an integer from 0 to 4096");
  fi;
  GFMAT_Private.threads := threads;
end;

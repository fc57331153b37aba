# GAP's side of the protocol described in ../driver.py. All matrices are compressed.

# The field, its elements in the order of their labels, and the matrices.
ReadInput := function(path)
    local stream, head, bytes, q, n, p, powers, elements, Row, Matrix;
    stream := InputTextFile(path);
    head := List(SplitString(Chomp(ReadLine(stream)), " "), Int);
    bytes := ReadAll(stream);
    CloseStream(stream);
    q := head[1];
    n := head[3];
    p := Characteristic(GF(q));
    powers := List([0 .. LogInt(q, p) - 1], i -> Z(q)^i);
    elements := List([0 .. q - 1],
        label -> List([1 .. Length(powers)], i -> QuoInt(label, p^(i - 1)) mod p) * powers);
    Row := function(i)
        local row;
        row := elements{INTLIST_STRING(bytes{[i * n + 1 .. i * n + n]}, 1) + 1};
        ConvertToVectorRep(row, q);
        return row;
    end;
    Matrix := k -> ImmutableMatrix(q, List([k * n .. k * n + n - 1], Row));
    return rec(field := GF(q), elements := elements, matrices := List([0 .. head[2] - 1], Matrix));
end;

Labels := {input, list} -> List(list, x -> Position(input.elements, x) - 1);
Spaced := list -> JoinStringsWithSeparator(List(list, String), " ");

InputModule := input -> GModuleByMats(input.matrices, input.field);

# The dimensions of the layers of a series. `Rest` takes one layer off a module, and gives `fail`
# for the last.
Layers := function(input, Rest)
    local module, rest, layers;
    module := InputModule(input);
    layers := [];
    while true do
        rest := Rest(module);
        if rest = fail then
            return Concatenation(layers, [MTX.Dimension(module)]);
        fi;
        Add(layers, MTX.Dimension(module) - MTX.Dimension(rest));
        module := rest;
    od;
end;
AboveSocle := function(module)
    local socle;
    socle := MTX.BasisSocle(module);
    if Length(socle) = MTX.Dimension(module) then
        return fail;
    fi;
    return MTX.InducedActionFactorModule(module, socle);
end;
RadicalOf := function(module)
    local radical;
    radical := MTX.BasisRadical(module);
    if IsEmpty(radical) then
        return fail;
    fi;
    return MTX.InducedActionSubmodule(module, radical);
end;
Numbered := {input, layers} -> JoinStringsWithSeparator(
    List([1 .. Length(layers)], i -> Spaced([i, layers[i]])), ";");

Routines := rec(
    BasisModuleEndomorphisms := rec(
        run := input -> MTX.BasisModuleEndomorphisms(InputModule(input)),
        answer := {input, basis} -> Length(basis)),
    BasisSocle := rec(run := input -> Layers(input, AboveSocle), answer := Numbered),
    BasisRadical := rec(run := input -> Layers(input, RadicalOf), answer := Numbered),
    Indecomposition := rec(
        run := input -> MTX.Indecomposition(InputModule(input)),
        answer := {input, parts} -> JoinStringsWithSeparator(
            List(parts, part -> String(Length(part[1]))), ";")),
    product := rec(
        run := input -> input.matrices[1] * input.matrices[2],
        answer := {input, product} -> Iterated(
            Concatenation(List(product, row -> Labels(input, row))),
            {sum, label} -> (sum * 6364136223846793005 + label) mod 2^64)),
    RankMat := rec(
        run := input -> RankMat(input.matrices[1]),
        answer := {input, rank} -> rank),
    MinimalPolynomial := rec(
        run := input -> MinimalPolynomial(input.field, input.matrices[1], 1),
        answer := {input, f} -> Spaced(Labels(input, CoefficientsOfUnivariatePolynomial(f)))),
    CollectedFactors := rec(
        run := input -> MTX.CollectedFactors(InputModule(input)),
        answer := {input, factors} -> JoinStringsWithSeparator(
            List(factors, factor -> Spaced([MTX.Dimension(factor[1]), factor[2]])), ";")));

Serve := function()
    local requests, line, words, input, routine, run, result, start, i;
    SetPrintFormattingStatus("*stdout*", false);
    requests := InputTextUser();
    line := ReadLine(requests);
    while line <> fail do
        words := SplitString(Chomp(line), " ");
        if words[1] = "load" then
            input := ReadInput(Chomp(line{[6 .. Length(line)]}));
            CollectGarbage(true);
            Print("ok\n");
        elif words[1] = "time" then
            routine := Routines.(words[2]);
            run := routine.run;
            start := NanosecondsSinceEpoch();
            for i in [1 .. Int(words[3])] do
                result := run(input);
            od;
            Print(NanosecondsSinceEpoch() - start, "e-9\n");
        else
            Print(routine.answer(input, result), "\n");
        fi;
        line := ReadLine(requests);
    od;
end;

Serve();
QuitGap();

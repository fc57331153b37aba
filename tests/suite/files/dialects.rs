//! Printers for the ways in which systems show a pair of matrices, written without the library's.

use gfmat::{Field, Gf};

/// A matrix whose entries have been spelled.
pub type Cells = Vec<Vec<String>>;

pub struct Dialect {
    pub name: &'static str,
    pub spell: fn(&Gf, u64) -> String,
    /// Prints the matrices `a` and `b` over a field.
    pub print: fn(&Gf, &[Cells; 2]) -> String,
    /// Statements that can be appended, each with what it does.
    pub edits: &'static [(&'static str, Edit)],
}

/// What a statement makes of the generators `a` and `b`.
#[derive(Clone, Copy)]
pub enum Edit {
    /// Adds one to the first entry of `a`.
    Increment,
    /// Exchanges the first two rows of `a`.
    SwapRows,
    /// Makes the list `b, a`.
    Reverse,
    /// Makes the list `a, b, a^T`.
    AddTranspose,
    /// Makes the list `a, b, a b`.
    AddProduct,
    /// Makes the list `a`.
    DropLast,
}

use Edit::{AddProduct, AddTranspose, DropLast, Increment, Reverse, SwapRows};

fn logarithm(field: &Gf, label: u64) -> u64 {
    (0..field.order()).find(|&k| field.pow(&field.generator(), k) == label).unwrap()
}

fn label(_: &Gf, label: u64) -> String {
    label.to_string()
}

fn float(_: &Gf, label: u64) -> String {
    format!("{label}.")
}

fn gap_element(field: &Gf, label: u64) -> String {
    let (p, d) = (field.characteristic(), field.degree());
    let z = if d == 1 { format!("Z({p})") } else { format!("Z({p}^{d})") };
    if label == 0 { format!("0*Z({p})") } else { format!("{z}^{}", logarithm(field, label)) }
}

/// An element of the prime field as an integer, and any other as a power of the generator.
fn power(field: &Gf, label: u64, generator: &str) -> String {
    match label < field.characteristic() {
        true => label.to_string(),
        false => format!("{generator}^{}", logarithm(field, label)),
    }
}

fn displayed(field: &Gf, label: u64) -> String {
    if label == 0 { ".".into() } else { power(field, label, "z") }
}

fn magma_element(field: &Gf, label: u64) -> String {
    power(field, label, "w")
}

fn sage_element(field: &Gf, label: u64) -> String {
    let p = field.characteristic();
    let terms = (0..field.degree() as u32).rev().map(|i| (label / p.pow(i) % p, i));
    let terms = terms.filter(|&(c, _)| c != 0).map(|(c, i)| {
        let coefficient = if c == 1 { String::new() } else { format!("{c}*") };
        match i {
            0 => c.to_string(),
            1 => format!("{coefficient}a"),
            _ => format!("{coefficient}a^{i}"),
        }
    });
    if label == 0 { "0".into() } else { terms.collect::<Vec<_>>().join(" + ") }
}

/// The rows, each between `open` and `close`, with `between` between them.
fn rows(cells: &Cells, open: &str, separator: &str, close: &str, between: &str) -> String {
    let rows: Vec<_> =
        cells.iter().map(|row| format!("{open}{}{close}", row.join(separator))).collect();
    rows.join(between)
}

fn aligned(cells: &Cells) -> Cells {
    let width = cells.iter().flatten().map(String::len).max().unwrap();
    cells.iter().map(|row| row.iter().map(|cell| format!("{cell:>width$}")).collect()).collect()
}

fn nested(cells: &Cells) -> String {
    format!("[{}]", rows(cells, "[", ", ", "]", ",\n "))
}

fn bracketed(cells: &Cells) -> String {
    rows(&aligned(cells), "[", " ", "]", "\n")
}

/// Breaks each line with a backslash after 78 characters, as GAP does.
fn broken(text: &str) -> String {
    let pieces = |line: &str| {
        line.as_bytes().chunks(78).map(String::from_utf8_lossy).collect::<Vec<_>>().join("\\\n")
    };
    text.lines().map(|line| pieces(line) + "\n").collect()
}

/// Breaks each line at its first blank after 70 characters, as Magma and NumPy do.
fn wrapped(text: &str) -> String {
    let mut column = 0;
    let wrap = |c: char| {
        let wraps = c == ' ' && column > 70;
        column = if wraps || c == '\n' { 0 } else { column + 1 };
        if wraps { "\n    ".into() } else { c.to_string() }
    };
    text.chars().map(wrap).collect()
}

fn display(field: &Gf, cells: &Cells) -> String {
    let caption =
        if field.degree() > 1 { format!("z = Z({})\n", field.order()) } else { String::new() };
    broken(&format!("{caption}{}", rows(&aligned(cells), " ", " ", "", "\n")))
}

/// Shows 20 columns at a time, as MATLAB does.
fn in_columns(name: &str, cells: &Cells) -> String {
    let cols = cells[0].len();
    let part = |first: usize| {
        let last = cols.min(first + 20);
        let part = cells.iter().map(|row| row[first..last].to_vec()).collect();
        let caption = if cols > 20 {
            format!(" Columns {} through {last}:\n\n", first + 1)
        } else {
            String::new()
        };
        format!("{caption}{}\n\n", rows(&aligned(&part), "   ", "   ", "", "\n"))
    };
    format!("{name} =\n\n{}", (0..cols).step_by(20).map(part).collect::<String>())
}

const GAP_EDITS: &[(&str, Edit)] = &[
    ("a[1][1] := a[1][1] + 1;", Increment),
    ("gens[1][1,1] := a[1,1] + 1;", Increment),
    ("r := a[1]; r[1] := r[1] + 1;", Increment),
    ("for m in [a] do m[1][1] := m[1][1] + 1; od;", Increment),
    ("f := function(m) m[1][1] := m[1][1] + 1; end;\nf(a);", Increment),
    ("f := function() a[1][1] := a[1][1] + 1; return 0; end;\nPrint(f());", Increment),
    ("SwapMatrixRows(a, 1, 2);", SwapRows),
    ("a{[1,2]} := a{[2,1]};", SwapRows),
    ("gens := [b, a];", Reverse),
    ("gens := gens{[2,1]};", Reverse),
    ("gens := Reversed(gens);", Reverse),
    ("G := Group(b, a);", Reverse),
    ("G := Group(Permuted(gens, (1,2)));", Reverse),
    ("Add(gens, TransposedMat(a));", AddTranspose),
    ("gens[3] := TransposedMatMutable(a);", AddTranspose),
    ("G := Group(a, b, TransposedMat(a));", AddTranspose),
    ("Append(gens, [a*b]);", AddProduct),
    ("if true then Add(gens, a*b); fi;", AddProduct),
    ("M := GModuleByMats(Concatenation(gens, [Product(gens)]), F);", AddProduct),
    ("Remove(gens);", DropLast),
    ("x := Remove(gens);", DropLast),
    ("Unbind(gens[2]);", DropLast),
    ("return [a];", DropLast),
];

const MAGMA_EDITS: &[(&str, Edit)] = &[
    ("gens[1][1,1] +:= 1;", Increment),
    ("a[1,1] := a[1,1] + 1; gens := [a, b];", Increment),
    ("SwapRows(~gens[1], 1, 2);", SwapRows),
    ("p := procedure(~m) SwapRows(~m, 1, 2); end procedure;\np(~a); gens := [a, b];", SwapRows),
    ("Reverse(~gens);", Reverse),
    ("M := RModule([b, a]);", Reverse),
    ("gens := [gens[i] : i in [2, 1]];", Reverse),
    ("Append(~gens, Transpose(a));", AddTranspose),
    ("gens cat:= [Transpose(a)];", AddTranspose),
    ("gens := Append(gens, a*b);", AddProduct),
    ("for i in [1] do Append(~gens, &*gens); end for;", AddProduct),
    ("Prune(~gens);", DropLast),
];

const PYTHON_EDITS: &[(&str, Edit)] = &[
    ("A[0,0] += 1", Increment),
    ("for m in gens[:1]:\n    m[0,0] = m[0,0] + 1", Increment),
    ("def f(m):\n    m[0,0] += 1\nf(A)", Increment),
    ("A[[0,1]] = A[[1,0]]", SwapRows),
    ("gens[0].swap_rows(0, 1)", SwapRows),
    ("gens.reverse()", Reverse),
    ("gens = gens[::-1]", Reverse),
    ("gens = [B, A]", Reverse),
    ("gens.append(A.T)", AddTranspose),
    ("gens += [A.transpose()]", AddTranspose),
    ("gens.append(A @ B)", AddProduct),
    ("gens.pop()", DropLast),
    ("del gens[1]", DropLast),
];

const MATLAB_EDITS: &[(&str, Edit)] = &[
    ("A(1,1) = A(1,1) + 1;", Increment),
    ("for k = 1:1\n  A(k,k)++;\nend", Increment),
    ("A([1 2],:) = A([2 1],:);", SwapRows),
    ("gens = {B, A};", Reverse),
    ("C = A';", AddTranspose),
    ("gens = {A, B, A.'};", AddTranspose),
    ("C = A*B;", AddProduct),
    ("clear B", DropLast),
];

const MATHEMATICA_EDITS: &[(&str, Edit)] = &[
    ("gens[[1, 1, 1]] += 1;", Increment),
    ("gens = Reverse[gens];", Reverse),
    ("AppendTo[gens, Transpose[gens[[1]]]];", AddTranspose),
    ("gens = Most[gens];", DropLast),
];

pub const DIALECTS: &[Dialect] = &[
    Dialect {
        name: "GAP script",
        spell: gap_element,
        print: |f, [a, b]| {
            broken(&format!("F := {f};\na := {};\nb := {};\ngens := [a, b];", nested(a), nested(b)))
        },
        edits: GAP_EDITS,
    },
    Dialect {
        name: "GAP's Print",
        spell: gap_element,
        print: |_, [a, b]| {
            format!(
                "Group([ [ {} ], \n  [ {} ] ])\n",
                rows(a, "[ ", ", ", " ]", ", \n  "),
                rows(b, "[ ", ", ", " ]", ", \n  ")
            )
        },
        edits: &[],
    },
    Dialect {
        name: "GAP's Display",
        spell: displayed,
        print: |f, [a, b]| {
            format!("gap> Display(a);\n{}gap> Display(b);\n{}", display(f, a), display(f, b))
        },
        edits: &[
            ("gap> a[1][1] := a[1][1] + 1;;", Increment),
            ("gap> SwapMatrixRows(a, 1, 2);", SwapRows),
            ("gap> G := Group(b, a);;", Reverse),
        ],
    },
    Dialect {
        name: "Magma script",
        spell: magma_element,
        print: |f, [a, b]| {
            let (n, flat) = (a.len(), rows(a, "", ",", "", ",\n"));
            format!(
                "F<w> := {f};\na := Matrix(F, {n}, {n}, [{flat}]);\nb := Matrix(F, {});\ngens := [a, b];\n",
                nested(b)
            )
        },
        edits: MAGMA_EDITS,
    },
    Dialect {
        name: "Magma's print",
        spell: magma_element,
        print: |_, [a, b]| wrapped(&format!("[\n{},\n\n{}\n]\n", bracketed(a), bracketed(b))),
        edits: &[],
    },
    Dialect {
        name: "Sage script",
        spell: sage_element,
        print: |f, [a, b]| {
            let (n, flat) = (a.len(), rows(a, "", ", ", "", ",\n  "));
            format!(
                "F.<a> = {f}\nA = matrix(F, {n}, [{flat}])\nB = matrix(F, {})\ngens = [A, B]\n",
                nested(b)
            )
        },
        edits: PYTHON_EDITS,
    },
    Dialect {
        name: "Sage session",
        spell: sage_element,
        print: |_, [a, b]| format!("sage: A\n{}\nsage: print(B)\n{}\n", bracketed(a), bracketed(b)),
        edits: &[
            ("sage: A[0,0] += 1", Increment),
            ("sage: A.swap_rows(0, 1)", SwapRows),
            ("sage: gens = [B, A]", Reverse),
        ],
    },
    Dialect {
        name: "Sage's list",
        spell: sage_element,
        print: |_, [a, b]| {
            let (left, right, last) = (bracketed(a), bracketed(b), a.len() - 1);
            let line = |(i, (x, y))| format!("{x}{} {y}\n", if i == last { ',' } else { ' ' });
            format!(
                "[\n{}]\n",
                left.lines().zip(right.lines()).enumerate().map(line).collect::<String>()
            )
        },
        edits: &[],
    },
    Dialect {
        name: "NumPy script",
        spell: label,
        print: |_, [a, b]| {
            format!(
                "import numpy as np\nA = np.array({})\nB = np.array({}, dtype=int)\ngens = [A, B]\n",
                nested(a),
                nested(b)
            )
        },
        edits: PYTHON_EDITS,
    },
    Dialect {
        name: "NumPy's print",
        spell: float,
        print: |_, [a, b]| wrapped(&format!("[[{}]\n\n [{}]]\n", bracketed(a), bracketed(b))),
        edits: &[],
    },
    Dialect {
        name: "MATLAB script",
        spell: label,
        print: |_, [a, b]| {
            format!(
                "A = [{}];\nB = [{}];\n",
                rows(a, "", " ", "", "\n     "),
                rows(b, "", ", ", "", "; ")
            )
        },
        edits: MATLAB_EDITS,
    },
    Dialect {
        name: "MATLAB's display",
        spell: label,
        print: |_, [a, b]| in_columns("A", a) + &in_columns("B", b),
        edits: &[],
    },
    Dialect {
        name: "Mathematica",
        spell: label,
        print: |_, [a, b]| {
            format!(
                "gens = {{{{{}}}, {{{}}}}};\n",
                rows(a, "{", ", ", "}", ", "),
                rows(b, "{", ", ", "}", ", ")
            )
        },
        edits: MATHEMATICA_EDITS,
    },
    Dialect {
        name: "rows under titles",
        spell: sage_element,
        print: |_, [a, b]| {
            format!(
                "First generator:\n{}\nSecond generator:\n{}\n",
                rows(a, "", "\t", "", "\n"),
                rows(b, "", ",", "", "\n")
            )
        },
        edits: &[],
    },
];

//! The names of the functions and keywords whose effect on a matrix is known.
//!
//! Any other function may change the matrices that it is given, and its value may be a matrix.
//! docs/formats.md has these lists in short.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::language::Language;
use crate::io::read::lines::{after_parentheses, in_name};
use crate::io::read::text::{is_blank, split_while};

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// It prints its argument.
    Prints,
    /// It changes nothing, and its value is no generator.
    Asks,
    /// It changes nothing, but its value may be a matrix.
    Computes,
    /// It changes nothing itself, but calls the function that it is given.
    Applies,
    /// It makes a matrix or a permutation from a list.
    Constructs,
    /// It makes a group, a module or an algebra from its generators.
    Generates,
    /// It runs other code, which can change anything.
    Runs,
    Unknown,
}

const PRINTS: &str = "Display Print View ViewObj PrintObj PrintArray print pprint pretty_print show \
    disp display MatrixForm TableForm InputForm";

const ASKS: &str = "\
    Z GF GaloisField FiniteField ZmodpZObj ZmodnZObj PrimitiveRoot PrimitiveElement \
    GL SL Sp SU GU SO GO Sym SymmetricGroup GeneralLinearGroup SpecialLinearGroup MatrixRing \
    MatrixSpace KMatrixSpace RMatrixSpace VectorSpace PolynomialRing Indeterminate X Integers \
    Rationals RationalField IntegerRing Zmod \
    Order ProjectiveOrder FactoredOrder Size Length Dimension DimensionsMat Degree Rank RankMat \
    Nullity Determinant DeterminantMat Det Trace TraceMat Tr MatrixRank Dimensions \
    CharacteristicPolynomial MinimalPolynomial FactoredCharacteristicPolynomial \
    FactoredMinimalPolynomial Factors Factorization Factorisation Collected Eigenvalues \
    Eigenvectors Eigenspaces NullspaceMat Nullspace NullSpace Kernel SolutionMat \
    GeneralisedEigenvalues GeneralizedEigenvalues JordanForm RationalForm PrimaryRationalForm \
    FrobeniusNormalForm RationalCanonicalFormTransform SmithForm EchelonForm TriangulizedMat \
    SemiEchelonMat BaseMat RowReduce jordan_form rational_form echelon_form rref row_reduce \
    LinearCode GeneratorMatCode CheckMatCode MinimumDistance minimum_distance \
    eigenvectors_left eigenvectors_right InvariantFactors ElementaryDivisorsMat CompositionFactors Constituents Characteristic \
    DefaultFieldOfMatrix FieldOfMatrixGroup FieldOfMatrixList BaseRing CoefficientRing Parent \
    Nrows Ncols Ngens StructureDescription IdGroup Orbit Orbits OrbitLength Position Maximum \
    Minimum Int IntFFE LogFFE String Sprint Sprintf PrintTo Assert Info Error Exec \
    LoadPackage RequirePackage Runtime Cputime SizeScreen ConvertToMatrixRep \
    ConvertToMatrixRepNC ConvertToVectorRep ConvertToVectorRepNC \
    len range type str repr int format isinstance var polygen seed set_random_seed set_printoptions \
    set_immutable save savez savetxt savez_compressed array_equal count_nonzero nonzero \
    rank matrix_rank det determinant trace order multiplicative_order cardinality dimension \
    nrows ncols dimensions shape dtype ndim size nullity charpoly minpoly \
    characteristic_polynomial minimal_polynomial characteristic_poly minimal_poly factor fcp \
    eigenvalues kernel left_kernel right_kernel null_space base_ring parent degree \
    structure_description latex \
    numel length rows columns nnz isequal fprintf printf sprintf mat2str num2str gfrank";

const COMPUTES: &str = "\
    One Zero TransposedMat Transpose Inverse Comm KroneckerProduct TensorProduct DirectSumMat DiagonalJoin \
    IdentityMat NullMat DiagonalMat PermutationMat RandomMat RandomInvertibleMat Random \
    PseudoRandom ShallowCopy StructuralCopy MutableCopyMat Concatenation Reversed Flat \
    GeneratorsOfGroup Generators Value \
    ChangeRing Immutable MakeImmutable rec Mod MatrixPower \
    transpose inverse inv copy deepcopy tolist list tuple gens change_ring \
    tensor_product kron eye identity zeros ones \
    identity_matrix zero_matrix random_matrix random_element matrix_power reshape astype \
    enumerate zip";

const APPLIES: &str =
    "List Filtered ForAll ForAny First Number Sum Product Set map filter sum all any Map Table";

const CONSTRUCTS: &str = "Matrix matrix NewMatrix ImmutableMatrix CMat CambridgeMatrix PermList \
    Vector vector array asarray elt";

const GENERATES: &str = "Group GroupWithGenerators GroupByGenerators GroupWithMemory Subgroup \
    SubgroupNC Monoid Semigroup Algebra AlgebraWithOne GModuleByMats NaturalGModule \
    PermutationGModule GModule RModule PermutationModule MatrixGroup MatrixAlgebra \
    PermutationGroup sub subgroup";

const RUNS: &str = "Read Reread ReadAsFunction EvalString ValueGlobal BindGlobal UnbindGlobal \
    Get ToExpression eval evalin assignin exec execfile run source attach globals locals \
    inject_variables";

/// Words that start a statement without parentheses, and can change anything.
const COMMANDS: &str = "load iload restore clear clearvars global nonlocal eval";

/// Words that start a statement, and change at most the variables that it names.
const REMOVALS: &str = "delete del import from";

/// Words that start a statement that only reads.
const REMARKS: &str = "print printf fprintf vprint vprintf assert error require local forward \
    format pkg clc close more warning pass";

/// Words that a parenthesis can follow although they are no functions.
const CONNECTIVES: &str = "if elif elseif while until and or not in mod div then do else return \
    function procedure func lambda eq ne lt gt le ge cat is when case switch for";

static ROLES: LazyLock<FxHashMap<&str, Role>> = LazyLock::new(|| {
    let lists = [
        (PRINTS, Role::Prints),
        (ASKS, Role::Asks),
        (COMPUTES, Role::Computes),
        (APPLIES, Role::Applies),
        (CONSTRUCTS, Role::Constructs),
        (GENERATES, Role::Generates),
        (RUNS, Role::Runs),
    ];
    let names = |(list, role): (&'static str, Role)| list.split(' ').map(move |name| (name, role));
    lists.into_iter().flat_map(names).collect()
});

fn is_among(list: &str, word: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

/// A name without the module or the record that it is taken from, as `array` for `np.array`.
pub fn last_part(path: &str) -> &str {
    path.rsplit('.').next().unwrap_or(path)
}

pub fn role(path: &str) -> Role {
    let name = last_part(path);
    let has_prefix = |prefix: &str| {
        name.strip_prefix(prefix).is_some_and(|rest| rest.starts_with(char::is_uppercase))
    };
    // A setter of GAP or Magma stores an attribute, unless it is one for entries.
    let is_setter =
        has_prefix("Set") && !["Mat", "Entr", "Row", "Elm"].iter().any(|p| name.contains(p));
    match ROLES.get(name) {
        Some(&role) => role,
        None if ["Is", "Has", "Nr", "Number"].into_iter().any(has_prefix) || is_setter => {
            Role::Asks
        }
        None if name.starts_with("is_") || path.starts_with("MTX.") => Role::Asks,
        None if matches!(path, "load" | "sage.load") => Role::Runs,
        None => Role::Unknown,
    }
}

/// Whether the text starts with a statement's last expression, and that is a call of a function
/// which answers a question.
pub fn starts_with_question(text: &[u8]) -> bool {
    let (path, rest) = split_while(text.trim_ascii_start(), |byte| in_name(byte) || byte == b'.');
    let after = after_parentheses(rest).filter(|_| rest.starts_with(b"("));
    after.is_some_and(|after| matches!(split_while(after, is_blank).1, [] | [b';' | b'\n', ..]))
        && str::from_utf8(path).is_ok_and(|path| role(path) == Role::Asks)
}

/// Whether the answer to a question can be one of its arguments, or hold a part of one.
pub fn may_return_argument(path: &str) -> bool {
    path.starts_with("MTX.") || is_among("Maximum Minimum Orbit Orbits Collected", path)
}

/// How many answers back a name of a session reaches, as GAP's `last2` does two.
pub fn recalls(name: &str) -> Option<usize> {
    ["last ans _ $1 %", "last2 __ $2", "last3 ___ $3"]
        .iter()
        .position(|names| is_among(names, name))
}

/// Whether a function of this name is likely to make a group or a module from what it is given.
pub fn may_generate(path: &str) -> bool {
    let name = last_part(path).to_ascii_lowercase();
    ["group", "module", "algebra", "monoid"].iter().any(|word| name.contains(word))
}

/// Whether a variable of this name holds the file's generators.
pub fn names_generators(path: &str) -> bool {
    is_among("gens generators mats matrices", &last_part(path).to_ascii_lowercase())
}

/// Whether a function or a keyword argument of this name gives a field a modulus of its own.
pub fn is_about_modulus(name: &str) -> bool {
    let names = "modulus irreducible_poly ext ExtensionField extension AlgebraicExtension \
                 FieldExtension quo quotient";
    is_among(names, last_part(name))
}

pub fn opens_block(word: &str, language: Language) -> bool {
    let words = match language {
        Language::Gap | Language::Data => "if for while repeat function",
        Language::Magma => "if for while repeat function procedure try case",
        Language::Python => "if for while def class try with lambda",
        Language::Matlab => "if for parfor while do function try switch unwind_protect",
        Language::Mathematica => return false,
    };
    is_among(words, word)
}

pub fn closes_block(word: &str) -> bool {
    is_among(
        "fi od until end endif endfor endwhile endfunction endswitch end_try_catch end_unwind_protect",
        word,
    )
}

pub fn is_command(word: &str) -> bool {
    is_among(COMMANDS, word)
}

pub fn is_removal(word: &str) -> bool {
    is_among(REMOVALS, word)
}

pub fn is_connective(word: &str) -> bool {
    is_among(CONNECTIVES, word)
}

pub fn ends_script(word: &str) -> bool {
    is_among("return quit QUIT exit", word)
}

/// Whether a line that starts with this word is a statement, and no title.
pub fn is_keyword(word: &str, language: Language) -> bool {
    opens_block(word, language)
        || closes_block(word)
        || is_command(word)
        || is_removal(word)
        || ends_script(word)
        || is_among(REMARKS, word)
        || is_among("time else elif", word)
}

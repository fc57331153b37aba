<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE Book SYSTEM "gapdoc.dtd">
<Book Name="gfmat">

<TitlePage>
<Title>gfmat</Title>
<Subtitle>Fast, proven dense linear algebra over finite fields</Subtitle>
<Author>The gfmat contributors</Author>
</TitlePage>
<TableOfContents/>
<Body>

<Chapter><Heading>Using gfmat</Heading>

<Section><Heading>Speeding up existing code</Heading>

<ManSection>
<Func Name="GFMAT.InstallMethods" Arg="[dimension]"/>
<Func Name="GFMAT.UninstallMethods" Arg=""/>
<Description>
After the first call, GAP's own arithmetic, elimination, polynomials and orders of matrices over
finite fields use the package, and so do the functions of <C>MTX</C>. Small and sparse matrices stay
with GAP. With a dimension, all from that size on come to the package. The second call, or the
dimension <C>infinity</C>, undoes this. Answers on matrices are the same as without the package.
Those of <C>MTX</C> are the same where they are unique, and GAP's own functions accept them.
</Description>
</ManSection>

<ManSection>
<Func Name="GFMAT.SetThreads" Arg="n"/>
<Description>
Sets the number of threads for large work. The default, 0, means <C>RAYON_NUM_THREADS</C>, or else
all cores.
</Description>
</ManSection>

</Section>

<Section><Heading>Arguments and options</Heading>

Each function of the next chapter is called as <C>GFMAT.Name([F,] arguments [, options])</C>. F is
any GF(q) with q below 2^64 that holds the entries. The default is the least field that holds those
of all the arguments. Vectors are rows. Matrices come back mutable, and compressed if q is at most
256. A component that does not apply is <C>fail</C>.
<P/>
A matrix may be plain, compressed or a matrix object. It may also be a permutation, which needs F,
or the name of a file. Permutations and sparse matrices in files keep their structure where the work
allows it.
<P/>
A module is one of <C>MTX</C>, a permutation or matrix group, a list of generators, or the name of a
file. Those that come back are modules of <C>MTX</C>. They are not marked as irreducible, so call
<C>MTX.IsIrreducible</C> before <C>MTX.IsEquivalent</C>.
<P/>
The options are a record. Beside those that a function names, there are these.

<List>
<Mark><C>seed</C></Mark>
<Item>The seed of all random choices, 0 by default. It never changes an answer that is
unique.</Item>
<Mark><C>algorithm</C></Mark>
<Item>One of <C>"auto"</C>, <C>"block"</C>, <C>"neunhoeffer-praeger"</C>, <C>"augot-camion"</C>,
<C>"storjohann"</C> and <C>"eberly"</C>.</Item>
<Mark><C>indeterminate</C></Mark>
<Item>The number of the indeterminate of polynomials, 1 by default.</Item>
<Mark><C>effort</C>, <C>knownPrimes</C></Mark>
<Item>For orders: a bound on the factoring, in units of about 1 ms and 2000 by default; and primes
to try.</Item>
<Mark><C>permutationDegree</C></Mark>
<Item>The least number of points that permutations act on. The default is their largest moved
point.</Item>
<Mark><C>countOnly</C></Mark>
<Item>If true, the functions that take it leave out bases and generators.</Item>
<Mark><C>checkpoint</C>, <C>checkpointEvery</C></Mark>
<Item>A file in which the rank, both polynomials, the invariant factors, the Frobenius form and the
composition factors save their state; and the seconds between saves. The same call resumes from the
file, and removes it when GAP holds the answer.</Item>
</List>

</Section>
</Chapter>

<Chapter><Heading>Functions</Heading>

<Section><Heading>Matrices</Heading>

<ManSection>
<Func Name="GFMAT.Product" Arg="a, b"/>
<Func Name="GFMAT.Power" Arg="a, n"/>
<Func Name="GFMAT.Inverse" Arg="a"/>
<Func Name="GFMAT.Transpose" Arg="a"/>
<Func Name="GFMAT.Evaluate" Arg="poly, a"/>
<Description>
Return that matrix. A singular matrix is an error where an inverse is needed. Either factor of a
product may be a vector, as with <C>*</C>.
</Description>
</ManSection>

<ManSection>
<Func Name="GFMAT.Rank" Arg="a"/>
<Func Name="GFMAT.Determinant" Arg="a"/>
<Func Name="GFMAT.Trace" Arg="a"/>
<Description>
Return that number or element.
</Description>
</ManSection>

<ManSection>
<Func Name="GFMAT.Nullspace" Arg="a"/>
<Func Name="GFMAT.Solve" Arg="a, b"/>
<Description>
A basis of the vectors v with v a = 0; and an x with x a = b, or <C>fail</C>. If b is a vector, so
is x.
</Description>
</ManSection>

<ManSection>
<Func Name="GFMAT.Echelon" Arg="a"/>
<Func Name="GFMAT.EchelonInfo" Arg="a"/>
<Description>
The non-zero rows of the reduced row echelon form; and a record with these as <C>basis</C>, with
<C>pivotCols</C> and <C>pivotRows</C>. The option <C>transform := true</C> adds an invertible
<C>transform</C>, whose product with a is the basis followed by zero rows.
</Description>
</ManSection>

<ManSection>
<Func Name="GFMAT.RandomMatrix" Arg="F, rows, cols"/>
<Func Name="GFMAT.RandomInvertibleMatrix" Arg="F, n"/>
<Description>
A uniformly random matrix. Without the option <C>seed</C>, one is drawn from GAP's global random
source.
</Description>
</ManSection>

<ManSection>
<Func Name="GFMAT.LibraryInfo" Arg=""/>
<Func Name="GFMAT.Bench" Arg="F, n"/>
<Description>
A record with the <C>version</C>, the instruction set <C>backend</C> and the available
<C>backends</C>; and one with the seconds that <C>product</C>, <C>rank</C> and <C>minpoly</C> take
on a random matrix, with conversion.
</Description>
</ManSection>

</Section>

<Section><Heading>Polynomials, forms and orders</Heading>

<ManSection>
<Func Name="GFMAT.CharacteristicPolynomial" Arg="a"/>
<Func Name="GFMAT.MinimalPolynomial" Arg="a"/>
<Description>
Both are proven. The number of an indeterminate may stand for the options. As in GAP, the field of
the minimal polynomial need not hold the entries.
</Description>
</ManSection>

<ManSection>
<Func Name="GFMAT.MinimalPolynomialMonteCarlo" Arg="a, epsilon"/>
<Description>
A record with <C>minpoly</C>, <C>isProven</C>, <C>errorBound</C> and <C>seed</C>. With probability
at most epsilon, <C>minpoly</C> is a proper divisor of the true one. Without the option <C>seed</C>,
one is drawn from the system.
</Description>
</ManSection>

<ManSection>
<Func Name="GFMAT.Factor" Arg="poly"/>
<Description>
A pair of the irreducible polynomial and its multiplicity for each monic factor.
</Description>
</ManSection>

<ManSection>
<Func Name="GFMAT.InvariantFactors" Arg="a"/>
<Func Name="GFMAT.ElementaryDivisors" Arg="a"/>
<Description>
The invariant factors that are not constant, each dividing the next; and a pair of an irreducible
polynomial and an exponent for each Jordan block.
</Description>
</ManSection>

<ManSection>
<Func Name="GFMAT.FrobeniusForm" Arg="a"/>
<Func Name="GFMAT.JordanForm" Arg="a"/>
<Func Name="GFMAT.GeneralizedJordanForm" Arg="a"/>
<Func Name="GFMAT.HessenbergForm" Arg="a"/>
<Func Name="GFMAT.ShiftHessenbergForm" Arg="a"/>
<Func Name="GFMAT.ZigzagForm" Arg="a"/>
<Description>
A record with <C>form</C> and an invertible <C>transform</C>, such that <C>transform * a = form *
transform</C>. The first also has <C>invariantFactors</C>, and the next two
<C>elementaryDivisors</C>. The blocks of the first two are companion matrices, with the negated
coefficients in the last row: the transposes of <C>CompanionMat</C>. In the generalized form the
block of p^e has e companion matrices of p, and for a linear p is a Jordan block.
</Description>
</ManSection>

<ManSection>
<Func Name="GFMAT.PrimaryDecomposition" Arg="a"/>
<Description>
For each primary component a record with <C>irreducible</C>, its <C>exponent</C> in the minimal
polynomial, a <C>basis</C>, and the <C>restriction</C> of a.
</Description>
</ManSection>

<ManSection>
<Func Name="GFMAT.IsSimilar" Arg="a, b"/>
<Func Name="GFMAT.Conjugator" Arg="a, b"/>
<Description>
Whether they are similar; and an invertible t with t a = b t, or <C>fail</C>.
</Description>
</ManSection>

<ManSection>
<Func Name="GFMAT.CyclicVector" Arg="a"/>
<Description>
A vector whose order polynomial is the minimal polynomial.
</Description>
</ManSection>

<ManSection>
<Func Name="GFMAT.Centralizer" Arg="a"/>
<Description>
A record with the <C>dimension</C> and a <C>basis</C> of the algebra, and the <C>groupOrder</C> of
its units. The option <C>units := n</C> puts so many uniformly random ones into <C>units</C>. Takes
<C>countOnly</C>.
</Description>
</ManSection>

<ManSection>
<Func Name="GFMAT.Order" Arg="a"/>
<Func Name="GFMAT.ProjectiveOrder" Arg="a"/>
<Func Name="GFMAT.OrderInfo" Arg="a"/>
<Description>
The first two are as in GAP, and are an error if some q^d - 1 resists factoring. The third is a
record with <C>order</C>, <C>projectiveOrder</C>, <C>scalar</C>, <C>primes</C> and <C>isExact</C>.
If that is false, the orders are multiples of the true ones, and <C>cofactors</C> has what resisted.
In <C>primitiveParts</C>, each record has the <C>value</C> of the part whose primes are primitive
prime divisors for its <C>degree</C>, and <C>isExact</C>, <C>isLarge</C> and <C>isBasic</C>.
</Description>
</ManSection>

<ManSection>
<Func Name="GFMAT.NormalBasis" Arg="extension"/>
<Description>
The extension is a degree over F, or an irreducible polynomial. Returns a record with the
<C>modulus</C>, a normal <C>element</C>, and the <C>basis</C> whose rows are its conjugates. The
option <C>random := true</C> takes a uniformly random element. With a modulus, the option
<C>element</C> takes the given polynomial, and the result is <C>fail</C> if that is not normal.
<C>inverse := true</C> adds the <C>inverse</C> of the basis, which takes coefficients to normal
coordinates. <C>table := true</C> adds the multiplication <C>table</C> and its <C>complexity</C>.
</Description>
</ManSection>

</Section>

<Section><Heading>The structure of a module</Heading>

<ManSection>
<Func Name="GFMAT.Chop" Arg="module"/>
<Func Name="GFMAT.CollectedFactors" Arg="module"/>
<Func Name="GFMAT.CompositionFactors" Arg="module"/>
<Description>
The last two are as in <C>MTX</C>. The first is a record with <C>factors</C>; <C>series</C>, their
positions from the least submodule up; and <C>basis</C>, whose leading rows span those submodules.
Here and below, <C>factors</C> has a record for each isomorphism type, with <C>name</C>,
<C>module</C>, <C>dimension</C>, <C>multiplicity</C>, <C>splittingDegree</C> and <C>witness</C>, and
the option <C>known</C> is a record of irreducible modules that give their names to the factors.
</Description>
</ManSection>

<ManSection>
<Func Name="GFMAT.IsIrreducible" Arg="module"/>
<Func Name="GFMAT.IrreducibilityInfo" Arg="module"/>
<Func Name="GFMAT.VerifyWitness" Arg="module, witness"/>
<Description>
The second is a record with <C>isIrreducible</C>, and either <C>splittingDegree</C> and the string
<C>witness</C>, or the basis of a proper <C>submodule</C>. The third tells, without a search,
whether a witness proves the module irreducible.
</Description>
</ManSection>

<ManSection>
<Func Name="GFMAT.Isomorphism" Arg="module, other"/>
<Description>
A t with t a = b t for each generator a of the module and b of the other, or <C>fail</C>.
</Description>
</ManSection>

<ManSection>
<Func Name="GFMAT.Homomorphisms" Arg="module, other"/>
<Func Name="GFMAT.Endomorphisms" Arg="module"/>
<Func Name="GFMAT.Automorphisms" Arg="module"/>
<Description>
The first two are records with <C>dimension</C> and a <C>basis</C> of matrices t with a t = t b. The
third has <C>groupOrder</C> and <C>generators</C>. All take <C>countOnly</C>.
</Description>
</ManSection>

<ManSection>
<Func Name="GFMAT.SocleSeries" Arg="module"/>
<Func Name="GFMAT.RadicalSeries" Arg="module"/>
<Description>
A record with <C>factors</C>; <C>layers</C>, each a list of pairs of a position in <C>factors</C>
and a multiplicity; <C>terms</C>, the bases of the submodules, from the socle or the radical on; a
<C>basis</C> that makes the generators block lower triangular; the Loewy <C>diagram</C> as a string;
and <C>isComplete</C>. The option <C>layers := n</C> stops early.
</Description>
</ManSection>

<ManSection>
<Func Name="GFMAT.Decomposition" Arg="module"/>
<Description>
A record with <C>factors</C>, <C>summands</C>, and a <C>basis</C> that makes the generators block
diagonal. Each type of indecomposable summand has <C>module</C>, <C>dimension</C>,
<C>multiplicity</C>, <C>splittingDegree</C>, and <C>factors</C> as pairs.
</Description>
</ManSection>

<ManSection>
<Func Name="GFMAT.SubmoduleCount" Arg="module"/>
<Func Name="GFMAT.SubmoduleLattice" Arg="module"/>
<Description>
The number of submodules; and a record with <C>factors</C>, <C>dimensions</C>, <C>bases</C> and
<C>covers</C>. A cover has the positions of a maximal submodule, of the submodule that holds it, and
of their quotient in <C>factors</C>. <C>pictures := true</C> adds the strings <C>svg</C> and
<C>dot</C>. To meet more submodules than the option <C>limit</C>, 100000 by default, is an error.
The lattice takes <C>countOnly</C>.
</Description>
</ManSection>

<ManSection>
<Func Name="GFMAT.MinimalSubmodules" Arg="module"/>
<Func Name="GFMAT.MaximalSubmodules" Arg="module"/>
<Description>
A record with <C>factors</C>, <C>count</C>, <C>counts</C> as pairs for each factor, and
<C>bases</C>. With <C>random := true</C> that has just one, chosen uniformly by the option
<C>seed</C>. Both take <C>limit</C> and <C>countOnly</C>.
</Description>
</ManSection>

<ManSection>
<Func Name="GFMAT.Peakwords" Arg="module"/>
<Description>
A record with <C>factors</C>, and for each a record in <C>peakwords</C> with its <C>word</C>,
<C>cuts</C>, <C>matrix</C> and <C>nullspace</C>.
</Description>
</ManSection>

<ManSection>
<Func Name="GFMAT.InvariantForms" Arg="module"/>
<Description>
A record with <C>bilinear</C>, <C>symmetric</C>, <C>alternating</C>, <C>quadratic</C> and
<C>unitary</C>, each with <C>dimension</C> and <C>basis</C>; and <C>sign</C> and <C>indicator</C>,
each <C>"+"</C>, <C>"-"</C> or <C>"o"</C>. Takes <C>countOnly</C>.
</Description>
</ManSection>

<ManSection>
<Func Name="GFMAT.BrauerCharacter" Arg="module"/>
<Description>
A record with the <C>values</C> on the generators, or with the option <C>program</C> on its outputs,
and their <C>classes</C> if it names them. The value on an element whose order the characteristic
divides is <C>fail</C>.
</Description>
</ManSection>

</Section>

<Section><Heading>New modules</Heading>

<ManSection>
<Func Name="GFMAT.Dual" Arg="module"/>
<Func Name="GFMAT.DirectSum" Arg="module, other"/>
<Func Name="GFMAT.TensorProduct" Arg="module, other"/>
<Func Name="GFMAT.ExteriorPower" Arg="module, degree"/>
<Func Name="GFMAT.SymmetricPower" Arg="module, degree"/>
<Func Name="GFMAT.ChangeBasis" Arg="module, t"/>
<Description>
Return that module. A change of basis turns each generator a into t a t^-1.
</Description>
</ManSection>

<ManSection>
<Func Name="GFMAT.Twist" Arg="module, k"/>
<Func Name="GFMAT.ExtendScalars" Arg="module, E"/>
<Func Name="GFMAT.RestrictScalars" Arg="module, E"/>
<Description>
The module with each entry raised to the power p^k; over a larger field; and over a subfield, with
each entry blown up to a matrix.
</Description>
</ManSection>

<ManSection>
<Func Name="GFMAT.LeastField" Arg="module"/>
<Func Name="GFMAT.AbsoluteSplit" Arg="module"/>
<Description>
A record with the <C>module</C> over the least field that allows its dimension; and one with the
<C>constituents</C> of an irreducible module over its splitting field. Each has the <C>basis</C>
that leads there.
</Description>
</ManSection>

</Section>

<Section><Heading>Large modules</Heading>

<ManSection>
<Func Name="GFMAT.Word" Arg="module, word"/>
<Func Name="GFMAT.StraightLineProgram" Arg="module, program"/>
<Description>
The value of a string such as <C>"a+[a,b]^2"</C> in the generators a, b, c and so on; and a record
with the <C>outputs</C> of a program in the ATLAS format, and their <C>classes</C> if it names them.
A string with a line end is a program, and any other the name of its file. Without F, permutations
give permutations.
</Description>
</ManSection>

<ManSection>
<Func Name="GFMAT.FixedSpace" Arg="module"/>
<Func Name="GFMAT.Spin" Arg="module, vectors"/>
<Func Name="GFMAT.StandardBasis" Arg="module, vectors"/>
<Func Name="GFMAT.Split" Arg="module, vectors"/>
<Description>
The echelon bases of the fixed space and of the submodule that a vector or some rows generate;
Parker's standard basis of that; and a record with that <C>submodule</C>, the <C>quotient</C> and
the <C>basis</C> for both. With <C>submoduleOnly := true</C> no generator is made dense. The last
three take a second module as the option <C>with</C>, and then work in the tensor product without
forming it.
</Description>
</ManSection>

<ManSection>
<Func Name="GFMAT.OrbitOfVectors" Arg="module, vectors"/>
<Func Name="GFMAT.OrbitOfSubspace" Arg="module, vectors"/>
<Func Name="GFMAT.OrbitOfTuple" Arg="perms, points"/>
<Func Name="GFMAT.OrbitOfSet" Arg="perms, points"/>
<Description>
A record with the <C>size</C> of the orbit and the <C>permutations</C> on it. <C>members := true</C>
adds the <C>members</C>, as matrices or lists of points. To meet more than the option <C>limit</C>,
10^7 by default, is an error.
</Description>
</ManSection>

<ManSection>
<Func Name="GFMAT.Condense" Arg="elements, subgroup"/>
<Func Name="GFMAT.Uncondense" Arg="subgroup, vectors"/>
<Description>
The matrix of e g e on the fixed space for each element g, where e is the mean of the subgroup; and
the vectors of the module that have these coordinates there. The characteristic must not divide the
subgroup's order. For a tensor product, give the second module's generators as the options
<C>with</C> and <C>withSubgroup</C>. The condensed elements may generate less than the whole
condensed algebra.
</Description>
</ManSection>

</Section>

<Section><Heading>Files</Heading>

<ManSection>
<Func Name="GFMAT.Read" Arg="path"/>
<Func Name="GFMAT.Write" Arg="path, objects"/>
<Description>
The list of matrices in a file, where permutations and bare integers need F; and a file with a
matrix, a permutation or a polynomial, or a list of them. Without the option <C>format</C>, reading
goes by the content and writing by the extension. The option <C>modulus</C> is for a file whose
field has that polynomial in place of Conway's.
</Description>
</ManSection>

<ManSection>
<Func Name="GFMAT.ReadObjects" Arg="path"/>
<Func Name="GFMAT.Convert" Arg="path, destination"/>
<Description>
All that a file holds, where a polynomial is a list of factors; and the same in another file and
<C>format</C>, without passing through GAP.
</Description>
</ManSection>

</Section>

</Chapter>
</Body>
<TheIndex/>
</Book>

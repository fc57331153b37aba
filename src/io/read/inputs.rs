//! Reading one or more files into matrices over one field.

use std::fmt;
use std::io::Read;
use std::path::Path;

use crate::distributed::{Cluster, DistributedMatrix};
use crate::error::{ensure, error};
use crate::io::read::context::{Content, Context, FIELD_OPTION, Map, no_field, reserve};
use crate::io::read::detect;
use crate::io::read::source::{Source, within};
use crate::io::{Format, Object};
use crate::operator::BlockOperator;
use crate::{Gf, Matrix, Options, Permutation, Result, StructuredMatrix};

/// Settings for reading.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    field: Option<Gf>,
    format: Option<Format>,
    options: Options,
    keeps_structure: bool,
    cluster: Option<Cluster>,
}

impl ReadOptions {
    /// The field that each file names, and the format that its content shows.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the field of all that is read. Permutations and bare integers need one, and a matrix
    /// over a subfield is moved into it.
    #[must_use]
    pub fn field(mut self, field: &Gf) -> Self {
        self.field = Some(field.clone());
        self
    }

    /// Sets the format, for the rare file that could be in either of two.
    #[must_use]
    pub fn format(mut self, format: Format) -> Self {
        self.format = Some(format);
        self
    }

    /// Reads permutations, and square matrices in the formats SMS, Matrix Market and SciPy's `.npz`, without the
    /// memory for dense matrices. They are meant for [`Inputs::into_structured`] or [`Inputs::into_permutations`].
    #[must_use]
    pub fn keep_structure(mut self) -> Self {
        self.keeps_structure = true;
        self
    }

    /// Reads for [`Inputs::into_distributed`]. Matrices in the MeatAxe formats, text or binary, and NumPy's arrays in
    /// C order go to the ranks as they come, so that none ever holds one whole. Permutations and sparse matrices are
    /// read as with [`keep_structure`](Self::keep_structure). Any other matrix must fit into the memory of rank 0.
    #[must_use]
    pub fn distribute(mut self, cluster: &Cluster) -> Self {
        self.cluster = Some(cluster.clone());
        self.keep_structure()
    }

    /// Takes progress and cancellation from `options`.
    #[must_use]
    pub fn options(mut self, options: &Options) -> Self {
        self.options = options.clone();
        self
    }
}

/// The contents of several files or streams, in the order in which they were read.
///
/// ```
/// use gfmat::io::{Inputs, ReadOptions};
///
/// let mut inputs = Inputs::new(&ReadOptions::new());
/// inputs.read_from("1 3 2 2\n12\n01\n".as_bytes(), "first")?;
/// inputs.read_from("permutation degree=2\n2 1\n".as_bytes(), "second")?;
/// let generators = inputs.into_generators()?;
/// assert_eq!(generators[1].to_rows(), [[0, 1], [1, 0]]);
/// # Ok::<(), gfmat::Error>(())
/// ```
pub struct Inputs {
    settings: ReadOptions,
    context: Context,
    /// Each object, with its file and its place there.
    items: Vec<(String, Content)>,
}

impl Inputs {
    /// No contents yet.
    pub fn new(options: &ReadOptions) -> Self {
        let mut context = Context::new(options.field.clone());
        context.keeps_structure = options.keeps_structure;
        context.cluster = options.cluster.clone();
        Self { settings: options.clone(), context, items: Vec::new() }
    }

    /// Adds the contents of a file, and returns its format. After an error nothing is added.
    pub fn read(&mut self, path: impl AsRef<Path>) -> Result<Format> {
        self.add(Source::open(path.as_ref(), &self.settings.options)?)
    }

    /// Adds the contents of a stream, which messages call `name`. It needs no buffering.
    pub fn read_from(&mut self, reader: impl Read, name: &str) -> Result<Format> {
        self.add(Source::stream(Box::new(reader), name, &self.settings.options))
    }

    fn add(&mut self, mut source: Source<'_>) -> Result<Format> {
        let outcome = detect::read(&mut source, &mut self.context, self.settings.format);
        let found = std::mem::take(&mut self.context.found);
        let format = outcome?;
        ensure!(!found.is_empty(), Parse, "{}: the file holds no matrix", source.name);
        reserve(&mut self.items, found.len())?;
        let named = |(place, content)| (format!("{}: {place}", source.name), content);
        self.items.extend(found.into_iter().map(named));
        Ok(format)
    }

    /// For each object its file and its place there, as messages give them.
    pub fn origins(&self) -> impl ExactSizeIterator<Item = &str> {
        self.items.iter().map(|(origin, _)| origin.as_str())
    }

    /// The matrices, of any sizes, which must lie over one field. Permutations become matrices
    /// over that field.
    pub fn into_matrices(self) -> Result<Vec<Matrix>> {
        self.convert(dense)
    }

    /// Like [`into_matrices`](Self::into_matrices), but all must be square and of one size.
    pub fn into_generators(mut self) -> Result<Vec<Matrix>> {
        self.check_generators()?;
        self.into_matrices()
    }

    /// Like [`into_matrices`](Self::into_matrices), but permutations and monomial matrices keep their structure.
    /// So do sparse matrices, if the options [say so](ReadOptions::keep_structure).
    pub fn into_structured(self) -> Result<Vec<StructuredMatrix>> {
        self.convert(|context, content, field| match (content, field) {
            (Content::Map(map), Some(field)) if map.is_permutation() => {
                Ok(StructuredMatrix::permutation(field, &Permutation::trusted(map.images)))
            }
            (Content::Sparse(matrix), _) => Ok(matrix.into()),
            (content, field) => dense(context, content, field).map(StructuredMatrix::from),
        })
    }

    /// Like [`into_structured`](Self::into_structured), but all must be square and of one size.
    pub fn into_structured_generators(mut self) -> Result<Vec<StructuredMatrix>> {
        self.check_generators()?;
        self.into_structured()
    }

    /// Like [`into_matrices`](Self::into_matrices), on the cluster that the options [name](ReadOptions::distribute).
    pub fn into_distributed(self) -> Result<Vec<DistributedMatrix>> {
        let no_cluster = || error!(InvalidArgument, "the options for reading name no cluster");
        let cluster = self.settings.cluster.clone().ok_or_else(no_cluster)?;
        self.convert(|context, content, field| match (content, field) {
            (Content::Distributed(matrix), _) => Ok(matrix),
            (Content::Map(Map { images, cols, .. }), Some(field)) => {
                let entries = images.iter().enumerate().map(|(i, &j)| (i, j as usize, 1));
                deal_entries(&cluster, field, [images.len(), cols], entries)
            }
            (Content::Sparse(a), _) => {
                deal_entries(&cluster, a.field(), [a.dimension(); 2], a.entries().iter().copied())
            }
            (content, field) => {
                DistributedMatrix::from_matrix(&cluster, &dense(context, content, field)?)
            }
        })
    }

    /// The permutations, which need no field and must have one degree. They may be given as matrices.
    pub fn into_permutations(mut self) -> Result<Vec<Permutation>> {
        self.check_generators()?;
        self.convert(|_, content, _| {
            let permutation = match content {
                Content::Map(map) => map.is_permutation().then(|| Permutation::trusted(map.images)),
                Content::Matrix(matrix) => StructuredMatrix::from(matrix).as_permutation().cloned(),
                Content::Sparse(matrix) => StructuredMatrix::from(matrix).as_permutation().cloned(),
                Content::Distributed(a) => {
                    StructuredMatrix::from(a.to_matrix()?).as_permutation().cloned()
                }
                Content::Polynomial(_) => None,
            };
            permutation.ok_or_else(|| error!(InvalidArgument, "this is not a permutation"))
        })
    }

    /// Whether all that has been read are permutations, and neither the files nor the options name a field.
    pub fn are_bare_permutations(&self) -> bool {
        let is_bare = |content: &Content| matches!(content, Content::Map(map) if map.field.is_none() && map.is_permutation());
        self.settings.field.is_none() && self.items.iter().all(|(_, content)| is_bare(content))
    }

    /// Converts each object, given the common field, and names its origin in an error.
    fn convert<T>(
        mut self,
        convert: impl Fn(&mut Context, Content, Option<&Gf>) -> Result<T>,
    ) -> Result<Vec<T>> {
        self.pad_cycles()?;
        let (field, context) = (self.common_field()?, &mut self.context);
        let convert = |(origin, content): (String, Content)| {
            convert(context, content, field.as_ref()).map_err(|fault| within(&origin, fault))
        };
        self.items.into_iter().map(convert).collect()
    }

    /// Fails unless all matrices are square and of one size.
    fn check_generators(&mut self) -> Result<()> {
        self.pad_cycles()?;
        let mut first = None;
        for (origin, content) in &self.items {
            let (rows, cols) = match content {
                Content::Matrix(matrix) => (matrix.rows(), matrix.cols()),
                Content::Distributed(matrix) => (matrix.rows(), matrix.cols()),
                Content::Map(map) => (map.images.len(), map.cols),
                Content::Sparse(matrix) => (matrix.dimension(), matrix.dimension()),
                Content::Polynomial(_) => continue,
            };
            ensure!(
                rows == cols,
                Shape,
                "{origin}: the matrix must be square, but is {rows}x{cols}"
            );
            let (other, n) = *first.get_or_insert((origin, rows));
            ensure!(
                rows == n,
                Shape,
                "{origin}: the sizes differ: this matrix is {rows}x{rows}, but the first ({other}) \
                 is {n}x{n}"
            );
        }
        Ok(())
    }

    /// Everything as the files have it, each object over its own field. If a field was
    /// [set](ReadOptions::field), all are over that, and permutations have become matrices.
    pub fn into_objects(mut self) -> Result<Vec<Object>> {
        self.pad_cycles()?;
        let (context, wanted) = (&mut self.context, self.settings.field.as_ref());
        let convert = |(origin, content): (String, Content)| match content {
            Content::Matrix(matrix) => Ok(Object::Matrix(matrix)),
            Content::Sparse(_) | Content::Distributed(_) => dense(context, content, None)
                .map(Object::Matrix)
                .map_err(|fault| within(&origin, fault)),
            Content::Polynomial(factors) => Ok(Object::Polynomial(factors)),
            Content::Map(map) => {
                let (field, images) = (wanted.or(map.field.as_ref()), map.images.iter());
                let images = images.map(|&image| image as usize);
                let object = match field {
                    None if map.is_permutation() => (context.claim(8 * map.cols as u128))
                        .map(|()| Object::Permutation(images.collect())),
                    _ => expand(context, &map, field).map(Object::Matrix),
                };
                object.map_err(|fault| within(&origin, fault))
            }
        };
        self.items.into_iter().map(convert).collect()
    }

    /// Gives permutations in cycle notation the largest degree among all permutations.
    fn pad_cycles(&mut self) -> Result<()> {
        let maps = self.items.iter_mut().filter_map(|(_, content)| match content {
            Content::Map(map) => Some(map),
            _ => None,
        });
        let maps: Vec<&mut Map> = maps.collect();
        let degree = maps.iter().map(|map| map.cols).max().unwrap_or(0);
        for map in maps.into_iter().filter(|map| map.open && map.cols < degree) {
            self.context.claim(4 * degree as u128)?;
            reserve(&mut map.images, degree - map.cols)?;
            map.images.extend(map.cols as u32..degree as u32);
            map.cols = degree;
        }
        Ok(())
    }

    fn common_field(&self) -> Result<Option<Gf>> {
        if self.settings.field.is_some() {
            return Ok(self.settings.field.clone());
        }
        let named = self.items.iter().filter_map(|(origin, content)| match content {
            Content::Matrix(matrix) => Some((origin, matrix.field())),
            Content::Distributed(matrix) => Some((origin, matrix.field())),
            Content::Sparse(matrix) => Some((origin, matrix.field())),
            Content::Map(map) => Some((origin, map.field.as_ref()?)),
            Content::Polynomial(_) => None,
        });
        let Some((first, field)) = named.clone().next() else { return Ok(None) };
        let Some((origin, other)) = named.clone().find(|(_, other)| *other != field) else {
            return Ok(Some(field.clone()));
        };
        let p = field.characteristic();
        let degree = named.clone().try_fold(1, |degree, (_, field)| {
            (field.characteristic() == p).then(|| num_integer::lcm(degree, field.degree()).min(64))
        });
        let advice = match degree.and_then(|degree| p.checked_pow(degree as u32)) {
            Some(q) => format!("move all into GF({q}) with {FIELD_OPTION}"),
            None => format!("no field that can be given with {FIELD_OPTION} holds both"),
        };
        Err(error!(
            FieldMismatch,
            "{origin}: the fields differ: this matrix is over {other}, but the first ({first}) is \
             over {field}; {advice}"
        ))
    }
}

impl fmt::Debug for Inputs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.origins()).finish()
    }
}

fn dense(context: &mut Context, content: Content, field: Option<&Gf>) -> Result<Matrix> {
    match content {
        Content::Matrix(matrix) => Ok(matrix),
        Content::Distributed(matrix) => matrix.to_matrix(),
        Content::Map(map) => expand(context, &map, field),
        Content::Sparse(matrix) => {
            context.claim_matrix(matrix.field(), matrix.dimension(), matrix.dimension())?;
            matrix.to_matrix()
        }
        Content::Polynomial(_) => Err(error!(Parse, "this is a polynomial, not a matrix")),
    }
}

fn expand(context: &mut Context, map: &Map, field: Option<&Gf>) -> Result<Matrix> {
    let field = field.ok_or_else(|| no_field("a permutation needs one to become a matrix"))?;
    context.claim_matrix(field, map.images.len(), map.cols)?;
    let mut matrix = Matrix::zeros(field, map.images.len(), map.cols)?;
    for (i, &image) in map.images.iter().enumerate() {
        matrix.put(i, image as usize, &1);
    }
    Ok(matrix)
}

/// The distributed matrix with these entries, which come by ascending row.
fn deal_entries(
    cluster: &Cluster,
    field: &Gf,
    [rows, cols]: [usize; 2],
    entries: impl Iterator<Item = (usize, usize, u64)>,
) -> Result<DistributedMatrix> {
    let mut entries = entries.peekable();
    DistributedMatrix::from_bands(cluster, field, rows, cols, |rows| {
        let mut band = Matrix::zeros(field, rows.len(), cols)?;
        while let Some((i, j, value)) = entries.next_if(|entry| entry.0 < rows.end) {
            band.put(i - rows.start, j, &value);
        }
        Ok(band)
    })
}

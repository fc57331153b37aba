//! Going down from a condensed submodule to its maximal submodules.
//!
//! Many submodules meet one peak space in the same subspace. So subspaces are numbered, a submodule is a
//! list of numbers, and each sum or image of subspaces is computed once.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::basic::Basic;
use crate::meataxe::Submodule;
use crate::meataxe::points::Points;
use crate::{Matrix, Result};

/// A condensed submodule: the number of its subspace of each peak space.
pub(super) type Node = Box<[usize]>;

/// For some peak spaces, the factor and the number of a subspace.
type Images = Arc<[(usize, usize)]>;

/// The subspaces met so far, and what is known about them.
pub(super) struct Walk {
    pub basic: Basic,
    /// Their bases, in reduced echelon form.
    spaces: Vec<Arc<Matrix>>,
    numbers: FxHashMap<Arc<Matrix>, usize>,
    sums: FxHashMap<[usize; 2], usize>,
    /// For a factor and a subspace of its peak space, the images under the arrows.
    images: FxHashMap<[usize; 2], Images>,
    /// The zero submodule.
    zero: Node,
    /// The whole module.
    pub whole: Node,
}

/// The maximal submodules of a node that have not been visited yet.
pub(super) struct Descent {
    node: Node,
    pub radical: Node,
    /// The next factor whose copies in the head are to be left out.
    next_factor: usize,
    /// For the factor before it, a basis of those copies with [`Basic::turned`] rows, and the hyperplanes.
    current: Option<(Matrix, Points)>,
}

impl Walk {
    pub fn new(basic: Basic) -> Result<Self> {
        let (field, projectors) =
            (basic.structure.module.field().clone(), basic.structure.projectors.clone());
        let mut walk = Self {
            basic,
            spaces: Vec::new(),
            numbers: Default::default(),
            sums: Default::default(),
            images: Default::default(),
            zero: Node::default(),
            whole: Node::default(),
        };
        let ranks = || projectors.iter().map(|peak| peak.rank());
        walk.zero =
            ranks().map(|k| walk.span(&Matrix::zeros(&field, 0, k)?)).collect::<Result<_>>()?;
        walk.whole =
            ranks().map(|k| walk.span(&Matrix::identity(&field, k)?)).collect::<Result<_>>()?;
        Ok(walk)
    }

    /// The dimension of a node's submodule.
    pub fn dimension(&self, node: &[usize]) -> usize {
        self.basic.dimension(node.iter().map(|&number| &*self.spaces[number]))
    }

    /// See [`Basic::lift`].
    pub fn lift(&self, node: &[usize]) -> Result<Option<Submodule>> {
        self.basic.lift(node.iter().map(|&number| &*self.spaces[number]))
    }

    /// How often each factor occurs between two nodes.
    pub fn multiplicities(&self, upper: &[usize], lower: &[usize]) -> Vec<usize> {
        let rank = |node: &[usize], i: usize| self.spaces[node[i]].rows();
        (0..upper.len()).map(|i| (rank(upper, i) - rank(lower, i)) / self.basic.degree(i)).collect()
    }

    /// The intersection of a node's maximal submodules.
    pub fn radical(&mut self, node: &[usize]) -> Result<Node> {
        let mut radical = self.zero.clone();
        for (factor, &number) in node.iter().enumerate() {
            for &(target, image) in self.images(factor, number)?.iter() {
                radical[target] = self.sum(radical[target], image)?;
            }
        }
        Ok(radical)
    }

    pub fn descent(&mut self, node: &[usize]) -> Result<Descent> {
        Ok(Descent {
            radical: self.radical(node)?,
            node: node.into(),
            next_factor: 0,
            current: None,
        })
    }

    /// The next maximal submodule, and the factor that it leaves out.
    pub fn next(&mut self, descent: &mut Descent) -> Result<Option<(Node, usize)>> {
        loop {
            if let Some((head, points)) = &mut descent.current
                && let Some((lead, later)) = points.next()
            {
                let (factor, mut node) = (descent.next_factor - 1, descent.node.clone());
                let hyperplane = self.hyperplane(factor, head, lead, &later)?;
                node[factor] =
                    self.span(&stacked(&self.spaces[descent.radical[factor]], &hyperplane)?)?;
                return Ok(Some((node, factor)));
            }
            let factor = descent.next_factor;
            let Some(&upper) = descent.node.get(factor) else { return Ok(None) };
            let (upper, lower) = (&self.spaces[upper], &self.spaces[descent.radical[factor]]);
            let degree = self.basic.degree(factor);
            (descent.next_factor, descent.current) = (factor + 1, None);
            if upper.rows() == lower.rows() + degree {
                let mut node = descent.node.clone();
                node[factor] = descent.radical[factor];
                return Ok(Some((node, factor)));
            }
            if upper.rows() > lower.rows() {
                let all = stacked(lower, &self.basic.turned(factor, upper)?)?;
                let head = all.select_rows(&all.echelon()?.pivot_rows[lower.rows()..])?;
                let points = Points::new(head.field().order(), degree, head.rows() / degree);
                descent.current = Some((head, points));
            }
        }
    }

    /// In the head's copies of a factor, the hyperplane that holds those before `lead`, and for each later
    /// copy its sum with a multiple of copy `lead`.
    fn hyperplane(
        &self,
        factor: usize,
        head: &Matrix,
        lead: usize,
        later: &[u64],
    ) -> Result<Matrix> {
        let degree = self.basic.degree(factor);
        let firsts = (0..head.rows()).step_by(degree).filter(|&row| row != lead * degree);
        let mut rows = head.select_rows(&firsts.collect::<Vec<_>>())?;
        for (place, label) in later.iter().enumerate() {
            let (row, multiple) = (lead + place / degree, lead * degree + place % degree);
            head.kernel().add_multiple(rows.words_mut(row), label, head.words(multiple));
        }
        self.basic.turned(factor, &rows)
    }

    /// The number of the span of some rows.
    fn span(&mut self, rows: &Matrix) -> Result<usize> {
        let basis = Arc::new(rows.echelon_with(&self.basic.structure.options.silent())?.basis);
        Ok(*self.numbers.entry(basis.clone()).or_insert_with(|| {
            self.spaces.push(basis);
            self.spaces.len() - 1
        }))
    }

    fn sum(&mut self, a: usize, b: usize) -> Result<usize> {
        if a == b || self.spaces[a].rows() == 0 {
            return Ok(b);
        }
        if let Some(&sum) = self.sums.get(&[a, b]) {
            return Ok(sum);
        }
        let sum = self.span(&stacked(&self.spaces[a], &self.spaces[b])?)?;
        self.sums.insert([a, b], sum);
        Ok(sum)
    }

    fn images(&mut self, factor: usize, number: usize) -> Result<Images> {
        if let Some(images) = self.images.get(&[factor, number]) {
            return Ok(images.clone());
        }
        let mut images = Vec::new();
        for index in 0..self.basic.arrows[factor].len() {
            let arrows = &self.basic.arrows[factor][index];
            let (target, wide) = (arrows.target, (&*self.spaces[number] * &arrows.maps)?);
            if !wide.is_zero() {
                let rows = wide.parted(arrows.count, self.spaces[self.zero[target]].cols())?;
                images.push((target, self.span(&rows)?));
            }
        }
        Ok(self.images.entry([factor, number]).or_insert(images.into()).clone())
    }
}

fn stacked(upper: &Matrix, lower: &Matrix) -> Result<Matrix> {
    let mut both = upper.resized(upper.rows() + lower.rows(), upper.cols())?;
    both.paste(upper.rows(), 0, lower.block());
    Ok(both)
}

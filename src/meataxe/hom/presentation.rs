//! A module in a standard basis, read as generators and relations.

use std::ops::Range;

use crate::meataxe::Module;
use crate::operator::BlockOperator;
use crate::{Gf, Matrix, Options, Result};

/// A module in the standard basis that some vectors, its *roots*, spin to.
///
/// Each basis vector is a root, or is defined as the image of an earlier one under a generator. Every
/// other row of a generator is a *relation*. A choice of images for the roots gives images for the whole
/// basis, and is a homomorphism if those satisfy the relations.
#[derive(Debug)]
pub(in crate::meataxe) struct Presentation {
    pub module: Module,
    /// For each root, the basis vectors that were spun from it.
    pub trees: Vec<Tree>,
    /// For each generator, its rows that are relations.
    pub relations: Vec<Vec<usize>>,
}

/// A root and the basis vectors that follow it.
#[derive(Debug)]
pub(in crate::meataxe) struct Tree {
    pub rows: Range<usize>,
    /// The definitions, level by level. Positions count from the root.
    branches: Vec<Branch>,
}

/// Basis vectors that are the images of others under one generator.
#[derive(Debug)]
struct Branch {
    generator: usize,
    parents: Vec<usize>,
    children: Vec<usize>,
}

impl Presentation {
    /// Reads the definitions from the matrices. In the order of [`Module::standard_basis`], an image is
    /// either the next basis vector or a combination of those before it.
    pub fn new(module: Module) -> Self {
        let (n, generators) = (module.dimension(), module.generators());
        let (mut trees, mut relations) = (Vec::new(), vec![Vec::new(); generators.len()]);
        let mut next = 0;
        while next < n {
            let (root, mut branches) = (next, Vec::new());
            let mut level = root..root + 1;
            next += 1;
            while !level.is_empty() {
                let empty = |generator| Branch { generator, parents: vec![], children: vec![] };
                let mut new: Vec<Branch> = (0..generators.len()).map(empty).collect();
                for i in level.clone() {
                    for (g, generator) in generators.iter().enumerate() {
                        if next < n && generator.at(i, next) != 0 {
                            new[g].parents.push(i - root);
                            new[g].children.push(next - root);
                            next += 1;
                        } else {
                            relations[g].push(i);
                        }
                    }
                }
                branches.extend(new.into_iter().filter(|branch| !branch.parents.is_empty()));
                level = level.end..next;
            }
            trees.push(Tree { rows: root..next, branches });
        }
        Self { module, trees, relations }
    }

    /// The number of products that following all trees takes.
    pub fn products(&self) -> usize {
        self.trees.iter().map(|tree| tree.branches.len()).sum()
    }
}

impl Tree {
    /// The images of the tree's vectors under `h` maps, from the `h` images of its root and the
    /// generators of the target. Row `i h + s` is the image of vector `i` under map `s`.
    pub fn follow(
        &self,
        roots: &Matrix,
        target: &[&dyn BlockOperator<Gf>],
        options: &Options,
    ) -> Result<Matrix> {
        let h = roots.rows();
        let mut images = roots.resized(self.rows.len() * h, roots.cols())?;
        for Branch { generator, parents, children } in &self.branches {
            options.check()?;
            let new =
                target[*generator].images(images.select_rows(&interleaved(parents, h))?.block())?;
            for (i, row) in interleaved(children, h).into_iter().enumerate() {
                images.words_mut(row).copy_from_slice(new.words(i));
            }
        }
        Ok(images)
    }
}

/// The rows that hold the images of some basis vectors under `h` maps.
fn interleaved(vectors: &[usize], h: usize) -> Vec<usize> {
    vectors.iter().flat_map(|i| i * h..(i + 1) * h).collect()
}

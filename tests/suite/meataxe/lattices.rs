//! Submodules, series and lattices, against a list of all submodules that is made by brute force.

use std::cell::Cell;
use std::collections::BTreeSet;

use gfmat::meataxe::{Module, Series, Structure, Submodule, SubmoduleFamily};
use gfmat::{ErrorKind, Gf, Matrix, Options, Result, Rng, Vector};

use super::examples::{matrix_algebra, scrambled, stacked, tangled};
use super::oracle::{self, all_vectors};
use crate::naive::{self, Rows};
use crate::property::{Fields, built, within};
use crate::support::pick;

/// The submodules by ascending dimension, and for each pair whether the first lies in the second.
struct Listed {
    bases: Vec<Rows>,
    below: Vec<Vec<bool>>,
}

impl Listed {
    fn new(field: &Gf, bases: Vec<Rows>) -> Self {
        let row = |a: &Rows| {
            bases.iter().map(|b| a.len() <= b.len() && oracle::sum(field, a, b) == *b).collect()
        };
        Self { below: bases.iter().map(row).collect(), bases }
    }

    fn covers(&self, lower: usize, upper: usize) -> bool {
        (0..self.bases.len()).filter(|&i| self.below[lower][i] && self.below[i][upper]).count() == 2
    }

    fn index(&self, submodule: &Submodule) -> usize {
        self.bases.iter().position(|basis| *basis == submodule.basis().to_rows()).unwrap()
    }

    fn join(&self, list: &[usize]) -> usize {
        (0..self.bases.len()).find(|&i| list.iter().all(|&j| self.below[j][i])).unwrap()
    }

    fn meet(&self, list: &[usize]) -> usize {
        (0..self.bases.len()).rfind(|&i| list.iter().all(|&j| self.below[i][j])).unwrap()
    }

    fn above(&self, lower: usize) -> Vec<usize> {
        (0..self.bases.len()).filter(|&upper| self.covers(lower, upper)).collect()
    }

    fn under(&self, upper: usize) -> Vec<usize> {
        (0..self.bases.len()).filter(|&lower| self.covers(lower, upper)).collect()
    }
}

/// Checks that the basis shows the layers, with exactly the factors' generators on the diagonal.
pub fn check_layers(module: &Module, series: &Series, is_radical: bool) -> Result<()> {
    let (mut layers, mut start) = (series.layers().to_vec(), 0);
    let dimension =
        |&(factor, count): &(usize, usize)| series.factors()[factor].dimension() * count;
    if is_radical {
        layers.reverse();
        start = module.dimension() - layers.iter().flatten().map(dimension).sum::<usize>();
    }
    let adapted = module.in_basis(series.basis())?;
    for layer in layers {
        let end = start + layer.iter().map(dimension).sum::<usize>();
        for (g, form) in adapted.generators().iter().enumerate() {
            let blocks = layer.iter().flat_map(|&(i, count)| {
                vec![series.factors()[i].module().generators()[g].clone(); count]
            });
            let expected = Matrix::block_diagonal(module.field(), &blocks.collect::<Vec<_>>())?;
            assert_eq!(form.view(start..end, start..end)?.to_matrix()?, expected);
            assert!(form.view(..end, end..)?.to_matrix()?.is_zero());
            assert!(form.view(..start, start..)?.to_matrix()?.is_zero());
        }
        start = end;
    }
    Ok(())
}

fn check_series(structure: &Structure, listed: &Listed) -> Result<()> {
    let (socle, radical) = (structure.socle_series()?, structure.radical_series()?);
    let (mut low, mut high) = (0, listed.bases.len() - 1);
    for count in 1..=socle.layers().len() {
        (low, high) = (listed.join(&listed.above(low)), listed.meet(&listed.under(high)));
        assert_eq!(
            [listed.index(&socle.term(count)?), listed.index(&radical.term(count)?)],
            [low, high]
        );
    }
    assert!(
        (low, high) == (listed.bases.len() - 1, 0) && socle.is_complete() && radical.is_complete()
    );
    for (whole, part, is_radical) in
        [(socle, structure.socle_layers(1)?, false), (radical, structure.radical_layers(1)?, true)]
    {
        assert_eq!(part.layers(), &whole.layers()[..whole.layers().len().min(1)]);
        assert_eq!(part.is_complete(), whole.layers().len() < 2);
        check_layers(structure.module(), &whole, is_radical)?;
        check_layers(structure.module(), &part, is_radical)?;
    }
    Ok(())
}

fn check_family(
    family: SubmoduleFamily,
    listed: &Listed,
    expected: Vec<usize>,
    rng: &mut Rng,
) -> Result<()> {
    let mut found =
        family.iter().map(|member| Ok(listed.index(&member?))).collect::<Result<Vec<_>>>()?;
    found.sort_unstable();
    assert_eq!((&found, family.count()), (&expected, expected.len().into()));
    let chosen = family.random(rng)?;
    assert!(chosen.map_or(expected.is_empty(), |member| expected.contains(&listed.index(&member))));
    Ok(())
}

fn check_lattice(structure: &Structure, listed: &Listed, rng: &mut Rng) -> Result<()> {
    let (field, count) = (structure.module().field(), listed.bases.len());
    assert_eq!(structure.submodule_count(count)?, count.into());
    assert_eq!(structure.lattice(count - 1).unwrap_err().kind(), ErrorKind::LimitExceeded);
    let lattice = structure.lattice(count)?;
    let all = (0..lattice.count()).map(|i| lattice.submodule(i)).collect::<Result<Vec<_>>>()?;
    let indices: Vec<_> = all.iter().map(|submodule| listed.index(submodule)).collect();
    assert_eq!((BTreeSet::from_iter(&indices).len(), all.len()), (count, count));
    assert_eq!(lattice.dimensions(), all.iter().map(Submodule::dimension).collect::<Vec<_>>());
    assert_eq!(lattice.covers().len(), (0..count).map(|i| listed.above(i).len()).sum::<usize>());
    assert!(
        lattice
            .covers()
            .iter()
            .all(|cover| listed.covers(indices[cover.lower], indices[cover.upper]))
    );
    if count > 1 {
        let cover = pick(lattice.covers(), rng);
        let inside = all[cover.upper].basis().solve(all[cover.lower].basis())?.unwrap();
        let quotient = all[cover.upper].action()?.submodule(&inside)?.quotient()?;
        assert!(oracle::homomorphisms(&quotient, lattice.factors()[cover.factor].module()) > 0);
    }

    let mut lazy =
        structure.submodules()?.map(|next| Ok(listed.index(&next?))).collect::<Result<Vec<_>>>()?;
    lazy.sort_unstable();
    assert_eq!(lazy, (0..count).collect::<Vec<_>>());

    let (a, b) = (pick(&all, rng), pick(&all, rng));
    let pair = [listed.index(&a), listed.index(&b)];
    assert_eq!(
        [listed.index(&a.sum(&b)?), listed.index(&a.intersection(&b)?)],
        [listed.join(&pair), listed.meet(&pair)]
    );
    assert_eq!(a.is_contained_in(&b)?, listed.below[pair[0]][pair[1]]);
    let v = Vector::random(field, structure.module().dimension(), rng)?;
    assert_eq!(
        a.contains(&v)?,
        oracle::sum(field, &listed.bases[pair[0]], &vec![v.to_vec()]).len() == a.dimension()
    );
    Ok(())
}

#[test]
fn tiny_modules_agree_with_a_list_of_their_submodules() {
    let modules =
        |field: &Gf| built(field, within(0..[9, 7, 6, 5][field.order() as usize - 2]), tangled);
    let (fields, rich) = ([2, 3, 4, 5].map(|q| Gf::new(q).unwrap()), Cell::new(0));
    for fields in [Fields::tuned(fields.clone()), Fields::low(fields)] {
        fields.check(50, modules, |field, module, rng| {
            let Some(bases) = oracle::submodules(&module, 150)? else { return Ok(()) };
            let (listed, n) = (Listed::new(field, bases), module.dimension());
            let structure = Structure::new(&module, &Options::new().seed(rng.next_u64()))?;
            check_series(&structure, &listed)?;
            check_family(structure.minimal_submodules()?, &listed, listed.above(0), rng)?;
            check_family(
                structure.maximal_submodules()?,
                &listed,
                listed.under(listed.bases.len() - 1),
                rng,
            )?;
            check_lattice(&structure, &listed, rng)?;

            let proper =
                || listed.bases.iter().filter(|basis| !basis.is_empty() && basis.len() < n);
            let splits = proper().any(|a| {
                proper().any(|b| a.len() + b.len() == n && oracle::sum(field, a, b).len() == n)
            });
            assert_eq!(structure.decompose()?.is_indecomposable(), n > 0 && !splits);
            let is_fixed = |v: &Vec<u64>| {
                let row = Matrix::from_fn(field, 1, n, |_, j| v[j]).unwrap();
                module.generators().iter().all(|g| naive::product(&row, g)[0] == *v)
            };
            let fixed =
                naive::reduce(field, all_vectors(field.order(), n).filter(is_fixed).collect());
            assert_eq!(module.fixed_space()?.basis().to_rows(), fixed.basis);
            rich.set(rich.get() + usize::from(listed.bases.len() >= 10));
            Ok(())
        });
    }
    assert!(rich.get() > 50, "{rich:?}");
}

/// With low thresholds too few words are condensed at first, so that the search must notice and start again.
#[test]
fn a_stack_of_larger_factors_has_the_same_lattice_from_any_number_of_words() {
    let layers = |field: &Gf| {
        built(field, within(2..5), |field, count, rng| {
            let simples = [matrix_algebra(field, 5, 1, rng)?, matrix_algebra(field, 3, 2, rng)?];
            let layers: Vec<_> = (0..count).map(|_| &simples[rng.below(2) as usize]).collect();
            Ok((count, scrambled(&stacked(&layers, true, rng)?, rng)?))
        })
    };
    // Random glue between factors of this size does not split, so the module is uniserial.
    Fields::of(&[2, 5]).check(10, layers, |_, (count, module), _| {
        assert_eq!(module.submodule_count(100)?, (count + 1).into());
        assert_eq!(module.submodules()?.count(), count + 1);
        check_layers(&module, &module.radical_series()?, true)
    });
}

#[test]
fn counts_that_no_list_could_reach() -> Result<()> {
    let (field, mut rng) = (Gf::new(2)?, Rng::new(4));
    // There are 1, 2, 7, 44, 529, 12278, 565723, 51409856 subspaces in small dimensions over GF(4).
    let simple = matrix_algebra(&field, 2, 2, &mut rng)?;
    let module = scrambled(&stacked(&[&simple; 7], false, &mut rng)?, &mut rng)?;
    assert_eq!(module.submodule_count(1)?.to_string(), "51409856");
    assert_eq!(module.minimal_submodules()?.count().to_string(), "5461");
    let refusal = module.lattice(1000).unwrap_err();
    assert!(
        refusal.kind() == ErrorKind::LimitExceeded && refusal.to_string().contains("51409856"),
        "{refusal}"
    );
    let first: Vec<_> = module.submodules()?.take(30).collect::<Result<_>>()?;
    assert_eq!(
        BTreeSet::from_iter(first.iter().map(|submodule| submodule.basis().to_rows())).len(),
        30
    );
    Ok(())
}

#[test]
fn a_random_maximal_submodule_is_uniform() -> Result<()> {
    // Three maximal submodules have a trivial quotient, and one has a quotient of dimension 2.
    let module = Module::from_permutations(&Gf::new(2)?, &[[1, 2, 0, 3]])?;
    let (family, mut rng) = (module.maximal_submodules()?, Rng::new(5));
    let members = family.iter().collect::<Result<Vec<_>>>()?;
    let mut counts = vec![0; members.len()];
    for _ in 0..2000 {
        let chosen = family.random(&mut rng)?.unwrap();
        counts[members.iter().position(|member| *member == chosen).unwrap()] += 1;
    }
    assert!(
        counts.len() == 4 && counts.iter().all(|count| (420..580).contains(count)),
        "{counts:?}"
    );
    Ok(())
}

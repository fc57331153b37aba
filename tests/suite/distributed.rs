//! Distributed matrices, on clusters whose ranks are threads. tests/command/mpi.rs has real ones.

use gfmat::distributed::{Cluster, DistributedMatrix};
use gfmat::io::{self, Format, Inputs, ReadOptions, Word};
use gfmat::{Algorithm, Cancel, ErrorKind, Gf, Matrix, Options, Result, Rng};

use crate::checkpoints::{Shelf, derogatory, product, some};
use crate::naive;
use crate::property::random_case;
use crate::support::{on_each_backend, pick};

/// With low thresholds a stripe is one word, so these sizes give every rank some, but not evenly.
const SIZES: [(u64, usize); 7] =
    [(2, 280), (3, 150), (9, 75), (251, 45), (625, 33), (1 << 20, 21), (18446744073709551557, 19)];

/// Runs a test for each field on 1 to 4 ranks. The backend of rank 0 varies.
fn on_clusters(test: impl Fn(&Cluster, &Gf, usize, &mut Rng) -> Result<()>) -> Result<()> {
    for ranks in 1..=4 {
        let (cluster, mut rng) = (Cluster::simulated(ranks)?, Rng::new(ranks as u64));
        for (q, n) in SIZES {
            println!("{ranks} ranks, GF({q})");
            let field = pick(&on_each_backend(&Gf::new(q)?.with_low_thresholds()), &mut rng);
            test(&cluster, &field, n, &mut rng)?;
        }
    }
    Ok(())
}

#[test]
fn products_of_ragged_shapes() -> Result<()> {
    on_clusters(|cluster, field, n, rng| {
        for [m, k, l] in [[17, n, n - 3], [n / 2, 5, n], [3, n, 1], [0, 4, n], [4, 0, n], [4, n, 0]]
        {
            let (a, b) = (Matrix::random(field, m, k, rng)?, Matrix::random(field, k, l, rng)?);
            let [x, y] = [&a, &b].map(|a| DistributedMatrix::from_matrix(cluster, a).unwrap());
            assert_eq!(x.try_mul(&y)?.to_matrix()?.to_rows(), naive::product(&a, &b));
        }
        Ok(())
    })
}

#[test]
fn ranks_and_null_spaces() -> Result<()> {
    on_clusters(|cluster, field, n, rng| {
        for ([m, rank, cols], is_sparse) in [
            ([n, n - 4, n + 3], false),
            ([n + 9, n / 3, n], false),
            ([n, n / 2, n], true),
            ([5, 0, n], false),
            ([0, 0, n], false),
            ([n, 0, 0], false),
        ] {
            let mut right = Matrix::random(field, rank, cols, rng)?;
            // Columns without a pivot then stand among the first.
            for (i, j) in
                (0..rank).flat_map(|i| (0..cols).map(move |j| (i, j))).filter(|_| is_sparse)
            {
                if rng.below(cols as u64) > 2 {
                    right.set(i, j, 0)?;
                }
            }
            let left = match is_sparse {
                true => Matrix::from_fn(field, m, rank, |i, j| u64::from(i * 7 % rank == j))?,
                false => Matrix::random(field, m, rank, rng)?,
            };
            let a = (left * right)?;
            let spread = DistributedMatrix::from_matrix(cluster, &a)?;
            let (rank, null) =
                (naive::reduce(field, a.to_rows()).basis.len(), spread.nullspace()?.to_matrix()?);
            assert_eq!((spread.rank()?, null.rows()), (rank, m - rank));
            assert!((&null * &a)?.is_zero() && null == a.nullspace()?);
        }
        Ok(())
    })
}

#[test]
fn polynomials_of_cyclic_derogatory_and_sparse_matrices() -> Result<()> {
    on_clusters(|cluster, field, n, rng| {
        let shapes = [[n, 0, 1], [n, 3, 2], [n, n / 5, 2], [n, 3 * n / 4, 1], [n, n - 1, 1]];
        let mut cases = Vec::new();
        for _ in 0..2 {
            cases.push(derogatory(field, pick(&shapes, rng), rng)?);
        }
        let case = random_case(field, n, rng)?;
        cases.extend((!case.factors.is_empty()).then_some((case.matrix, case.factors)));
        for (a, factors) in cases {
            let spread = DistributedMatrix::from_matrix(cluster, &a)?;
            let options = Options::new().seed(rng.next_u64());
            assert_eq!(Some(&spread.minpoly_with(&options)?), factors.last());
            let algorithm = pick(&[Algorithm::Auto, Algorithm::Block], rng);
            assert_eq!(spread.charpoly_with(&options.algorithm(algorithm))?, product(&factors)?);
        }
        assert!(
            DistributedMatrix::from_matrix(cluster, &Matrix::identity(field, 0)?)?
                .minpoly()?
                .is_one()
        );
        Ok(())
    })
}

#[test]
fn the_tuned_thresholds_agree() -> Result<()> {
    let (cluster, mut rng) = (Cluster::simulated(3)?, Rng::new(1));
    for (q, shape) in
        [(2, [2100, 0, 1]), (2, [1900, 700, 1]), (7, [700, 150, 2]), (251, [45, 3, 2])]
    {
        let (a, factors) = derogatory(&Gf::new(q)?, shape, &mut rng)?;
        let spread = DistributedMatrix::from_matrix(&cluster, &a)?;
        assert_eq!(Some(&spread.minpoly()?), factors.last());
        let singular = DistributedMatrix::from_matrix(&cluster, &a.evaluate(&factors[0])?)?;
        assert_eq!(singular.nullspace()?.rows(), factors.len() * factors[0].degree().unwrap());
    }
    Ok(())
}

#[test]
fn words_have_the_values_that_they_have_on_one_process() -> Result<()> {
    on_clusters(|cluster, field, n, rng| {
        let whole = [(); 2].map(|()| Matrix::random_invertible(field, n / 2, rng).unwrap());
        let spread = whole.each_ref().map(|a| DistributedMatrix::from_matrix(cluster, a).unwrap());
        for text in ["a+b+ab", "2a^-5 - b^0 + 1", "[a,b]^b/a", "7"] {
            let word: Word = text.parse()?;
            assert_eq!(
                word.evaluate_distributed(&spread, &Options::new())?.to_matrix()?,
                word.evaluate(&whole)?
            );
        }
        let fault =
            "(a-a)^-1".parse::<Word>()?.evaluate_distributed(&spread, &Options::new()).unwrap_err();
        assert!(fault.kind() == ErrorKind::Singular && fault.to_string().contains("rank 0"));
        Ok(())
    })
}

#[test]
fn every_format_is_read_and_written() -> Result<()> {
    let (cluster, mut rng) = (Cluster::simulated(3)?, Rng::new(2));
    for (q, n) in [(2, 200), (5, 50), (257, 23)] {
        let field = Gf::new(q)?.with_low_thresholds();
        let whole = [(); 2].map(|()| Matrix::random(&field, n, n, &mut rng).unwrap());
        for &format in Format::WRITABLE {
            let (mut bytes, mut again) = (Vec::new(), Vec::new());
            io::write_to(&mut bytes, &whole, format)?;
            let mut inputs = Inputs::new(&ReadOptions::new().field(&field).distribute(&cluster));
            inputs.read_from(&bytes[..], "bytes")?;
            assert!(
                inputs.read_from(&bytes[..bytes.len() / 3], "half").is_err() || !format.is_binary()
            );
            let spread = inputs.into_distributed();
            let Ok(spread) = spread else { panic!("{format}") };
            io::write_to(&mut again, &spread[..2], format)?;
            assert!(again == bytes, "{format}");
        }
    }
    let mut inputs = Inputs::new(&ReadOptions::new().field(&Gf::new(3)?).distribute(&cluster));
    inputs.read_from(&b"(1,2,3)"[..], "cycle")?;
    inputs.read_from(&b"3 3 M\n1 1 2\n3 1 1\n3 2 2\n0 0 0\n"[..], "sparse")?;
    let rows = |a: &DistributedMatrix| a.to_matrix().unwrap().to_rows();
    let expected = [[[0, 1, 0], [0, 0, 1], [1, 0, 0]], [[2, 0, 0], [0, 0, 0], [1, 2, 0]]];
    assert_eq!(Vec::from_iter(inputs.into_distributed()?.iter().map(rows)), expected);
    Ok(())
}

#[test]
fn a_checkpoint_is_resumed_on_any_number_of_ranks() -> Result<()> {
    let clusters = [1, 2, 3, 4].map(|ranks| Cluster::simulated(ranks).unwrap());
    let (shelf, options, mut rng) = (Shelf::new(), Options::new(), Rng::new(3));
    for (q, n) in [(2, 200), (251, 45), (1 << 20, 21)] {
        for shape in [[n, 0, 1], [n, n / 5, 2], [n, 3 * n / 4, 1]] {
            let (a, factors) = derogatory(&Gf::new(q)?.with_low_thresholds(), shape, &mut rng)?;
            let rank = naive::reduce(a.field(), a.to_rows()).basis.len();
            let spread =
                clusters.each_ref().map(|c| DistributedMatrix::from_matrix(c, &a).unwrap());
            for first in [0, 2] {
                let (_, states) =
                    shelf.record(&options, |options| spread[first].minpoly_with(options))?;
                for (state, other) in some(&states, 9).zip(spread.iter().cycle()) {
                    assert_eq!(
                        Some(&other.minpoly_with(&shelf.holding(state, &options))?),
                        factors.last()
                    );
                }
                let (_, states) =
                    shelf.record(&options, |options| spread[first].rank_with(options))?;
                for (state, other) in some(&states, 4).zip(spread.iter().rev()) {
                    assert_eq!(other.rank_with(&shelf.holding(state, &options))?, rank);
                    assert_eq!(a.rank_with(&shelf.holding(state, &options))?, rank);
                }
            }
        }
    }
    Ok(())
}

#[test]
fn after_any_failure_the_cluster_goes_on() -> Result<()> {
    let (cluster, field) = (Cluster::simulated(3)?, Gf::new(7)?.with_low_thresholds());
    let (a, factors) = derogatory(&field, [60, 2, 1], &mut Rng::new(4))?;
    let spread = DistributedMatrix::from_matrix(&cluster, &a)?;
    let wide = DistributedMatrix::from_matrix(&cluster, &Matrix::zeros(&field, 2, 3)?)?;
    let stranger = DistributedMatrix::from_matrix(&Cluster::simulated(2)?, &a)?;
    let (cancel, shelf) = (Cancel::new(), Shelf::new());
    let switch = cancel.clone();
    let midway = Options::new().cancel(&cancel).progress(move |progress| {
        if progress.done > 20 {
            switch.cancel();
        }
    });
    let huge =
        DistributedMatrix::from_bands(&cluster, &field, 1 << 30, 1 << 30, |_| unreachable!());
    for (fault, kind) in [
        (spread.minpoly_with(&midway).err(), ErrorKind::Cancelled),
        (
            spread.rank_with(&shelf.holding(b"foreign", &Options::new())).err(),
            ErrorKind::Checkpoint,
        ),
        (
            spread.minpoly_with(&Options::new().algorithm(Algorithm::Eberly)).err(),
            ErrorKind::Unsupported,
        ),
        (wide.charpoly().err(), ErrorKind::Shape),
        (wide.try_mul(&spread).err(), ErrorKind::Shape),
        (spread.try_mul(&stranger).err(), ErrorKind::InvalidArgument),
        (huge.err(), ErrorKind::OutOfMemory),
    ] {
        assert_eq!(fault.map(|fault| fault.kind()), Some(kind));
    }
    let before = cluster.traffic();
    assert_eq!(Some(&spread.minpoly()?), factors.last());
    assert!(cluster.traffic().bytes > before.bytes && cluster.traffic().messages > before.messages);
    Ok(())
}

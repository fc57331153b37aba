//! Row operations and the moving of entries, on both sides of every edge.

use gfmat::{Field, Gf, Matrix, Vector};

use crate::naive;
use crate::property::{Fields, built, edge, exactly, matrix, vector};
use crate::support::{edge_sizes, for_all_fields, for_fields, random_permutation};

#[test]
fn vector_arithmetic_is_entrywise() {
    let fields = Fields::all();
    for len in edge_sizes(1025) {
        let vectors = |field: &Gf| vector(field, exactly(len));
        fields.check(1, vectors, |field, u, rng| {
            let v = Vector::random(field, u.len(), rng)?;
            let (entries, minus_one) = (v.to_vec(), field.integer(-1));
            assert!(entries.iter().all(|a| field.contains(a)));
            assert_eq!(Vector::new(field, &entries)?, v);
            let expected = |factor| {
                let mut sum = u.to_vec();
                naive::add_multiple(field, &mut sum, factor, &entries);
                Vector::new(field, &sum)
            };
            assert_eq!((&u + &v)?, expected(1)?);
            assert_eq!((&u - &v)?, expected(minus_one)?);
            assert_eq!((&u + -&v)?, expected(minus_one)?);
            for factor in [0, field.order() - 1, field.random(rng)] {
                let mut sum = u.clone();
                sum.add_multiple(factor, &v)?;
                assert_eq!(sum, expected(factor)?);
                assert_eq!((&u + &v.scaled(factor)?)?, sum);
            }
            Ok(())
        });
    }
}

#[test]
fn every_product_of_two_elements_of_a_small_field() {
    let orders: Vec<u64> = (2..=256).filter(|&q| Gf::new(q).is_ok()).collect();
    assert_eq!(orders.len(), 70);
    for_fields(&orders, |field, _| {
        let all: Vec<u64> = (0..field.order()).collect();
        let v = Vector::new(field, &all)?;
        for &a in &all {
            let products: Vec<u64> = all.iter().map(|b| field.mul(&a, b)).collect();
            let sums: Vec<u64> = all.iter().map(|b| field.add(&a, b)).collect();
            assert_eq!(v.scaled(a)?.to_vec(), products);
            assert_eq!((&v + Vector::new(field, &vec![a; all.len()])?)?.to_vec(), sums);
        }
        Ok(())
    });
}

#[test]
fn first_nonzero_finds_every_position() {
    for_all_fields(|field, rng| {
        for position in edge_sizes(1025) {
            let mut v = Vector::zeros(field, position + 1 + rng.below(600) as usize)?;
            assert_eq!(v.first_nonzero(), None);
            v.set(v.len() - 1, 1)?;
            v.set(position, 1 + rng.below(field.order() - 1))?;
            assert_eq!(v.first_nonzero(), Some(position));
        }
        Ok(())
    });
}

#[test]
fn vector_times_matrix() {
    let matrices = |field: &Gf| {
        built(field, (edge(129), edge(2049)), |field, (m, n), rng| {
            Matrix::random(field, m.min(20_000 / (n + 1)), n, rng)
        })
    };
    Fields::all().check(4, matrices, |field, a, rng| {
        let v = Vector::random(field, a.rows(), rng)?;
        assert_eq!((&v * &a)?.to_vec(), naive::product(&v.to_matrix()?, &a)[0]);
        Ok(())
    });
}

#[test]
fn transposes_views_and_selections_move_the_right_entries() {
    let matrices = |field: &Gf| matrix(field, edge(513), edge(513));
    Fields::all().check(4, matrices, |field, a, rng| {
        let (m, n) = (a.rows(), a.cols());
        let at = |i, j| a.get(i, j).unwrap();
        assert_eq!(a.transpose()?, Matrix::from_fn(field, n, m, |i, j| at(j, i))?);

        let (top, left) = (rng.below(m as u64 + 1) as usize, rng.below(n as u64 + 1) as usize);
        let width = rng.below((n - left) as u64 + 1) as usize;
        let view = a.view(top.., left..left + width)?;
        assert_eq!(
            view.to_matrix()?,
            Matrix::from_fn(field, m - top, width, |i, j| at(top + i, left + j))?
        );
        let (mut b, to) = (a.clone(), rng.below((n - width) as u64 + 1) as usize);
        b.view_mut(..m - top, to..to + width)?.copy_from(view)?;
        let moved = |i: usize, j: usize| match i < m - top && (to..to + width).contains(&j) {
            true => at(top + i, left + j - to),
            false => at(i, j),
        };
        assert_eq!(b, Matrix::from_fn(field, m, n, moved)?);

        let ascending = (0..n).filter(|_| rng.below(5) > 0).collect();
        for cols in [ascending, random_permutation(n, rng)] {
            assert_eq!(
                a.select_cols(&cols)?,
                Matrix::from_fn(field, m, cols.len(), |i, j| at(i, cols[j]))?
            );
        }
        Ok(())
    });
}

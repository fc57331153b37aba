//! Distinct-degree factoring by the baby steps and giant steps of Kaltofen and Shoup.
//!
//! An irreducible of degree `d` divides `x^(q^i) - x^(q^j)` exactly if `d` divides `i - j`. So `l`
//! baby steps `j` and one giant step `i` catch all degrees in an interval of length `l`, and one gcd
//! with the product of these differences shows whether there are any.

use std::collections::VecDeque;

use super::compose::Composer;
use super::frobenius::{Step, powering_cost};
use crate::poly::Modulus;
use crate::{Options, Poly, Result};

/// Yields, by increasing degree, the product of all irreducible factors of each degree.
pub struct DistinctDegrees {
    /// What is left of the polynomial. It has no factor of degree up to `done`.
    rest: Modulus,
    done: usize,
    bound: usize,
    /// `x^(q^j)` for `j = 0, 1, ...`; once there are `baby_steps + 1`, giant steps follow.
    babies: Vec<Poly>,
    baby_steps: usize,
    /// `x^(q^done)`.
    current: Poly,
    /// The map from one baby step to the next, or later from one giant step to the next. It is made
    /// when it is first needed.
    step: Option<Step>,
    found: VecDeque<(usize, Poly)>,
    options: Options,
}

impl DistinctDegrees {
    /// Starts the search for the factors of degree up to `bound` of a monic polynomial. If that is
    /// not squarefree, only the first degree that is reported can be relied on.
    pub fn new(f: &Poly, bound: usize, options: &Options) -> Result<Self> {
        let rest = Modulus::new(f)?;
        let x = rest.reduce(&Poly::x(f.field()))?;
        Ok(Self {
            rest,
            done: 0,
            bound,
            babies: vec![x.clone()],
            baby_steps: bound.min(f.deg() / 2).isqrt().max(f.thresholds().pick(8, 1)),
            current: x,
            step: None,
            found: VecDeque::new(),
            options: options.clone(),
        })
    }

    /// The next degree that occurs, and the product of its factors.
    pub fn next(&mut self) -> Result<Option<(usize, Poly)>> {
        while self.found.is_empty() && self.done < self.last() {
            self.options.step("factoring", self.done, self.last())?;
            let start = self.done;
            let terms = match start < self.baby_steps {
                true => self.take_baby_steps()?,
                false => self.take_giant_step()?,
            };
            self.search(start, &terms)?;
        }
        let rest = self.rest.poly().clone();
        if self.found.is_empty() && rest.deg() > 0 && self.done >= rest.deg() / 2 {
            self.rest = Modulus::new(&Poly::one(rest.field()))?;
            self.found.push_back((rest.deg(), rest));
        }
        Ok(self.found.pop_front().filter(|&(degree, _)| degree <= self.bound))
    }

    /// The last degree to be searched: beyond half its degree, the rest is irreducible.
    fn last(&self) -> usize {
        self.bound.min(self.rest.poly().deg() / 2)
    }

    /// Takes some baby steps, and returns `x^(q^d) - x` for each degree `d` that they reach. The
    /// number of steps doubles from call to call, so that a caller who wants only the smallest
    /// factors pays little.
    fn take_baby_steps(&mut self) -> Result<Vec<Poly>> {
        let end = (2 * self.done).clamp(1, self.baby_steps.min(self.last()));
        let (q, uses) =
            (self.current.field().order(), self.baby_steps.min(self.last()) - self.done);
        // For the same reason, a table for composition is made only once powering has cost an
        // eighth of what composition would.
        if self.step.is_none()
            && 8 * self.done * powering_cost(q) >= Composer::cost(&self.rest, uses)
        {
            self.step = Some(Step::new(&self.rest, 1, &self.babies[1], uses, &self.options)?);
        }
        let first = Step::Power(q.into());
        let mut terms = Vec::new();
        while self.done < end {
            let step = self.step.as_ref().unwrap_or(&first);
            self.current = step.apply(&self.rest, &self.current, &self.options)?;
            terms.push((&self.current - &self.babies[0])?);
            self.babies.push(self.current.clone());
            self.done += 1;
        }
        if self.done == self.baby_steps {
            self.step = None;
        }
        Ok(terms)
    }

    /// Takes a giant step. For each of the next `baby_steps` degrees, it returns a difference that
    /// all irreducibles of that degree divide.
    fn take_giant_step(&mut self) -> Result<Vec<Poly>> {
        let (len, wanted) = (self.baby_steps, self.last() - self.done);
        let step = match self.step.take() {
            Some(step) => step,
            // Each factor found shortens the search, so only two thirds of the steps are expected.
            None => {
                let uses = (2 * wanted).div_ceil(3 * len);
                Step::new(&self.rest, len, &self.current, uses, &self.options)?
            }
        };
        self.current = step.apply(&self.rest, &self.current, &self.options)?;
        self.step = Some(step);
        self.done += len;
        self.babies[..len].iter().rev().take(wanted).map(|baby| &self.current - baby).collect()
    }

    /// Removes the factors of degrees `start + 1, start + 2, ...`, given a difference for each.
    fn search(&mut self, start: usize, terms: &[Poly]) -> Result<()> {
        let mut product = terms[0].clone();
        for term in &terms[1..] {
            self.options.check()?;
            product = self.rest.mul(&product, term)?;
        }
        let mut caught = self.rest.poly().gcd_with(&product, &self.options.silent())?;
        if caught.is_one() {
            return Ok(());
        }
        self.rest = Modulus::new(&self.rest.poly().quotient(&caught)?)?;
        for residue in self.babies.iter_mut().chain([&mut self.current]) {
            *residue = self.rest.reduce(residue)?;
        }
        for (degree, term) in (start + 1..).zip(terms) {
            // No smaller factors are left, so a product of such low degree has at most one.
            if caught.deg() < 2 * degree {
                break;
            }
            let share = caught.gcd_with(term, &self.options.silent())?;
            if !share.is_one() {
                caught = caught.quotient(&share)?;
                self.found.push_back((degree, share));
            }
        }
        if !caught.is_one() {
            self.found.push_back((caught.deg(), caught));
        }
        Ok(())
    }
}

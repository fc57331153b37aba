//! Drawing a lattice.

use std::collections::HashSet;
use std::ops::Range;

use super::{Cover, Lattice};
use crate::ranges::ranges;

/// The distances between the submodules of a row, and between rows, in pixels.
const COLUMN: f64 = 84.0;
const ROW: f64 = 90.0;

/// The colours of the factors, which repeat. They are those of Okabe and Ito, *Color universal design*.
const COLOURS: [&str; 7] =
    ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555"];

/// Each sweep orders every row by the mean position of its neighbours in the row before.
const SWEEPS: usize = 9;

impl Lattice {
    /// The diagram in the language of Graphviz. Submodule `i` is the node `s{i}`, and is labelled with its
    /// dimension. An edge is labelled with its factor.
    pub fn to_dot(&self) -> String {
        let mut lines = vec!["graph submodules {".to_string(), "  rankdir=BT;".into()];
        lines.extend(
            self.dimensions
                .iter()
                .enumerate()
                .map(|(i, dimension)| format!("  s{i} [label=\"{dimension}\"];")),
        );
        lines.extend(self.covers.iter().map(|&Cover { lower, upper, factor }| {
            let name = self.factors()[factor].name().replace('\\', "\\\\").replace('"', "\\\"");
            format!("  s{lower} -- s{upper} [label=\"{name}\"];")
        }));
        lines.join("\n") + "\n}\n"
    }

    /// The diagram as an SVG image, with one row for each composition length. A submodule shows its
    /// dimension, and an edge its factor.
    pub fn to_svg(&self) -> String {
        let rows = ranges(self.lengths.chunk_by(|a, b| a == b).map(<[_]>::len));
        let width = COLUMN * rows.iter().map(Range::len).max().unwrap_or(0).max(2) as f64;
        let (height, columns) = (ROW * rows.len() as f64, self.columns(&rows));
        let point = |i: usize| {
            (width / 2.0 + COLUMN * columns[i], height - ROW * (self.lengths[i] as f64 + 0.5))
        };
        let (mut edges, mut labels, mut taken) = (Vec::new(), Vec::new(), HashSet::new());
        for &Cover { lower, upper, factor } in &self.covers {
            let ((x1, y1), (x2, y2), colour) =
                (point(lower), point(upper), COLOURS[factor % COLOURS.len()]);
            edges.push(format!(
                r#"<line x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}" stroke="{colour}"/>"#
            ));
            let name = self.factors()[factor].name();
            let (x, y) = label_place([(x1, y1), (x2, y2)], name, &mut taken);
            let name = name.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
            labels.push(format!(r#"<text x="{x:.1}" y="{y:.1}" fill="{colour}">{name}</text>"#));
        }
        let submodules = self.dimensions.iter().enumerate().map(|(i, dimension)| {
            let ((x, y), radius) = (point(i), 8 + 3 * dimension.to_string().len());
            format!(
                r#"<g><title>submodule {i}</title><ellipse cx="{x}" cy="{y}" rx="{radius}" ry="11" fill="white" stroke="black"/><text x="{x}" y="{}">{dimension}</text></g>"#,
                y + 4.0
            )
        });
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12" text-anchor="middle">
<rect width="100%" height="100%" fill="white"/>
{}
<g font-size="10" stroke="white" stroke-width="3" paint-order="stroke">
{}
</g>
{}
</svg>
"#,
            edges.join("\n"),
            labels.join("\n"),
            submodules.collect::<Vec<_>>().join("\n")
        )
    }

    /// The position of each submodule in its row, counted from the middle, such that few edges cross.
    fn columns(&self, rows: &[Range<usize>]) -> Vec<f64> {
        let mut neighbours = [vec![Vec::new(); self.count()], vec![Vec::new(); self.count()]];
        for cover in &self.covers {
            neighbours[0][cover.upper].push(cover.lower);
            neighbours[1][cover.lower].push(cover.upper);
        }
        let mut columns = vec![0.0; self.count()];
        for sweep in 0..SWEEPS {
            for step in 0..rows.len() {
                let row = &rows[if sweep % 2 == 0 { step } else { rows.len() - 1 - step }];
                let mean = |i: usize| {
                    let list = &neighbours[sweep % 2][i];
                    list.iter().map(|&j| columns[j]).sum::<f64>() / list.len().max(1) as f64
                };
                let mut order: Vec<_> = row.clone().map(|i| (mean(i), columns[i], i)).collect();
                order.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
                for (place, (.., i)) in order.into_iter().enumerate() {
                    columns[i] = place as f64 - (row.len() - 1) as f64 / 2.0;
                }
            }
        }
        columns
    }
}

/// A place on an edge where its label covers no other, or else the middle. `taken` has the cells of a grid
/// that labels cover, each as wide as a letter.
fn label_place(
    [(x1, y1), (x2, y2)]: [(f64, f64); 2],
    name: &str,
    taken: &mut HashSet<(i64, i64)>,
) -> (f64, f64) {
    let places = [4, 3, 5, 2, 6].map(|eighths| {
        let share = f64::from(eighths) / 8.0;
        (x1 + share * (x2 - x1), y1 + share * (y2 - y1) + 3.0)
    });
    let cells = |(x, y): (f64, f64)| {
        let (middle, half) = ((x / 6.0) as i64, name.chars().count() as i64 / 2 + 1);
        (middle - half..=middle + half).map(move |column| (column, y as i64))
    };
    let place = places.into_iter().find(|&place| cells(place).all(|cell| !taken.contains(&cell)));
    taken.extend(cells(place.unwrap_or(places[0])));
    place.unwrap_or(places[0])
}

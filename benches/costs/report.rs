//! The choice of rows, and their Markdown tables.

use std::sync::atomic::{AtomicBool, Ordering};

/// The rows that the command line asks for.
pub struct Filter {
    patterns: Vec<String>,
    matched: AtomicBool,
}

impl Filter {
    pub fn new(arguments: &[String]) -> Self {
        let patterns = arguments.iter().filter(|a| !a.starts_with('-')).cloned().collect();
        Self { patterns, matched: AtomicBool::new(false) }
    }

    /// Whether to run the row with this name.
    pub fn wants(&self, name: &str) -> bool {
        let has = |part: &str| name.split('/').any(|own| own == part);
        let wanted =
            self.patterns.is_empty() || self.patterns.iter().any(|p| p.split('/').all(has));
        self.matched.fetch_or(wanted, Ordering::Relaxed);
        wanted
    }

    /// The same for a slow row, whose section must be named.
    pub fn asks_for(&self, name: &str) -> bool {
        let section = name.split('/').next();
        self.patterns.iter().any(|p| p.split('/').next() == section) && self.wants(name)
    }

    /// Says so if nothing was selected. That is no error: `cargo bench FILTER` tries every benchmark.
    pub fn finish(&self) {
        if !self.matched.load(Ordering::Relaxed) {
            eprintln!("no row matches {:?}; see benches/costs/main.rs", self.patterns);
        }
    }
}

/// A table that is printed row by row, and not at all if it has none.
pub struct Table {
    head: Option<String>,
}

impl Table {
    /// The columns are separated by ` | `, here and in [`row`](Self::row).
    pub fn new(title: &str, columns: &str) -> Self {
        let rule = "---|".repeat(columns.split('|').count());
        Self { head: Some(format!("\n### {title}\n\n| {columns} |\n|{rule}")) }
    }

    pub fn row(&mut self, cells: &[String]) {
        if let Some(head) = self.head.take() {
            println!("{head}");
        }
        println!("| {} |", cells.join(" | "));
    }
}

/// A time with three digits.
pub fn time(seconds: f64) -> String {
    let (value, unit) = if seconds < 1.0 { (seconds * 1e3, "ms") } else { (seconds, "s") };
    let decimals = (2.0 - value.log10().floor()).clamp(0.0, 4.0) as usize;
    format!("{value:.decimals$} {unit}")
}

/// The cells for a figure and its upper limit.
pub fn at_most(figure: f64, limit: f64) -> String {
    format!("{figure:.2} | ≤ {limit}: {}", verdict(figure <= limit))
}

/// The cells for a figure and its lower limit, if it has one.
pub fn at_least(figure: f64, limit: Option<f64>) -> String {
    let target = limit.map(|limit| format!("≥ {limit}: {}", verdict(figure >= limit)));
    format!("{figure:.2} | {}", target.as_deref().unwrap_or("none"))
}

fn verdict(met: bool) -> &'static str {
    if met { "met" } else { "**missed**" }
}

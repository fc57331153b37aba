//! GAP as an oracle, where it is installed.

use std::io::Write;
use std::process::{Command, Stdio};

use crate::support::say;

/// Says that a test is skipped, or fails if `GFMAT_REQUIRE_GAP` is set.
pub fn missing(test: &str) {
    assert!(std::env::var_os("GFMAT_REQUIRE_GAP").is_none(), "GAP or AtlasRep is missing");
    say(&format!("skipped: {test} needs GAP and AtlasRep"));
}

/// The rows of numbers that a GAP program prints with `Row`, or `None` if GAP or its package
/// AtlasRep is missing and not required.
pub fn ask(test: &str, program: &str) -> Option<Vec<Vec<u64>>> {
    let prelude = r#"
        SetPrintFormattingStatus("*stdout*", false);
        SetUserPreference("AtlasRep", "AtlasRepAccessRemoteFiles", false);
        if LoadPackage("atlasrep") <> true then QuitGap(3); fi;
        Row := function(list) Print(JoinStringsWithSeparator(list, " "), "\n"); end;;
    "#;
    let mut gap = Command::new("gap");
    gap.args(["-q", "-A", "-r", "--quitonbreak"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let output = gap.spawn().map(|mut child| {
        writeln!(child.stdin.take().unwrap(), "{prelude}{program}").unwrap();
        child.wait_with_output().unwrap()
    });
    let Some(output) = output.ok().filter(|output| output.status.code() != Some(3)) else {
        missing(test);
        return None;
    };
    assert!(output.status.success());
    let numbers = |line: &str| line.split(' ').map(|word| word.parse().unwrap()).collect();
    Some(String::from_utf8(output.stdout).unwrap().lines().map(numbers).collect())
}

//! Public functions and samples of notations, which are kept beside the repository.

use std::{fs, path::Path};

use serde_json::Value;

use super::{analyze, spawn};

#[test]
#[ignore = "needs the published functions in ../shared/functions"]
fn published_functions_have_their_indexed_values() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/functions");
    let mut checked = 0;
    for row in fs::read_to_string(folder.join("index.tsv")).unwrap().lines().skip(1) {
        let [file, n, format, _, values] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("not five columns: {row}")
        };
        let found = analyze(&[folder.join(file).to_str().unwrap(), "--input-format", format]);
        assert_eq!(found["n"].to_string(), n, "{file}");
        for (key, value) in values.split(' ').map(|pair| pair.split_once('=').unwrap()) {
            let field = match key {
                "wt" => "weight",
                "nl" => "nonlinearity",
                "deg" => "degree",
                "ci" => "correlation_immunity",
                "res" => "resiliency",
                "absind" => "absolute_indicator",
                "sos" => "sum_of_squares",
                "ai" => "algebraic_immunity",
                "distinct" => "distinct_values",
                "spectrum" => "histogram",
                _ => panic!("unknown key {key}"),
            };
            let expected = match key {
                "spectrum" => format!("[[{}]]", value.replace(',', "],[").replace(':', ",")),
                _ => value.to_owned(),
            };
            assert_eq!(found[field].to_string(), expected, "{file}: {key}");
            checked += 1;
        }
    }
    assert!(checked > 0);
}

#[test]
#[ignore = "needs the samples in ../shared/inputs"]
fn samples_are_read_right_or_refused_with_their_cause() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/inputs");
    let index = fs::read_to_string(folder.join("index.tsv")).unwrap();
    assert!(index.lines().count() > 1);
    for row in index.lines().skip(1) {
        let [file, flags, expected, causes] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("not four columns: {row}")
        };
        let path = folder.join(file);
        let args = ["analyze", "--json", path.to_str().unwrap()].into_iter();
        let args = Vec::from_iter(args.chain(flags.split_whitespace()));
        let output = spawn(&args).wait_with_output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
        let figures = |line: &str| {
            let object: Value = serde_json::from_str(line).unwrap();
            ["n", "weight", "nonlinearity", "degree"].map(|key| object[key].to_string()).join(",")
        };
        if output.status.success() {
            assert_eq!(Vec::from_iter(out.lines().map(figures)).join(" "), expected, "{file}");
        } else {
            let message = err.replace(path.to_str().unwrap(), "");
            let is_named = causes.split('|').any(|cause| message.contains(cause));
            assert!(!causes.is_empty() && is_named, "{err}");
        }
    }
}

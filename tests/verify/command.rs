//! `exact-det verify`, `exact-det sign` and `--digits`.

use std::process::Command;

const FOLDER: &str = env!("CARGO_TARGET_TMPDIR");
const THIRTY: &str = "13 3; 10 0";
const TENTHS: &str = "0.1 0.2 0.3; 0.4 0.5 0.6; 0.7 0.8 0.9";

/// The exit status and the standard output.
fn run(args: &str, matrix: &str) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_exact-det"));
    let output = command.current_dir(FOLDER).args(args.split(' ')).args(["-e", matrix]).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
}

#[test]
fn the_exit_status_is_the_verdict() {
    let cases = [
        ("--claim -29.999999999999993", THIRTY, 0),
        ("--claim -29.999999999999993 --ulps 2", THIRTY, 0),
        ("--claim -29.999999999999993 --ulps 1", THIRTY, 1),
        ("--claim -30.000002 --numbers f32 --ulps 1", THIRTY, 0),
        ("--claim -31 --atol 1", THIRTY, 0),
        ("--claim -inf", THIRTY, 1),
        ("--claim nan", THIRTY, 1),
        ("--claim 0", THIRTY, 1),
        ("--claim-sign -1 --claim-log 3.4011973816621555", THIRTY, 0),
        ("--claim-sign 1 --claim-log 3.4011973816621555", THIRTY, 1),
        ("--claim-sign 0 --claim-log -inf", "1 2; 2 4", 0),
        ("--claim 1e400", "1e200 0; 0 1e200", 0),
        ("--claim 0.1 --rtol 0", "0.1", 0),
        ("--claim 0.10000000000000001 --rtol 0", "0.1", 0),
        ("--claim 10000000200000001 --rtol 0", "100000001 0; 0 100000001", 0),
        ("--numbers f64", TENTHS, 0),
        ("--rtol 1e-9", TENTHS, 1),
        ("--claim thirty", THIRTY, 2),
        ("--claim 1 --rtol -1", THIRTY, 2),
        ("--claim-log 1", THIRTY, 2),
        ("--claim 1 --claim-sign 1 --claim-log 0", THIRTY, 2),
    ];
    for (args, matrix, status) in cases {
        assert_eq!(run(&format!("verify {args}"), matrix).0, status, "{args}");
    }
}

#[test]
fn singular_decimals_are_pointed_out() {
    let (_, words) = run("verify", TENTHS);
    assert!(
        words.contains("nearest f64") && words.contains("no, but the decimals as written are"),
        "{words}"
    );
    let json: serde_json::Value = serde_json::from_str(&run("verify --json --claim 0", TENTHS).1).unwrap();
    assert_eq!(json["result"], "2702159776422297/649037107316853453566312041152512");
    assert_eq!([&json["singular"], &json["singular_as_written"], &json["within"]], [false, true, false]);
}

#[test]
fn signs_and_digits() {
    assert_eq!(run("sign", TENTHS).1, "0\n");
    assert_eq!(run("sign --numbers f64", TENTHS).1, "1\n");
    assert_eq!(run("det --digits 3", THIRTY).1, "-3.00e+1\n");
    assert_eq!(run("convert --digits 2 --to csv", "1/3 2; 0 -125").1, "3.3e-1,2.0e+0\n0.0e+0,-1.2e+2\n");
    assert_eq!(run("det --digits 0", THIRTY).0, 2);
}

#[test]
fn a_claimed_inverse_or_solution_shows_its_worst_entry() {
    let files = [("inverse", "-2 1\n1.5001 -0.5"), ("solution", "-2 3.0000000000000004"), ("rhs", "4\n6")];
    for (name, text) in files {
        std::fs::write(format!("{FOLDER}/verify-{name}"), text).unwrap();
    }
    std::fs::write(format!("{FOLDER}/verify-nan"), "-2 1\nnan -0.5").unwrap();
    let (status, words) = run("verify --claim-inverse verify-nan", "1 2; 3 4");
    assert!(status == 1 && words.contains("line 2, column 1: `nan`"), "{words}");
    let (status, words) = run("verify --claim-inverse verify-inverse", "1 2; 3 4");
    assert!(status == 1 && words.contains("1 of 4") && words.contains("row 1, column 0"), "{words}");
    assert_eq!(run("verify --claim-inverse verify-inverse --atol 1e-3", "1 2; 3 4").0, 0);
    assert_eq!(run("verify --claim-inverse verify-inverse", "1 2; 2 4").0, 1);
    assert_eq!(run("verify --claim-inverse verify-rhs", "1 2; 3 4").0, 2);
    for (ulps, status) in [(0, 1), (1, 0)] {
        let args = format!("verify --claim-solution verify-solution --rhs verify-rhs --ulps {ulps}");
        assert_eq!(run(&args, "1 2; 3 4").0, status);
    }
}

#[test]
fn slogdet_and_rounded_determinants() {
    assert_eq!(run("slogdet", "1e200 2e200; 3e200 4e200").1, "-1 921.7271843781782\n");
    assert_eq!(run("slogdet", TENTHS).1, "0 -inf\n");
    assert_eq!(run("slogdet", "0 1; 1 0").1, "-1 0.0\n");
    assert_eq!([run("slogdet --digits 3", THIRTY).0, run("slogdet", "1 2 3; 4 5 6").0], [2, 2]);
    let result =
        |args| serde_json::from_str::<serde_json::Value>(&run(args, THIRTY).1).unwrap()["result"].take();
    assert_eq!(result("slogdet --json"), serde_json::json!(["-1", "3.4011973816621555"]));
    assert_eq!(result("det --json --digits 2"), "-3.0e+1");
    assert_eq!(run("det --digits 2 --mod 7", THIRTY).1, "5.0e+0\n");
}

#[test]
fn a_verdict_from_an_enclosure_is_the_exact_one() {
    let random = &mut crate::seeded(8);
    let a = exact_det::Matrix::from_fn(40, 40, |_, _| crate::bits(random) as i64 as f64 / 1e19).unwrap();
    let (text, nearest) = (a.to_string(), exact_det::det_to_f64(&a).unwrap());
    assert_eq!(
        run("det --digits 40 --numbers f64", &text),
        run("det --digits 40 --numbers f64 --method padic", &text)
    );
    for claim in [nearest, nearest.next_up(), 0.0, -1e300] {
        let report = exact_det::verify(&a, claim).unwrap();
        let (status, words) = run(&format!("verify --ulps 0 --claim {claim:e}"), &text);
        assert!(status == i32::from(claim != nearest) && words.contains(&report.to_string()), "{words}");
    }
    // This claim is 1 + 2⁻¹⁰⁴, as far from one end of the enclosure as from the other.
    let (matrix, claim) =
        ("1 1e-16; -1e-16 1", "1.000000000000000000000000000000049303806576313237838233035330174");
    assert!(run(&format!("verify --claim {claim}"), matrix).1.contains("absolute error  3.93e-32"));
}

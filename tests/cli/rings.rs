use crate::{answer, file, refusal, run};

#[test]
fn pfaffians() {
    assert_eq!(answer(&["pfaffian"], "0 -1/2\n1/2 0"), "-1/2\n");
    assert_eq!(answer(&["pfaffian", "--mod", "10"], "0 7\n3 0"), "7\n");
    let message = refusal(&["pfaffian"], "0 7\n3 0");
    assert!(message.contains("not skew-symmetric: the entry in row 1, column 2"), "{message}");
}

#[test]
fn polynomials() {
    let a = "[[x/2, y], [1, x - 1]]";
    assert_eq!(answer(&["det", "--symbolic"], a), "1/2*x^2 - 1/2*x - y\n");
    assert_eq!(answer(&["--symbolic", "--mod", "9"], a), "5*x^2 + 4*x + 8*y\n");
    assert!(answer(&["--symbolic", "--json"], a).starts_with(r#"{"result":"1/2*x^2 - 1/2*x - y","#));
    for text in [a, "[k 2; 3 k]", "1 2\n3 k", "[[1 + x, 2], [3, 4]]", "[[2*(x + 1)]]"] {
        assert!(refusal(&["det"], text).contains("--symbolic"), "{text}");
    }
    assert!(refusal(&["--symbolic", "--digits", "3"], a).contains("--digits"));
    assert!(refusal(&["--symbolic"], "[[x, y]]").contains("not square"));
}

const COMPLEX: &str = "[[1+2j, 3], [1j, 1-1j]]";

#[test]
fn complex_results_have_both_parts() {
    let inverse = "5/13-1/13i -9/13-6/13i\n2/13-3/13i -1/13+8/13i\n";
    let [real, complex] =
        [("real", "1 0"), ("complex", "1i 0")].map(|(name, b)| file(&format!("{name}-rhs"), b));
    for (args, expected) in [
        (&["det"][..], "3-2i\n"),
        (&["det", "--digits", "2"], "3.0e+0-2.0e+0i\n"),
        (&["trace"], "2+1i\n"),
        (&["rank"], "2\n"),
        (&["inverse"], inverse),
        (&["adjugate", "--to", "csv"], "1-1i,-3+0i\n0-1i,1+2i\n"),
        (&["solve", "--rhs", &real], "5/13-1/13i\n2/13-3/13i\n"),
    ] {
        assert_eq!(answer(args, COMPLEX), expected);
    }
    assert_eq!(answer(&["solve", "--rhs", &complex], "2 0\n0 1"), "0+1/2i\n0+0i\n");
    assert_eq!(answer(&["inverse"], inverse), "1+2i 3+0i\n0+1i 1-1i\n");
    assert!(answer(&["inverse", "--to", "latex"], COMPLEX).contains(r"\frac{5}{13}-\frac{1}{13}i &"));
    assert_eq!(run(&["inverse"], "[1 i; i -1]").status, 1);
}

#[test]
fn what_has_no_complex_form_says_so() {
    let commands = ["charpoly", "pfaffian", "minors", "sign", "slogdet", "det --mod 5", "det --method gauss"];
    for command in commands.into_iter().chain(["det --symbolic", "trees --adjacency"]) {
        let message = refusal(&Vec::from_iter(command.split(' ')), COMPLEX);
        assert!(message.contains("no complex form"), "{command}: {message}");
    }
}

#[test]
fn complex_claims_are_judged() {
    let status = |args: &[&str], a| run(&[&["verify", "--claim"], args].concat(), a).status;
    assert_eq!(status(&["(3.0000000000000004-2e+00j)", "--ulps", "1"], COMPLEX), 0);
    assert_eq!(status(&["3 + 2im"], COMPLEX), 1);
    assert_eq!(status(&["3"], COMPLEX), 1);
    assert_eq!(status(&["nan+nanj"], COMPLEX), 1);
    // Rounding leaves a Hermitian matrix's determinant a little off the real line.
    assert_eq!(status(&["5+1e-16j"], "[2 i; -i 3]"), 0);
    assert_eq!(status(&["-2-0j"], "1 2\n3 4"), 0);
}

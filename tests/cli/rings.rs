use crate::{answer, refusal};

#[test]
fn pfaffians() {
    assert_eq!(answer(&["pfaffian"], "0 -1/2\n1/2 0"), "-1/2\n");
    assert_eq!(answer(&["pfaffian", "--mod", "10"], "0 7\n3 0"), "7\n");
    let message = refusal(&["pfaffian"], "0 7\n3 0");
    assert!(message.contains("not skew-symmetric: the entry in row 1, column 2"), "{message}");
}

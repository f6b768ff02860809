//! What pandas and R print and save.

use crate::{A, assert_reads, assert_refuses};

#[test]
fn a_frame_in_json_is_read_by_columns() {
    assert_reads(A, &[r#"{"a":{"0":2,"1":1,"2":4},"b":{"0":-3,"1":6,"2":8},"c":{"0":5.0,"1":-7,"2":9}}"#]);
    assert_refuses(&[
        (r#"{"a":{"x":1,"y":2},"b":{"y":3,"z":4}}"#, "other row labels"),
        (r#"{"a":{"x":1,"y":2},"b":{"x":3,"y":null}}"#, "missing value"),
        (r#"{"a":{"x":1},"b":2}"#, "a column in braces"),
    ]);
}

#[test]
fn wrapped_blocks_may_repeat_the_name_of_the_index() {
    assert_reads(
        A,
        &[
            "var  a  b  \\\nkey\nx    2 -3\ny    1  6\nz    4  8\n\nvar  c\nkey\nx    5\ny   -7\nz    9\n",
            "var  0  1  2\nkey\n0    2 -3  5\n1    1  6 -7\n2    4  8  9\n",
            "     a  b  \\\nkey\nx    2 -3\ny    1  6\nz    4  8\n\n     c\nkey\nx    5\ny   -7\nz    9\n",
            "     0  1  \\\nkey\n0    2 -3\n1    1  6\n2    4  8\n\n     2\nkey\n0    5\n1   -7\n2    9\n",
            "     a  b  \\\nkey\n7    2 -3\n3    1  6\n5    4  8\n\n     c\nkey\n7    5\n3   -7\n5    9\n",
        ],
    );
}

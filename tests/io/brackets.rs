use crate::{A, HALVES, assert_reads, assert_refuses};

#[test]
fn python_and_its_libraries() {
    assert_reads(
        A,
        &[
            "[[2, -3, 5], [1, 6, -7], [4, 8, 9]]",
            "((2, -3, 5),\n (1, 6, -7),  # second\n (4, 8, 9),)",
            "[[ 2. -3.\n   5.]\n [ 1.  6.\n  -7.]\n [ 4.  8.\n   9.]]",
            "array([[ 2, -3,  5],\n       [ 1,  6, -7],\n       [ 4,  8,  9]], shape=(3, 3), dtype=int32)",
            "import numpy as np\nA = np.array([[2, -3, 5], [1, 6, -7], [4, 8, 9]], dtype=np.float64)",
            "np.array([[2, -3, 5], [1, 6, -7], [4, 8, 9]], np.int64)",
            ">>> a\nmatrix([[2, -3, 5], [1, 6, -7], [4, 8, 9]])\n>>> ",
            "Out[7]: \narray([[2, -3, 5], [1, 6, -7], [4, 8, 9]])",
            "np.matrix('2 -3 5; 1 6 -7; 4 8 9')",
            "[[np.int64(2), np.float64(-3.0), 5], [1, 6, -7], [4, 8, 9]]",
            "[array([2, -3, 5]), array([1, 6, -7]), array([4, 8, 9])]",
            "Matrix(3, 3, [2, -3, 5, 1, 6, -7, 4, 8, 9])",
            "⎡2  -3  5 ⎤\n⎢         ⎥\n⎢1  6   -7⎥\n⎢         ⎥\n⎣4  8   9 ⎦",
            "[ 2 -3  5]\n[ 1  6 -7]\n[ 4  8  9]",
            "[2, -3,  5]\n[1,  6, -7]\n[4,  8,  9]",
            "sage: matrix(ZZ, 3, [2, -3, 5, 1, 6, -7, 4, 8, 9])",
            "[2, -3, 5], [1, 6, -7], [4, 8, 9]",
            "fmpz_mat(3, 3, [2, -3, 5, 1, 6, -7, 4, 8, 9])",
        ],
    );
    assert_reads(
        HALVES,
        &[
            "[[Fraction(1, 2), Fraction(-3, 4)], [Fraction('5/4'), Decimal('2.0')]]",
            "sp.Matrix([[Rational(1, 2), -Rational(3, 4)], [S(5)/4, Integer(2)]])",
            "ImmutableDenseMatrix([\n[1 / 2, -3/4],\n[5/4,    2]])",
            "matrix(QQ, [[1/2, -3/4], [5/4, 2]])",
        ],
    );
    assert_reads("1 0; 0 1", &["[[ True False]\n [False  True]]"]);
}

#[test]
fn other_languages() {
    assert_reads(
        A,
        &[
            "A = [2, -3, 5; 1 6 -7  % second\n 4 8 ...\n 9];",
            "A = [\n 2 -3 5;\n 1 6 -7;\n 4 8 9;\n]",
            "%1 = \n[2 -3  5]\n\n[1  6 -7]\n\n[4  8  9]\n\n? ",
            "%12 = [2, -3, 5; 1, 6, -7; 4, 8, 9]",
            "Mat([2, -3, 5; 1, 6, -7; 4, 8, 9])",
            "[[2 -3 5]\n[1 6 -7]\n[4 8 9]\n]",
            "Out[1]= {{2, -3, 5}, {1, 6, -7}, {4, 8, 9}}",
            "m = {{2, -3, 5}, (* second *) {1, 6, -7}, {4, 8, 9}};",
            "List[List[2, -3, 5], List[1, 6, -7], List[4, 8, 9]]",
            "{{2, -3, 5}, {1, 6, -7}, {4, 8, 9}} // MatrixForm",
            "3x3 example\n[2 -3 5; 1 6 -7; 4 8 9]",
            "Int64[2 -3 5; 1 6 -7; 4 8 9]",
            "m <- matrix(c(2, 1, 4, -3, 6, 8, 5, -7, 9), nrow = 3)",
            "matrix(c(2, 1, 4, -3, 6, 8, 5, -7, 9), 3, 3)",
            "matrix(c(2, -3, 5, 1, 6, -7, 4, 8, 9), ncol = 3, byrow = TRUE)",
            "structure(c(2L, 1L, 4L, -3L, 6L, 8L, 5L, -7L, 9L), dim = c(3L, 3L), dimnames = list(NULL, c(\"a\", \"b\", \"c\")))",
            "rbind(c(2, -3, 5), c(1, 6, -7), c(4, 8, 9))",
            "cbind(c(2, 1, 4), c(-3, 6, 8), c(5, -7, 9))",
        ],
    );
    assert_reads(
        HALVES,
        &[
            "Rational{Int64}[1 // 2 -3//4; 5//4 2]",
            "{{Rational[1, 2], -7.5`20.*^-1}, {5/4, 2.}}",
            "[5.000 E-1, -0.75; 0.125 E1, 2]",
        ],
    );
    assert_reads("5", &["Mat(5)", "[5]", "[[5]]", "[5;;]"]);
    assert_reads("", &["[]", "[;]", "{}", "Matrix(0, 0, [])", "array([], shape=(0, 0), dtype=float64)"]);
}

#[test]
fn json() {
    assert_reads(
        HALVES,
        &[
            "[[\"1/2\", \"-3/4\"], [\"5/4\", \"2\"]]",
            "// saved\n[\n  [\n    0.5,\n    -0.75\n  ],\n  [\n    1.25,\n    2\n  ]\n]\n",
            "{\"name\": \"a \\\" [[b\", \"size\": [2, 2], \"matrix\": [[0.5, -0.75], [1.25, 2]]}",
        ],
    );
    assert_reads(
        "1 2; 3 4 | 5",
        &["[[1, 2], [3, 4]]\n[[5]]\n", "{\"result\":[[1,2],[3,4]]}\n{\"result\":[[5]]}"],
    );
}

#[test]
fn latex() {
    assert_reads(
        HALVES,
        &[
            r"\begin{vmatrix} \frac{1}{2} & -\frac{3}{4} \\ 1.25 & 2 \end{vmatrix}",
            r"\left[\begin{matrix}\frac{1}{2} & - \frac{3}{4}\\\frac{5}{4} & 2\end{matrix}\right]",
            r"$$A = \left(\begin{array}{r|r} \frac12 & \dfrac{-3}{4} \\[2pt] \hline 12.5 \times 10^{-1} & \phantom{-}2 \\ \end{array}\right).$$",
            "\\begin{equation}\n\\det\\begin{bmatrix*}[r]\n .5 & -.75 \\\\ % first\n 5/4 & {2}\n\\end{bmatrix*}\n\\end{equation}",
            "% \\begin{matrix}\n\\pmatrix{\n \\frac{1}{2}&-\\frac{3}{4}\\cr\n \\frac{5}{4}&2\\cr\n }",
            r"\det(A) = \begin{pmatrix} 0.5 & -0.75 \\ 1.25 & 2 \end{pmatrix}",
        ],
    );
}

#[test]
fn what_might_change_the_value_is_refused() {
    assert_refuses(&[
        ("[1 2; 3 4]'", "follows the matrix"),
        ("np.array([[1, 2], [3, 4]]) / 3", "follows the matrix"),
        ("[[1, 2], [3, 4]]\n* 2", "line 2"),
        ("2 * [[1, 2], [3, 4]]", "line 1"),
        ("-[1 2; 3 4]", "line 1"),
        ("A = 2 * [\n[1, 2],\n[3, 4]]", "follows the matrix"),
        ("inv([[1, 2], [3, 4]])", "`inv`"),
        ("inv(\n[[1, 2], [3, 4]])", "line"),
        ("nmod_mat(2, 2, [1, 2, 3, 4], 7)", "nmod_mat"),
        ("matrix(GF(7), [[1, 2], [3, 4]])", "`GF`"),
        ("[1 - 2; 3 4]", "`-`"),
        ("[1; 2;; 3; 4]", "`;;`"),
        ("np.array([[1.5, 2], [3, 4]], dtype=int)", "would change"),
        ("{{1, 2}, {3, 4}} // Inverse", "follows the matrix"),
        ("[[Rational(1, 2)+1]]", "`+1`"),
        (r"\frac{1}{2}\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}", "beside the matrix"),
        ("\\frac{1}{2}\n\\begin{pmatrix} 1 & 2 \\\\ 3 & 4 \\end{pmatrix}", "beside the matrix"),
        (r"\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}^{-1}", "beside the matrix"),
        (
            r"\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix} \begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}",
            "beside the matrix",
        ),
        (r"\begin{pmatrix} 1 2 & 2 \\ 3 & 4 \end{pmatrix}", "`1 2`"),
        (r"\begin{pmatrix} 1\frac{1}{2} \end{pmatrix}", "not a number"),
    ]);
}

#[test]
fn faults_are_named_and_placed() {
    assert_refuses(&[
        ("[[1, 2],\n [3]]", "line 2, column 2: row 2 has 1 entry"),
        ("[[1, 2], [3, 4]", "cut short"),
        ("[[1, 2], [3, 4)]", "expected `]`"),
        ("[[1, , 2], [3, 4]]", "missing"),
        ("[[1, null], [3, 4]]", "`null` is a missing value"),
        ("[[1, 2], 3, 4]", "expected a row"),
        ("[[[1]], [[2]]]", "nested too deeply"),
        (&"[".repeat(100_000), "nested too deeply"),
        (&"array(".repeat(100_000), "nested too deeply"),
        ("[[0 1 ... 8 9]\n ...\n [1 2 ... 3 4]]", "line 1, column 7: `...`"),
        ("Matrix([[x, 1], [sqrt(2), 1]])", "symbolic"),
        ("[[1, 2, 3], [4, 5, 6]]", "not square"),
        ("Matrix(2, 2, [1, 2, 3])", "expected 2×2 entries"),
        ("{\"a\": [[1]], \"b\": [[2]]}", "second"),
        ("{\"a\": [1, 2], \"b\": [3, 4]}", "list of rows"),
        (r"\begin{pmatrix} 1 & \cdots \\ \vdots & \ddots \end{pmatrix}", "abbreviated"),
        (r"\begin{pmatrix} 1 & \\ 3 & 4 \end{pmatrix}", "empty"),
        (r"\begin{pmatrix} 1 & 2 \\ 3 & 4", "cut short"),
    ]);
}

//! Matrices as they are pasted from code and terminals.

use exact_det::io::{Format, Reader, Setting};

use crate::{A, HALVES, assert_reads, assert_refuses, read_with, show_all};

#[test]
fn prompts_and_their_continuations() {
    assert_reads(
        A,
        &[
            ">>> a = np.array([[2, -3, 5],\n...               [1, 6, -7],\n...               [4, 8, 9]])",
            "In [3]: a = np.array([[2, -3, 5],\n   ...:   [1, 6, -7],\n   ...:   [4, 8, 9]])\n\nIn [4]: ",
            "sage: A = matrix(ZZ, [[2, -3, 5],\n....: [1, 6, -7], [4, 8, 9]])",
            "> m <- matrix(c(2, 1, 4,\n+ -3, 6, 8,\n+ 5, -7, 9), nrow = 3)\n> ",
            "octave:12> A = [2 -3 5\n> 1 6 -7\n> 4 8 9];",
            "gap> m := [[2,-3,5],\n> [1,6,-7],[4,8,9]];;",
            "(%i4) A: matrix([2,-3,5],[1,6,-7],[4,8,9])$",
            "(%o4) matrix([2, - 3, 5], [1, 6, - 7], [4, 8, 9])",
            "> M := Matrix(Rationals(), 3, 3, [2, -3, 5, 1, 6, -7, 4, 8, 9]);",
            "In[2]:= m = {{2, -3, 5}, {1, 6, -7}, {4, 8, 9}}",
            ">> A = [2 -3 5; 1 6 -7; 4 8 9]\n\nA =\n\n 2 -3 5\n 1 6 -7\n 4 8 9\n\n>> ",
            "from sympy import *\nMatrix([[2, -3, 5], [1, 6, -7], [4, 8, 9]])",
            "n = 3\nA = [[2, -3, 5], [1, 6, -7], [4, 8, 9]]\nprint(A)",
        ],
    );
}

#[test]
fn a_session_may_show_its_matrix() {
    assert_reads(
        "1 2; 3 4",
        &[
            ">>> a = np.array([[1, 2], [3, 4]])\n>>> a\narray([[1, 2],\n       [3, 4]])",
            "In [1]: a = [[1, 2], [3, 4]]\n\nIn [2]: a\nOut[2]: [[1, 2], [3, 4]]",
            ">>> a = np.array([[1, 2], [3, 4]])\n>>> print(a)\n[[1 2]\n [3 4]]",
            "> A <- matrix(c(1, 3, 2, 4), 2)\n> A\n     [,1] [,2]\n[1,]    1    2\n[2,]    3    4",
            "> A <- matrix(sample(4), 2)\n> A\n     [,1] [,2]\n[1,]    1    2\n[2,]    3    4",
            "octave-3.2.4:1> A = [1 2; 3 4]",
            "--> A = [1 2; 3 4]",
            "let m = Matrix2::new(1, 2, 3, 4);\nprintln!(\"m = {}\", m);",
        ],
    );
}

#[test]
fn calls_that_keep_the_entries() {
    assert_reads(
        "1 2; 3 4",
        &[
            "A = sym([1 2\n3 4])",
            "A = double([1, 2\n3, 4]) % note",
            "Matrix(2, 2, [\n1, 2,\n3, 4\n])",
            "    return np.float32([[1, 2], [3, 4]])",
            "np.array([[1, 2], [3, 4]], np.double)",
            "matrix(c(1, 2, 3, 4), 2, 2, TRUE)",
            "array(c(1, 3, 2, 4), c(2, 2))",
            "data.frame(id = c(\"x\", \"y\"), a = c(1, 3), `b c` = c(2, 4))",
            "pd.DataFrame({'a': [1, 3], 'b': [2, 4]}, index=['y', 'x'])",
            "Matrix m = new Matrix(new double[][] {{1, 2}, {3, 4}});",
            "var m = DenseMatrix.OfArray(new double[,] {{1, 2}, {3, 4}});",
            "pub(crate) const M: [[u8; 2]; 2] = [[1, 2], [3, 4]];",
            "const a = [[1, 2], [3, 4]] // 2x2",
            "[1, 2; 3 4]",
            ";(a);(b)\n(a);1;2\n(b);3;4",
        ],
    );
    assert_reads("1/2", &["long double a[1][1] = {{0.5}};"]);
    assert_reads("-128 127; 0 0", &["array([[-128, 127], [0, 0]], dtype=int8)"]);
}

#[test]
fn declarations() {
    assert_reads(
        A,
        &[
            "let a: [[f64; 3]; 3] = [[2.0, -3., 5f64], [1.0_f64, 6.0, -7.0], [4.0, 8.0, 9.0]];",
            "const A: &[[i32; 3]] = &[[2i32, -3, 5], [1, 6, -7], [4, 8, 9]]; // by rows",
            "let a = vec![vec![2.0f32, -3.0, 5.0], vec![1.0, 6.0, -7.0], vec![4.0, 8.0, 9.0]];",
            "#include <stdio.h>\nint main() {\n  static const long a[3][3] = {{2L, -3, 5}, /* 2 */ {1, 6, -7}, // 3rd\n {4, 8, 9ULL}};\n}",
            "float m[][3] = {2.f, -3.0F, 5, 1, 6, -7, 4, 8, 9};",
            "double a[N][N] =\n{\n  {2, -3, 5},\n  {1, 6, -7},\n  {4, 8, 9},\n};",
            "std::vector<std::vector<int>> a{{2, -3, 5}, {1, 6, -7}, {4, 8, 9}};",
            "std::array<std::array<int, 3>, 3> a = {{{2, -3, 5}, {1, 6, -7}, {4, 8, 9}}};",
            "double[][] a = new double[][] {new double[] {2d, -3, 5}, {1, 6, -7}, {4, 8, 9}};",
            "var a = new decimal[3, 3] {{2m, -3, 5}, {1, 6, -7}, {4, 8, 9}};",
            "var a = [3][3]int{{2, -3, 5}, {1, 6, -7}, {4, 8, 9}}",
            "a := [][]float64{\n\t[]float64{2, -3, 5},\n\t{1, 6, -7},\n\t{4, 8, 9},\n}",
            "const a = [[2n, -3n, 5n], [1n, 6n, -7n], [4n, 8n, 9n]];",
            "const a: number[][] = [[2, -3, 5], [1, 6, -7], [4, 8, 9]]",
        ],
    );
}

#[test]
fn each_constructor_has_its_order() {
    assert_reads(
        A,
        &[
            "let m = na::Matrix3::<f64>::new(2.0, -3.0, 5.0, 1.0, 6.0, -7.0, 4.0, 8.0, 9.0);",
            "DMatrix::from_row_slice(3, 3, &[\n2, -3, 5, 1,\n6, -7, 4, 8, 9,\n])",
            "DMatrix::from_vec(3, 3, vec![2, 1, 4, -3, 6, 8, 5, -7, 9])",
            "SMatrix::<f64, 3, 3>::from_column_slice(&[2, 1, 4, -3, 6, 8, 5, -7, 9])",
            "Matrix3::from_columns(&[Vector3::new(2, 1, 4), Vector3::new(-3, 6, 8), Vector3::new(5, -7, 9)])",
            "nalgebra::matrix![2, -3, 5;\n 1, 6,\n -7; 4, 8, 9]",
            "arr2(&[[2, -3, 5], [1, 6, -7], [4, 8, 9]])",
            "Array2::from_shape_vec((3, 3), vec![2, -3, 5, 1, 6, -7, 4, 8, 9]).unwrap();",
            "Eigen::MatrixXd m(3, 3);\nm << 2, -3, 5, 1, 6,\n -7, 4, 8, 9;",
            "Eigen::Matrix<float, 3, 3> m; m << 2.f, -3, 5, 1, 6, -7, 4, 8, 9;",
            "m << 2, -3, 5,\n 1, 6, -7,\n 4, 8, 9;",
            "Eigen::Matrix3d m {{2, -3, 5}, {1, 6, -7}, {4, 8, 9}};",
            "tf.constant([2, -3, 5, 1, 6, -7, 4, 8, 9], shape=[3, 3], dtype=tf.int32)",
            "<tf.Tensor: shape=(3, 3), dtype=float32, numpy=\narray([[2., -3., 5.],\n [1., 6., -7.],\n [4., 8., 9.]], dtype=float32)>",
            "const m = math.matrix([[2, -3, 5], [1, 6, -7], [4, 8, 9]]);",
            "const m = new Matrix([[2, -3, 5], [1, 6, -7], [4, 8, 9]]);",
            "a := mat.NewDense(3, 3, []float64{2, -3, 5, 1, 6, -7, 4, 8, 9})",
            "data.frame(a = c(2, 1, 4), b = c(-3, 6, 8), c = c(5, -7, 9))",
            "structure(list(c(2, 1, 4), c(-3, 6, 8), c(5, -7, 9)), .Names = c(\"a\", \"b\", \"c\"), class = \"data.frame\")",
            "matrix(list(2, 1, 4, -3, 6, 8, 5, -7, 9), 3)",
            "pd.DataFrame({'a': [2, 1, 4], 'b': [-3, 6, 8], 'c': [5, -7, 9]})",
        ],
    );
    assert_reads(
        "1 3; 2 4",
        &["structure(1:4, dim = c(2L, 2L))", "structure(list(a = 1:2, b = 3:4), class = \"data.frame\")"],
    );
    let wide = |input| read_with(Reader::new().rectangular(true), input).unwrap();
    assert_eq!(wide("Matrix2x3::new(1, 2, 3, 4, 5, 6)"), "1 2 3; 4 5 6");
    assert_eq!(wide("Matrix<int, 2, 3> m;\nm << 1, 2,\n3, 4,\n5, 6;"), "1 2 3; 4 5 6");
    assert_eq!(wide("Matrix(Integers(), 3, [1, 2, 3, 4, 5, 6])"), "1 2 3; 4 5 6");
}

#[test]
fn displays() {
    assert_reads(
        A,
        &[
            "\n  ┌          ┐\n  │  2 -3  5 │\n  │  1  6 -7 │\n  │  4  8  9 │\n  └          ┘\n",
            "[[2, -3, 5],\n [1, 6, -7],\n [4, 8, 9]], shape=[3, 3], strides=[3, 1], layout=Cc (0x5), const ndim=2",
            "(%i2) A;\n      [ 2  - 3   5  ]\n      [             ]\n(%o2) [ 1   6   - 7 ]\n      [             ]\n      [ 4   8    9  ]",
        ],
    );
    assert_reads(
        HALVES,
        &["[ 1    3 ]\n[ -  - - ]\n[ 2    4 ]\n(%o2) [        ]\n[ 5      ]\n[ -   2  ]\n[ 4      ]"],
    );
    assert_reads(
        "0 3 0; -1/2 0 0; 0 0 0",
        &[
            "S =\n\nCompressed Column Sparse (rows = 3, cols = 3, nnz = 2 [22%])\n\n  (2, 1) -> -0.5\n  (1, 2) -> 3",
            "<Compressed Sparse Row sparse matrix of dtype 'float64'\n\twith 2 stored elements and shape (3, 3)>\n  Coords\tValues\n  (0, 1)\t3.0\n  (1, 0)\t-0.5",
            "S = 3×3 sparse double matrix (2 nonzeros)\n   (2,1)  -0.5000\n   (1,2)   3.0000",
        ],
    );
    assert_reads("1 1; 1 -1", &["++\n+-", "+ +\n+ -", "Order 2\n++\n+-", "2\n++\n+-", "[+ +]\n[+ -]"]);
}

#[test]
fn what_might_change_the_value_is_refused() {
    assert_refuses(&[
        ("int a[3][3] = {{1, 2}, {3, 4}};", "stated shape"),
        ("int a[2][2] = {{1.5, 2}, {3, 4}};", "would change"),
        ("unsigned a[2][2] = {{-1, 2}, {3, 4}};", "would change"),
        ("double a[2][2] = {{1/2, 2}, {3, 4}};", "typed language"),
        ("int a[2][2] = {{010, 2}, {3, 4}};", "typed language"),
        ("[[1.5f32, 2], [3, 4]]", "ambiguous"),
        ("[2n 1; 1 3n]", "`2n`"),
        ("np.array([[1.5, 2], [3, 4]], dtype='i4')", "would change"),
        ("[[int(1.5), 2], [3, 4]]", "would change"),
        ("np.array([[8, 2], [3, 4]]) % 7", "follows the matrix"),
        ("np.array([[8, 2], [3, 4]]) // 2", "follows the matrix"),
        ("np.array([[1, 2], [3, 4]]).T", "follows the matrix"),
        ("A = 2 * \\\n [[1, 2], [3, 4]]", "before the matrix"),
        ("A = [[1, 2], [3, 4]]\nA[0][0] = 5", "line 2"),
        ("A = [1 2; 3 4]\nA *= [1 2; 3 4]", "line 2"),
        ("A = [1 2; 3 4]\ninv(A)", "line 2"),
        ("Matrix2::from([[1, 2], [3, 4]])", "no known constructor"),
        ("Matrix::from_vec(2, 2, vec![1, 2, 3, 4])", "no known constructor"),
        ("use cgmath::*;\nMatrix2::new(1, 2, 3, 4)", "by columns"),
        ("Matrix(Integers(7), 2, 2, [1, 2, 3, 4])", "`Integers`"),
        ("Matrix3d m;\nm << 1, 2,\n3, 4;", "expected 3×3 entries"),
        ("m << 1, 2, 3, 4", "cut short"),
        (
            "structure(list(a = 1:2, b = structure(1:2, levels = c(\"x\", \"y\"), class = \"factor\")), class = \"data.frame\")",
            "`b`",
        ),
        ("[  2      ]\n[ 3   - 1 ]\n[         ]\n[ 1    2  ]", "line 1"),
        ("  (0, 1)\t3\n  (1, 0)\t2", "do not state the size"),
        ("with 3 stored elements and shape (9, 9)>\n  (0, 1)\t3\n  :\t:\n  (1, 0)\t2", "abbreviated"),
        ("++\n+-\n+", "row 3"),
        ("[[1, 2 -3], [3, 4 -5], [1, 1 -7]]", "expected a comma"),
        ("{{1 2, 3}, {3 4, 5}, {1 1, 7}}", "expected a comma"),
        ("[[1, 3] [2, 4]]", "as in Julia"),
        ("A = 2 * ...\n [1 2; 3 4]", "before the matrix"),
        ("np.array([[8, 2], [3, 4]]) % MOD", "follows the matrix"),
        ("{{1, 2}, {3, 4}} // Inverse // MatrixForm", "follows the matrix"),
        ("np.array([[7//2, 2], [3, 4]])", "rounds down"),
        ("np.array([[128]], dtype=np.int8)", "would change"),
        ("np.array([[-1]], dtype='u1')", "would change"),
        ("np.int32([[1.5]])", "would change"),
        ("unsigned char a[1][1] = {{256}};", "would change"),
        ("Matrix2i m; m << 1.5, 1, 1, 1;", "would change"),
        ("const a = [[010]];", "another value"),
        ("glm::mat2 m = {{1, 2}, {3, 4}};", "by columns"),
        ("m.transpose() << 1, 2, 3, 4;", "whole matrix"),
        ("pd.DataFrame({'a': [1, 2], 'b': [3, 4]}, columns=['b', 'a'])", "reorders"),
        ("pd.DataFrame({'a': {'x': 1, 'y': 2}, 'b': {'x': 3, 'y': 4}}, index=['y', 'x'])", "reorders"),
    ]);
}

#[test]
fn det_may_surround_a_literal_only_if_it_is_asked_for() {
    let wrapped = [
        "det([1 2\n3 4])",
        ">>> d = np.linalg.det(np.array([[1, 2], [3, 4]]))",
        "Matrix([[1, 2], [3, 4]]).det()",
        "Det[{{1, 2}, {3, 4}}]",
        "A = [1 2; 3 4]; det(A)",
        "A = [[1, 2], [3, 4]]\nprint(\"det:\", np.linalg.det(A))",
        "Matrix2::new(1, 2, 3, 4).determinant();",
        ">>> a = np.array([[1, 2], [3, 4]])\n>>> np.linalg.det(a)\n-2.0000000000000004",
        ">>> np.linalg.det([[1, 2], [3, 4]])\nnp.float64(-2.0000000000000004)",
        ">> det([1 2; 3 4])\n\nans =\n\n    -2",
    ];
    let reader = Reader::new().inside_det(true);
    for input in wrapped {
        assert_eq!(read_with(reader, input).unwrap(), "1 2; 3 4", "{input}");
        assert!(read_with(Reader::new(), input).is_err(), "{input}");
    }
    for input in [
        "det(inv([1 2; 3 4]))",
        "2 * det([1 2; 3 4])",
        "det([1 2; 3 4])^2",
        "[det([1 2]); 3 4]",
        "det([[1]]).det()",
    ] {
        assert!(read_with(reader, input).is_err(), "{input}");
    }
}

#[test]
fn a_stated_float_type_is_reported() {
    let cases = [
        ("array([[0.1]], dtype=float32)", Some(24)),
        ("tensor([[0.1]], dtype=torch.float16)", Some(11)),
        ("float a[1][1] = {{0.1}};", Some(24)),
        ("1×1 Matrix{Float32}:\n 0.1", Some(24)),
        ("array([[0.1]], dtype=np.float64)", Some(53)),
        ("# float32\narray([[0.1]], dtype=float)", None),
    ];
    for (input, bits) in cases {
        assert_eq!(Reader::new().read(input.as_bytes()).unwrap().precision, bits, "{input}");
    }
}

#[test]
fn bits_are_told_from_decimal_numbers() {
    let rows = [
        "011\n101\n110",
        "3\n011\n101\n110",
        "H =\n[011]\n[101]\n[110]",
        "[\"011\", \"101\", \"110\"]",
        "011; 101; 110",
    ];
    assert_reads("0 1 1; 1 0 1; 1 1 0", &rows);
    assert_reads("1 1; 1 0", &["11\n10"]);
    assert_reads("10 11; 11 10", &["10 11\n11 10", "2\n10\n11\n11\n10"]);
    assert_reads("101", &["101", "1\n101"]);
    let any = Reader::new().rectangular(true);
    let column = any.read(&b"110\n101"[..]).unwrap();
    let (setting, bits) = column.alternative.as_ref().unwrap();
    assert_eq!(
        (&show_all(&column)[..], *setting, &show_all(bits)[..]),
        ("110; 101", Setting::Format, "1 1 0; 1 0 1")
    );
    assert_eq!(any.read(&b"01 10\n11 00"[..]).unwrap().other_format, Some(Format::Bits));
    assert_eq!(read_with(any.format(Format::Bits), "01 10\n11 00").unwrap(), "0 1 1 0; 1 1 0 0");
    assert_eq!(read_with(any.format(Format::Table), "01\n10").unwrap(), "1; 10");
}

#[test]
fn triples_are_told_from_three_columns() {
    let sized = [
        "3 3 3\n1 2 4\n2 3 5\n3 1 6",
        "3,3,3\n0,1,4\n1,2,5\n2,0,6",
        "% saved\n3 3 3\n3 1 6\n1 2 4\n2.0 3.0 5.0",
    ];
    assert_reads("0 4 0; 0 0 5; 6 0 0", &sized);
    assert_reads("0 0 0; 7 0 0; 0 0 0", &["3 3 1\n2 1 7"]);
    let any = Reader::new().rectangular(true);
    for table in ["2 2 2\n1 1 5\n2 2 7", "1 1 5\n1 2 6\n2 1 7\n2 2 8"] {
        let reading = any.read(table.as_bytes()).unwrap();
        assert_eq!(
            (show_all(&reading), reading.other_format),
            (table.replace('\n', "; "), Some(Format::Triples))
        );
    }
    let told = Reader::new().format(Format::Triples);
    for input in [
        "1 1 5\n2 1 7",
        "row,col,value\n0,0,5\n1,0,7",
        "2 2\n1 1 5\n2 1 7",
        "2 2 2\n1 1 5\n2 1 7",
        "  (0, 0)\t5\n  (1, 0)\t7",
    ] {
        assert_eq!(read_with(told, input).unwrap(), "5 0; 7 0", "{input}");
    }
    assert_eq!(read_with(told, "3 3 9\n1 1 5\n2 1 7").unwrap_err().setting(), Some(Setting::SizeLine));
}

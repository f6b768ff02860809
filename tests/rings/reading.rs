//! Complex and polynomial entries as text and in files.
#![cfg(feature = "io")]

use exact_det::Polynomial;
use exact_det::io::{AnyMatrix, Reader};

fn symbolic(text: &str) -> Result<String, String> {
    let a = Reader::new().read_symbolic(text.as_bytes()).map_err(|error| error.to_string())?;
    Ok(format!("{}: {}", a.ncols(), a.map(Polynomial::to_string).into_vec().join(", ")))
}

#[test]
fn polynomials_are_expanded() {
    for (text, expected) in [
        ("-x^2 - -(y)", "-x^2 + y"),
        ("(x + 5)**2/2", "1/2*x^2 + 5*x + 25/2"),
        ("1/2*b*a*B + 2.5e-1 * λ_1", "1/2*B*a*b + 1/4*λ_1"),
        ("(x - y)*(x + y) + y^(1 + 1) - x*x", "0"),
        ("a2 + a10 + e^0 + 0^0", "a10 + a2 + 2"),
        ("2^10*q^4294967295", "1024*q^4294967295"),
    ] {
        assert_eq!(text.parse::<Polynomial>().unwrap().to_string(), expected);
    }
}

#[test]
fn matrices_of_polynomials_have_the_usual_layouts() {
    for text in [
        "[[x - 1, -y],\n [2, z]]",
        "# a comment\nM = sympy.Matrix([\n[x - 1, -y],\n[2, z]])",
        "{{x -1, -y}, {2, z}};",
        "[x - 1 -y; 2 z]",
        "A =\n\n[x - 1, -y]\n[    2,  z]\n",
        "[x - 1    -y]\n[    2     z]",
        "⎡x - 1  -y⎤\n⎢         ⎥\n⎣  2    z ⎦",
        "x-1 -y\n2 z",
        "x - 1;-y\n2;z",
        "syms x y z\nA = [x - 1, -y; 2, z]",
        ">>> x, y, z = symbols('x y z')\n>>> Matrix([[x - 1, -y],\n...   [2, z]])",
        "matrix(SR, [[x - 1, -y],  # first\n [2, z]])  # done",
        "\"x - 1\",-y\r\n2,z\r\n",
        "x -1\t-y\n2\tz",
        "(x - 1) -y; 2 z",
        r#"[["x - 1", "-y"], ["2", "z"]]"#,
    ] {
        assert_eq!(symbolic(text).as_deref(), Ok("2: x - 1, -y, 2, z"), "{text}");
    }
    assert_eq!(symbolic("[[i, j], [1, I]]").as_deref(), Ok("2: i, j, 1, I"));
    assert_eq!(symbolic("a b\nc 1").as_deref(), Ok("2: a, b, c, 1"));
    assert_eq!(symbolic("matrix(c(1, 3, 2, 4), nrow = 2)").as_deref(), Ok("2: 1, 2, 3, 4"));
}

#[test]
fn det_may_surround_polynomials_only_if_it_is_asked_for() {
    for text in ["det([x 1; 2 y])", "Det[{{x, 1}, {2, y}}]", "Matrix([[x, 1], [2, y]]).det()"] {
        let a = Reader::new().inside_det(true).read_symbolic(text.as_bytes()).unwrap();
        assert_eq!(a.map(ToString::to_string).into_vec(), ["x", "1", "2", "y"]);
        assert!(symbolic(text).is_err(), "{text}");
    }
}

#[test]
fn anything_else_is_refused_by_name() {
    for (text, cause) in [
        ("[[1, sin(x)], [1, x]]", "line 1, column 6: `sin` is used as a function"),
        ("[[1/x]]", "divided only by a number"),
        ("[[x/(1 - 1)]]", "divides by zero"),
        ("[[x^-1]]", "whole number"),
        ("[[x^(1/2)]]", "whole number"),
        ("[[2^x]]", "whole number"),
        ("[[x^2^3]]", "`^3`"),
        ("[[2x]]", "`x`"),
        ("[[x, nan], [1, 2]]", "not a finite number"),
        ("[[x, , 1]]", "nothing more"),
        ("[[x, 1], [1]]", "ragged"),
        ("[[x, 1], [1, x]].T", "brackets"),
        ("[x 1; 1 x]'", "brackets"),
        ("inv([[x]])", "`inv`"),
        ("[[(a + b + c + d + e + f)^1000]]", "too large"),
        ("[[9^4000000000]]", "too large"),
        ("[[(x^70000)^70000]]", "degree is too large"),
        (&format!("{}x{}", "(".repeat(1000), ")".repeat(1000)), "nested"),
    ] {
        let message = symbolic(text).unwrap_err();
        assert!(message.contains(cause), "{text}: {message}");
    }
}

fn complex(bytes: impl AsRef<[u8]>) -> Result<String, String> {
    let a: AnyMatrix = Reader::new().read_one(bytes.as_ref()).map_err(|error| error.to_string())?;
    assert!(a.is_complex());
    Ok(format!("{}: {}", a.ncols(), a.to_complex().unwrap().map(ToString::to_string).into_vec().join(" ")))
}

const SAMPLE: &str = "2: 1+2i 0-1i 3+0i -1/2-4i";
const PARTS: [[f64; 2]; 4] = [[1.0, 2.0], [0.0, -1.0], [3.0, 0.0], [-0.5, -4.0]];

#[test]
fn complex_numbers_are_read_as_programs_write_them() {
    for text in [
        "[[1+2j, -1j], [3, (-0.5-4j)]]",
        "[[ 1. +2.j -0. -1.j]\n [ 3. +0.j -0.5-4.j]]",
        "array([[ 1. +2.j, -0. -1.j],\n       [ 3. +0.j, -0.5-4.j]], dtype=complex64)",
        " (1.0e+00+2.0e+00j)  (-0.0e+00-1.0e+00j)\n (3.0e+00+0.0e+00j)  (-5.0e-01-4.0e+00j)",
        ",0,1\n0,(1+2j),-1j\n1,(3+0j),(-0.5-4j)",
        "[1 + 2i -i; 3 -0.5 - 4i]",
        "A =\n\n   1.0e+01 *\n\n   0.1 + 0.2i   0.0 - 0.1i\n   0.3 + 0.0i  -0.05 - 0.4i\n",
        "2×2 Matrix{ComplexF64}:\n 1.0+2.0im   0.0-1.0im\n 3.0+0.0im  -0.5-4.0im",
        "ComplexF64[1.0 + 2.0im -im; 3 -1//2 - 4//1*im]",
        "       [,1]    [,2]\n[1,] 1+ 2i  0.0-1i\n[2,] 3+ 0i -0.5-4i",
        "Matrix([[2*I + 1, -I], [3, -1/2 - 8*I/2]])",
        "{{1 + 2 I, -I}, {3, -1/2 - 4 I}}",
        "\\begin{pmatrix} 1 + 2 i & -i \\\\ 3 & -0.5 - 4i \\end{pmatrix}",
        "(1+2j),-1j\n(3+0j),(-0.5-4j)",
        ",i,j\ni,1+2j,-1j\nj,3,-0.5-4j",
        "Matrix([[1 +2*I, -I], [3, -1/2 -4*I]])",
        "matrix([1 + 2*%i, -%i], [3, -1/2 - 4*%i])",
        "with 4 stored elements and shape (2, 2)>\n (0, 0)\t(1+2j)\n (0, 1)\t-1j\n (1, 0)\t(3+0j)\n (1, 1)\t(-0.5-4j)",
        "1+2i 0-1i\n3+0i -1/2-8/2i",
        r#"[["1+2i","0-1i"],["3+0i","-1/2-8/2i"]]"#,
        "%%MatrixMarket matrix array complex general\n2 2\n1 2\n3 0\n0 -1\n-.5 -4",
        "%%MatrixMarket matrix coordinate complex general\n2 2 4\n1 1 1 2\n2 1 3 0\n1 2 0 -1\n2 2 -.5 -4",
        "# name: a\n# type: complex matrix\n# rows: 2\n# columns: 2\n (1,2) (0,-1)\n (3,0) (-0.5,-4)",
    ] {
        assert_eq!(complex(text).as_deref(), Ok(SAMPLE), "{text}");
    }
    assert_eq!(complex("i 0\n-i 1").as_deref(), Ok("2: 0+1i 0+0i 0-1i 1+0i"));
    assert_eq!(complex("i i\n1 2").as_deref(), Ok("2: 0+1i 0+1i 1+0i 2+0i"));
    for labelled in ["i 1\nj 2", "I\n1 0\n0 1", "I\n5", "I 1\nII 2"] {
        assert!(!labelled.parse::<AnyMatrix>().unwrap().is_complex(), "{labelled}");
    }
    assert_eq!(complex("[1 +2i]").as_deref(), Ok("2: 1+0i 0+2i"));
    assert_eq!(complex("[1 + 2i]").as_deref(), Ok("1: 1+2i"));
}

#[test]
fn a_triangle_of_matrix_market_is_mirrored() {
    for (kind, body, expected) in [
        ("array complex hermitian", "2 2\n1 0\n2 3\n4 0", Some("2: 1+0i 2-3i 2+3i 4+0i")),
        ("array complex symmetric", "2 2\n1 1\n2 3\n4 0", Some("2: 1+1i 2+3i 2+3i 4+0i")),
        ("coordinate complex hermitian", "2 2 1\n1 2 2 3", Some("2: 0+0i 2+3i 2-3i 0+0i")),
        ("coordinate complex skew-symmetric", "2 2 1\n2 1 2 3", Some("2: 0+0i -2-3i 2+3i 0+0i")),
        ("array complex hermitian", "1 1\n1 1", None),
        ("coordinate complex hermitian", "1 1 1\n1 1 1 1", None),
        ("coordinate complex general", "1 1 1\n1 1 1", None),
    ] {
        assert_eq!(
            complex(format!("%%MatrixMarket matrix {kind}\n{body}")).ok().as_deref(),
            expected,
            "{kind}"
        );
    }
}

#[test]
fn arithmetic_on_complex_numbers_is_refused() {
    for text in [
        "[[3/4j]]",
        "[3/4i]",
        "[[(1+2j)/(3+4j)]]",
        "[[1 / 2j]]",
        "[[2*(1+2j)]]",
        "[[1j**2]]",
        "[[1 + 2j + 3]]",
        "1i * [1i 2; 3 4]",
        "[1i 2; 3 4]'",
        "1,5i;2\n3;4",
        "[[Fraction(1, 2j)]]",
        "\\begin{matrix} 2\\,i \\end{matrix}",
        "[[nan+1j]]",
        "[[real(1+2i)]]",
    ] {
        assert!(text.parse::<AnyMatrix>().is_err(), "{text}");
    }
}

#[test]
fn binary_files_hold_complex_numbers() {
    let header = "{'descr': '<c8', 'fortran_order': False, 'shape': (2, 2), }\n";
    let mut npy =
        [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes()].concat();
    npy.extend(PARTS.as_flattened().iter().flat_map(|&x| (x as f32).to_le_bytes()));
    assert_eq!(complex(npy).as_deref(), Ok(SAMPLE));

    let words = |words: &[u32]| Vec::from_iter(words.iter().flat_map(|word| word.to_le_bytes()));
    let part = |part: usize| [0, 2, 1, 3].map(|index| PARTS[index][part].to_le_bytes()).concat();
    let level_4 = [words(&[0, 2, 2, 1, 2]), b"a\0".into(), part(0), part(1)].concat();
    assert_eq!(complex(level_4).as_deref(), Ok(SAMPLE));
    // A matrix of 120 bytes: its flags, its shape, its name, and two arrays of doubles.
    let start = words(&[14, 120, 6, 8, 0x806, 0, 5, 8, 2, 2, 0x10001, 97, 9, 32]);
    let level_5 = [vec![b' '; 124], b"\0\x01IM".into(), start, part(0), words(&[9, 32]), part(1)].concat();
    assert_eq!(complex(level_5).as_deref(), Ok(SAMPLE));
}

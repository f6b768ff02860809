//! The names that make a matrix or a number and do nothing else, with the order of their entries.

/// The order in which a flat list fills a matrix.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Order {
    Rows,
    Columns,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Call {
    /// Its data, perhaps with a ring, a shape and keywords.
    Matrix(Order),
    /// Its arguments are the entries of a row, or the rows or columns of a matrix.
    List(Order),
    /// One argument, or the quotient of two. Before a square bracket, it is Julia's type of the entries.
    Number,
    /// The determinant of its argument.
    Det,
}

use Call::{Det, List, Matrix, Number};
use Order::{Columns, Rows};

/// Names in lower case, without their module or the digits at their end.
const FUNCTIONS: [(Call, &str); 6] = [
    (
        Matrix(Rows),
        "array asarray matrix mat tensor constant variable convert_to_tensor dataframe matrixform",
    ),
    (
        Matrix(Rows),
        "structure sym vector fmpz_mat fmpq_mat arr newdense print sparse floattensor doubletensor",
    ),
    (Matrix(Rows), "tensor2d array2drowrealmatrix createrealmatrix simplematrix ofarray denseofarray"),
    (
        List(Rows),
        "c list rbind vec! array! matrix! dmatrix! mat! arrayof intarrayof doublearrayof listof aslist",
    ),
    (
        Number,
        "fraction rational fmpq mpq fmpz mpz integer int uint bigint float double single decimal real complex complexf any bool qq zz s",
    ),
    (Det, "det determinant matdet determinantmat"),
];

/// The associated functions of `nalgebra`'s matrices.
const NALGEBRA: [(Call, &str); 2] = [
    (Matrix(Rows), "from_row_slice from_row_iterator from_rows"),
    (Matrix(Columns), "from_column_slice from_iterator from_vec from_columns"),
];

/// Libraries that use the same names for another order.
pub(super) const CONFLICTING: [&str; 3] = ["cgmath", "cvxopt", "glm::"];

/// The rings of Sage and Magma that leave an entry as it is.
pub(super) const RINGS: [&str; 9] =
    ["ZZ", "QQ", "RR", "RDF", "SR", "Integers()", "IntegerRing()", "Rationals()", "RationalField()"];

fn find(table: &[(Call, &str)], name: &str) -> Option<Call> {
    table.iter().find(|(_, names)| names.split(' ').any(|known| known == name)).map(|&(call, _)| call)
}

pub(super) fn meaning(name: &str) -> Option<Call> {
    if let Some((path, function)) = name.rsplit_once("::")
        && let Some(owner) = owner(path)
    {
        return method(owner, function);
    }
    if matches!(name, "cbind" | "data.frame") {
        return Some(List(Columns));
    }
    // `Real` is a type, but `real` takes a part of a complex number.
    if name.ends_with("real") {
        return None;
    }
    let name = name.rsplit(['.', ':']).next()?.to_ascii_lowercase();
    let qualifiers = ["immutable", "mutable", "dense"];
    let name = qualifiers.iter().fold(&name[..], |name, word| name.strip_prefix(word).unwrap_or(name));
    find(&FUNCTIONS, name.trim_end_matches(|c: char| c.is_ascii_digit()))
}

/// The type that a Rust path ends in: `Matrix3` in `na::Matrix3::<f64>`.
fn owner(path: &str) -> Option<&str> {
    let last = path.split('<').next()?.trim_end_matches(':').rsplit(':').next()?;
    last.starts_with(char::is_uppercase).then_some(last)
}

fn method(owner: &str, function: &str) -> Option<Call> {
    match (owner.trim_end_matches(|c: char| c.is_ascii_digit() || c == 'x'), function) {
        ("Array", "from_shape_vec") => Some(Matrix(Rows)),
        ("RowVector" | "Vector", "new") => Some(List(Rows)),
        // Several crates have a plain `Matrix`, and fill it in different orders.
        _ if owner == "Matrix" => (function == "from_rows").then_some(Matrix(Rows)),
        ("Matri", "new") => Some(List(Rows)),
        ("Matri" | "DMatri" | "SMatri", _) => find(&NALGEBRA, function),
        _ => None,
    }
}

/// The shape in a type of `nalgebra` or Eigen: `Matrix3`, `Matrix3d`, `Matrix2x3`, `Matrix<double, 2, 3>`,
/// `MatrixXd m(2, 3)`.
pub(super) fn shape_in_type(code: &str) -> Option<[usize; 2]> {
    let rest = &code[code.find("Matrix")? + "Matrix".len()..];
    let end = rest.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(rest.len());
    let (size, rest) = (rest[..end].trim_end_matches(['d', 'f', 'i']), &rest[end..]);
    let numbers =
        |text: &str, marks: &[char]| text.split(marks).filter_map(|word| word.trim().parse().ok()).collect();
    let named: Vec<usize> = numbers(size, &['x']);
    let arguments: Vec<usize> = numbers(rest, &['<', '>', '(', ')', ',']);
    match (&named[..], &arguments[..]) {
        (&[order], _) => Some([order; 2]),
        (&[nrows, ncols], _) | ([], &[nrows, ncols]) => Some([nrows, ncols]),
        _ => None,
    }
}

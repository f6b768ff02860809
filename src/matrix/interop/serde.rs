//! Serialisation. Stored data must open for good, so the names and the order of these fields are fixed.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::matrix::{Matrix, SparseMatrix};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Matrix", expecting = "a matrix with nrows, ncols and entries")]
struct Dense<Entries> {
    nrows: usize,
    ncols: usize,
    entries: Entries,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "SparseMatrix", expecting = "a sparse matrix with nrows, ncols and triples")]
struct Sparse<T> {
    nrows: usize,
    ncols: usize,
    triples: Vec<(usize, usize, T)>,
}

/// Writes `{"nrows": 2, "ncols": 2, "entries": [1, 2, 3, 4]}`, with the entries row after row.
impl<T: Serialize> Serialize for Matrix<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Dense { nrows: self.nrows(), ncols: self.ncols(), entries: self.as_slice() }.serialize(serializer)
    }
}

/// Refuses a number of entries that does not fit the shape.
impl<'de, T: Deserialize<'de>> Deserialize<'de> for Matrix<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Dense { nrows, ncols, entries } = Dense::deserialize(deserializer)?;
        Self::from_vec(nrows, ncols, entries).map_err(D::Error::custom)
    }
}

/// Writes `{"nrows": 2, "ncols": 2, "triples": [[0, 1, 5]]}`: row, column and value, counting from 0.
impl<T: Serialize> Serialize for SparseMatrix<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let triples = self.triples().collect();
        Sparse { nrows: self.nrows(), ncols: self.ncols(), triples }.serialize(serializer)
    }
}

/// Takes the triples in any order, and refuses one that lies outside the shape.
impl<'de, T: Deserialize<'de>> Deserialize<'de> for SparseMatrix<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Sparse { nrows, ncols, triples } = Sparse::deserialize(deserializer)?;
        Self::from_triples(nrows, ncols, triples).map_err(D::Error::custom)
    }
}

// From exact-det (MIT OR Apache-2.0). Entries may have either sign, and residues come back in 0..m.
// To paste less, delete sections: each heading says which others it needs.
#[allow(dead_code)]
pub mod det {
    // ==== Elimination ====

    /// The determinant modulo any `m` from 1 to 2^63, prime or not. O(n^3 + n^2 log m).
    pub fn det_mod(a: &[Vec<i64>], m: u64) -> u64 {
        let mut echelon = Echelon::new(order(a), m);
        let mut swaps = 0;
        for row in a {
            match echelon.insert(residues(row, m)) {
                Some(k) => swaps += echelon.rows[k + 1..].iter().filter(|row| !row.is_empty()).count(),
                None => return 0,
            }
        }
        let sign = if swaps % 2 == 0 { 1 } else { m - 1 };
        echelon.rows.iter().fold(mul(sign, echelon.factor, m), |det, row| mul(det, row[0], m))
    }

    /// A row echelon form modulo `m`, which grows a row at a time.
    struct Echelon {
        /// `rows[k]` is the row with its pivot in column k, from the pivot on, or empty.
        rows: Vec<Vec<u64>>,
        /// What scaling and exchanging rows have divided the determinant by.
        factor: u64,
        m: u64,
    }

    impl Echelon {
        fn new(width: usize, m: u64) -> Self {
            assert!((1..=1 << 63).contains(&m), "the modulus must be from 1 to 2^63");
            Self { rows: vec![Vec::new(); width], factor: 1, m }
        }

        /// Adds a row, and returns the column that gains a pivot, if one does.
        /// A unit pivot is scaled to 1. Any other may leave a remainder, which replaces it: this is
        /// Euclid's algorithm on rows. A pivot only shrinks, so a column takes O(log m) exchanges.
        fn insert(&mut self, mut row: Vec<u64>) -> Option<usize> {
            let m = self.m;
            for (k, held) in self.rows.iter_mut().enumerate() {
                let row = &mut row[k..];
                loop {
                    let mut lead = row[0] % m;
                    if let Some(pivot) = held.first() {
                        sub_mul(row, lead / pivot, held, m);
                        lead %= pivot;
                    }
                    if lead == 0 {
                        break;
                    }
                    let (unit, inverse) = invert(lead, m).map_or((1, 1), |inverse| (lead, inverse));
                    self.factor = mul(self.factor, unit, m);
                    let displaced = std::mem::replace(held, scaled(row, inverse, m));
                    if displaced.is_empty() {
                        return Some(k);
                    }
                    row.copy_from_slice(&displaced);
                    self.factor = neg(self.factor, m);
                }
            }
            None
        }
    }

    /// `xs -= c * ys` modulo `m`, for `c` and `ys` below `m`.
    /// Reduction is delayed: `xs` is only kept below m^2, so take `% m` to read it.
    fn sub_mul(xs: &mut [u64], c: u64, ys: &[u64], m: u64) {
        if c == 0 {
            return;
        }
        if m > 1 << 31 {
            return sub_mul_wide(xs, c, ys, m);
        }
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        if is_x86_feature_detected!("avx2") {
            #[target_feature(enable = "avx2")]
            unsafe fn with_avx2(xs: &mut [u64], c: u32, ys: &[u64], square: u64) {
                sub_mul_narrow(xs, c, ys, square);
            }
            // SAFETY: the processor has AVX2.
            return unsafe { with_avx2(xs, c as u32, ys, m * m) };
        }
        sub_mul_narrow(xs, c as u32, ys, m * m);
    }

    /// Products are below `square` = m^2 <= 2^62, so the sign bit shows a borrow.
    #[inline(always)]
    fn sub_mul_narrow(xs: &mut [u64], c: u32, ys: &[u64], square: u64) {
        for (x, &y) in xs.iter_mut().zip(ys) {
            let difference = x.wrapping_sub(c as u64 * (y as u32 as u64));
            *x = difference.wrapping_add(if (difference as i64) < 0 { square } else { 0 });
        }
    }

    /// Shoup's product, which is below 2m <= 2^64. Here `xs` stays below m.
    fn sub_mul_wide(xs: &mut [u64], c: u64, ys: &[u64], m: u64) {
        let ratio = (((c as u128) << 64) / m as u128) as u64;
        for (x, &y) in xs.iter_mut().zip(ys) {
            let quotient = ((ratio as u128 * y as u128) >> 64) as u64;
            let product = c.wrapping_mul(y).wrapping_sub(quotient.wrapping_mul(m));
            let difference = x.wrapping_sub(product.min(product.wrapping_sub(m)));
            *x = difference.min(difference.wrapping_add(m));
        }
    }

    fn order<T>(a: &[Vec<T>]) -> usize {
        assert!(a.iter().all(|row| row.len() == a.len()), "the matrix must be square");
        a.len()
    }

    fn residues(row: &[i64], m: u64) -> Vec<u64> {
        let reduce = |x: u64| if x < m { x } else { x % m };
        let residue = |&x: &i64| if x < 0 { m - 1 - reduce(!x as u64) } else { reduce(x as u64) };
        row.iter().map(residue).collect()
    }

    fn scaled(row: &[u64], c: u64, m: u64) -> Vec<u64> {
        row.iter().map(|&x| mul(x, c, m)).collect()
    }

    fn mul(x: u64, y: u64, m: u64) -> u64 {
        (x as u128 * y as u128 % m as u128) as u64
    }

    fn neg(x: u64, m: u64) -> u64 {
        (m - x) % m
    }

    /// The inverse of `x` modulo `m`, if they are coprime.
    fn invert(x: u64, m: u64) -> Option<u64> {
        let (mut r, mut s) = ((m, x), (0, 1));
        while r.1 != 0 {
            s = (s.1, s.0 - (r.0 / r.1) as i128 * s.1);
            r = (r.1, r.0 % r.1);
        }
        (r.0 == 1).then(|| s.0.rem_euclid(m as i128) as u64)
    }

    // ==== Exact determinant (needs Elimination) ====

    /// The determinant in decimal, by one `det_mod` for every 31 bits of Hadamard's bound.
    pub fn det_exact(a: &[Vec<i64>]) -> String {
        let norm = |row: &Vec<i64>| row.iter().map(|&x| x as f64 * x as f64).sum::<f64>().sqrt();
        // Any coprime moduli serve. Odd ones make the range symmetric.
        let mut moduli = (3..=i32::MAX as i64).rev().step_by(2);
        let mut digits = Vec::new();
        // The bound over the product of the moduli: times 2 for the sign, and 2 to cover all rounding.
        let mut uncovered = 1.0;
        for factor in std::iter::once(4.0).chain(a.iter().map(norm)) {
            uncovered *= factor;
            while uncovered > 1.0 {
                let (digit, m) = moduli.find_map(|m| Some((next_digit(a, &digits, m)?, m))).unwrap();
                digits.push((digit, m));
                uncovered /= m as f64;
            }
        }
        decimal(&digits)
    }

    /// A step of Garner's algorithm, for det = d0 + m0 (d1 + m1 (d2 + ...)) with each |d| < m / 2.
    /// `None` if `m` shares a factor with an earlier modulus.
    fn next_digit(a: &[Vec<i64>], digits: &[(i64, i64)], m: i64) -> Option<i64> {
        let (mut value, mut weight) = (0, 1);
        for &(digit, radix) in digits {
            value = (value + digit * weight).rem_euclid(m);
            weight = weight * radix % m;
        }
        let inverse = invert(weight as u64, m as u64)? as i64;
        let missing = det_mod(a, m as u64) as i64 - value;
        Some((missing * inverse + m / 2).rem_euclid(m) - m / 2)
    }

    /// Horner's rule on those digits. The last nonzero one outweighs the rest, so it has the sign.
    fn decimal(digits: &[(i64, i64)]) -> String {
        const BASE: i64 = 1_000_000_000;
        let sign = digits.iter().rfind(|(digit, _)| *digit != 0).map_or(0, |(digit, _)| digit.signum());
        let mut limbs = Vec::new();
        for &(digit, radix) in digits.iter().rev() {
            let mut carry = sign * digit;
            for limb in &mut limbs {
                carry += *limb * radix;
                *limb = carry.rem_euclid(BASE);
                carry = carry.div_euclid(BASE);
            }
            while carry > 0 {
                limbs.push(carry % BASE);
                carry /= BASE;
            }
        }
        let top = sign * limbs.pop().unwrap_or(0);
        limbs.iter().rev().fold(top.to_string(), |text, limb| text + &format!("{:09}", limb))
    }

    // ==== Systems (needs Elimination) ====

    /// The rank modulo a prime, for any shape.
    pub fn rank_mod(a: &[Vec<i64>], p: u64) -> usize {
        let mut echelon = Echelon::new(width(a), p);
        a.iter().filter_map(|row| insert_mod_prime(&mut echelon, residues(row, p))).count()
    }

    /// The inverse modulo a prime, or `None` if the matrix is singular.
    pub fn inverse_mod(a: &[Vec<i64>], p: u64) -> Option<Vec<Vec<u64>>> {
        let n = order(a);
        let mut echelon = Echelon::new(2 * n, p);
        for (i, row) in a.iter().enumerate() {
            let augmented = [residues(row, p), unit_vector(n, i)].concat();
            insert_mod_prime(&mut echelon, augmented).filter(|&k| k < n)?;
        }
        Some((0..n).zip(reduced(echelon)).map(|(k, row)| row[n - k..].to_vec()).collect())
    }

    /// Solves Ax = b modulo a prime, for any shape: a solution and a basis of the null space, or `None`.
    /// The solution is 0 at the free columns. Each basis vector is 1 at one, and 0 at the rest.
    pub fn solve_mod(a: &[Vec<i64>], b: &[i64], p: u64) -> Option<(Vec<u64>, Vec<Vec<u64>>)> {
        assert!(a.len() == b.len(), "b must have one entry for each row");
        let n = width(a);
        let mut echelon = Echelon::new(n + 1, p);
        for (row, &rhs) in a.iter().zip(b) {
            if insert_mod_prime(&mut echelon, residues(&[row, &[rhs][..]].concat(), p)) == Some(n) {
                return None;
            }
        }
        let rows = reduced(echelon);
        let entry = |k: usize, j: usize| if k < j && !rows[k].is_empty() { rows[k][j - k] } else { 0 };
        let null_vector = |j| (0..n).map(|k| if k == j { 1 } else { neg(entry(k, j), p) }).collect();
        let free = (0..n).filter(|&j| rows[j].is_empty());
        Some(((0..n).map(|k| entry(k, n)).collect(), free.map(null_vector).collect()))
    }

    /// Insists on a unit pivot, so that a composite modulus panics before it can mislead.
    fn insert_mod_prime(echelon: &mut Echelon, row: Vec<u64>) -> Option<usize> {
        let column = echelon.insert(row);
        let unit = column.into_iter().all(|k| echelon.rows[k][0] == 1);
        assert!(unit && echelon.m > 1, "the modulus must be prime");
        column
    }

    /// The rows of the reduced echelon form, by back substitution.
    fn reduced(Echelon { mut rows, m, .. }: Echelon) -> Vec<Vec<u64>> {
        for k in (0..rows.len()).rev() {
            let mut row = std::mem::take(&mut rows[k]);
            for j in (1..row.len()).filter(|j| !rows[k + j].is_empty()) {
                let c = row[j] % m;
                sub_mul(&mut row[j..], c, &rows[k + j], m);
            }
            rows[k] = row.iter().map(|x| x % m).collect();
        }
        rows
    }

    fn width(a: &[Vec<i64>]) -> usize {
        assert!(a.iter().all(|row| row.len() == a[0].len()), "the rows must be equally long");
        a.first().map_or(0, Vec::len)
    }

    fn unit_vector<T: From<bool>>(n: usize, i: usize) -> Vec<T> {
        (0..n).map(|j| T::from(j == i)).collect()
    }

    // ==== Adjugate (needs Elimination, Systems) ====

    /// The adjugate modulo a prime, at every rank.
    pub fn adjugate_mod(a: &[Vec<i64>], p: u64) -> Vec<Vec<u64>> {
        if let Some(inverse) = inverse_mod(a, p) {
            let det = det_mod(a, p);
            return inverse.iter().map(|row| scaled(row, det, p)).collect();
        }
        // With Ax = 0, yA = 0 and x[j] = y[i] = 1, the adjugate is cofactor(i, j) x y.
        let n = a.len();
        let null_vector = |a: &[Vec<i64>]| solve_mod(a, &vec![0; n], p).unwrap().1.swap_remove(0);
        let transpose: Vec<Vec<i64>> = (0..n).map(|j| a.iter().map(|row| row[j]).collect()).collect();
        let (x, y) = (null_vector(a), null_vector(&transpose));
        let one_in = |v: &[u64]| v.iter().position(|&entry| entry == 1).unwrap();
        let mut replaced = a.to_vec();
        replaced[one_in(&y)] = unit_vector(n, one_in(&x));
        let cofactor = det_mod(&replaced, p);
        scaled(&x, cofactor, p).iter().map(|&c| scaled(&y, c, p)).collect()
    }

    // ==== Characteristic polynomial (needs Elimination, Systems) ====

    /// The coefficients of det(xI - A) modulo a prime, constant term first. O(n^3).
    /// Krylov's method: v, vA, vA^2, ... are inserted until one depends on the rows before it. The relation
    /// is a factor. Beside v f(A), a row holds f times the earlier factors, so the product comes for free.
    pub fn charpoly_mod(a: &[Vec<i64>], p: u64) -> Vec<u64> {
        let n = order(a);
        let mut echelon = Echelon::new(2 * n + 1, p);
        let minus_a: Vec<_> = a.iter().map(|row| scaled(&residues(row, p), p - 1, p)).collect();
        let mut product = unit_vector(n + 1, 0);
        for start in 0..n {
            let mut row = [unit_vector(n, start), product].concat();
            product = loop {
                let k = insert_mod_prime(&mut echelon, row).unwrap();
                if k >= n {
                    break [vec![0; k - n], std::mem::take(&mut echelon.rows[k])].concat();
                }
                let (vector, polynomial) = echelon.rows[k].split_at(n - k);
                row = [&vec![0; n + 1], &polynomial[..n]].concat();
                for (&c, ys) in vector.iter().zip(&minus_a[k..]) {
                    sub_mul(&mut row, c, ys, p);
                }
            };
            // The next factor is taken modulo the span of these rows, so their polynomials are dropped.
            for (k, row) in echelon.rows[..n].iter_mut().enumerate() {
                row.truncate(n - k);
            }
        }
        scaled(&product, invert(product[n], p).unwrap(), p)
    }

    // ==== Spanning trees (needs Elimination) ====

    /// The number of spanning trees on the vertices 0..n, modulo any `m`.
    pub fn spanning_trees_mod(n: usize, edges: &[(usize, usize)], m: u64) -> u64 {
        if n == 0 && edges.is_empty() {
            return 0;
        }
        let arcs: Vec<_> = edges.iter().flat_map(|&(u, v)| [(u, v), (v, u)]).collect();
        det_mod(&laplacian(n, &arcs, 0), m)
    }

    /// The matrix whose determinant counts the trees that reach every vertex from `root`, along arcs from
    /// u to v (the matrix-tree theorem). Give it to `det_mod` or `det_exact`.
    pub fn laplacian(n: usize, arcs: &[(usize, usize)], root: usize) -> Vec<Vec<i64>> {
        assert!(root < n && arcs.iter().all(|&(u, v)| u < n && v < n), "vertices must be in 0..n");
        let mut a = vec![vec![0; n]; n];
        for &(u, v) in arcs.iter().filter(|&&(_, v)| v != root) {
            a[v][v] += 1;
            a[v][u] -= 1;
        }
        a[root][root] = 1;
        a
    }

    // ==== Bits ====

    /// The determinant modulo 2, with 64 entries to a word. O(n^3 / 64).
    pub fn det_mod_2(a: &[Vec<bool>]) -> bool {
        assert!(a.iter().all(|row| row.len() == a.len()), "the matrix must be square");
        let pack = |bits: &[bool]| bits.iter().rfold(0, |word, &bit| word << 1 | bit as u64);
        // `held[k]` is the row whose first 1 is in column k, from that word on.
        let mut held: Vec<Vec<u64>> = vec![Vec::new(); a.len()];
        a.iter().all(|bits| {
            let mut row: Vec<u64> = bits.chunks(64).map(pack).collect();
            for word in 0..row.len() {
                while row[word] != 0 {
                    let k = 64 * word + row[word].trailing_zeros() as usize;
                    if held[k].is_empty() {
                        held[k] = row.split_off(word);
                        return true;
                    }
                    row[word..].iter_mut().zip(&held[k]).for_each(|(x, y)| *x ^= y);
                }
            }
            false
        })
    }
}

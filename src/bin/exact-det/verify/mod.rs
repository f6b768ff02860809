//! `verify` and `sign`.

mod claim;
mod complex;
mod enclosed;
mod lu;
mod matrix;
mod verdict;

use std::io::Read;
use std::path::PathBuf;
use std::time::Instant;

use exact_det::io::{AnyMatrix, Numbers, Reading};
use exact_det::{BigRational, Tolerance, inverse, is_singular, sign, solve};

use crate::answer::Answer;
use crate::failure::Failure;
use crate::input::{Input, Recorder, Source};
use crate::output::Output;
use crate::session::Session;
use crate::solve::read_rhs;
use claim::{Claim, Written};
use complex::Parts;
use lu::float_det;
use verdict::Verdict;

const EXAMPLES: &str = "\
Examples:
  exact-det verify --claim -29.999999999999993 a.npy
  exact-det verify --claim -29.999999999999993 --ulps 2 a.npy
  exact-det verify --claim-sign -1 --claim-log 3.4011973816621555 a.npy
  exact-det verify --claim-inverse inverse.npy --atol 1e-15 a.npy
  exact-det verify --claim-solution x.npy --rhs b.npy a.npy
  exact-det verify a.npy           how far off an ordinary f64 elimination is

Exit status: 0 if the claim is within the tolerance, 1 if it is not, 2 for bad input or usage.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES, group = clap::ArgGroup::new("claims"))]
pub struct Args {
    /// The determinant that a program gave, real or complex; inf and nan are judged too
    #[arg(long, value_name = "X", group = "claims", allow_hyphen_values = true)]
    claim: Option<Parts>,
    /// The sign that slogdet gave
    #[arg(long, value_name = "S", group = "claims", requires = "claim_log", allow_hyphen_values = true)]
    claim_sign: Option<f64>,
    /// The logarithm that slogdet gave, to which the tolerance applies
    #[arg(
        long,
        value_name = "L",
        requires = "claim_sign",
        conflicts_with_all = ["claim", "claim_inverse", "claim_solution"],
        allow_hyphen_values = true
    )]
    claim_log: Option<Written>,
    /// The inverse that a program gave; the tolerance applies to each entry
    #[arg(long, value_name = "FILE", group = "claims")]
    claim_inverse: Option<PathBuf>,
    /// The X that a program gave for AX = B; the tolerance applies to each entry
    #[arg(long, value_name = "FILE", group = "claims", requires = "rhs")]
    claim_solution: Option<PathBuf>,
    /// The B of --claim-solution
    #[arg(long, value_name = "FILE", requires = "claim_solution")]
    #[arg(conflicts_with_all = ["claim", "claim_sign", "claim_inverse"])]
    rhs: Option<PathBuf>,
    /// The error allowed, as a share of the exact value [default: 1e-9]
    #[arg(long, value_name = "R", value_parser = bound, allow_hyphen_values = true)]
    rtol: Option<f64>,
    /// The error allowed on top of that [default: 0]
    #[arg(long, value_name = "A", value_parser = bound, allow_hyphen_values = true)]
    atol: Option<f64>,
    /// Allow instead this many floats between the claim and the correctly rounded value
    #[arg(long, value_name = "K", conflicts_with_all = ["rtol", "atol"])]
    ulps: Option<u64>,
    #[command(flatten)]
    input: Input,
}

fn bound(text: &str) -> Result<f64, &'static str> {
    let valid = |x: &f64| x.is_finite() && x.total_cmp(&-0.0).is_ge();
    text.parse().ok().filter(valid).ok_or("it must be a finite number, and not negative")
}

impl Args {
    /// `None` where there is neither a claim nor a tolerance, and so nothing to fail.
    fn tolerance(&self) -> Option<Tolerance> {
        const RTOL: f64 = 1e-9;
        let claimed = self.claim.is_some() || self.claim_log.is_some();
        let mixed = Tolerance::Mixed { rtol: self.rtol.unwrap_or(RTOL), atol: self.atol.unwrap_or(0.0) };
        self.ulps.map(Tolerance::Ulps).or((claimed || self.rtol.or(self.atol).is_some()).then_some(mixed))
    }

    fn judge(&self, matrix: &AnyMatrix, numbers: Numbers, session: &Session) -> Result<Verdict, Failure> {
        let (tolerance, digits) = (self.tolerance(), session.digits);
        if let Some(path) = self.claim_inverse.as_ref().or(self.claim_solution.as_ref()) {
            let reader = self.input.spelling.reader().numbers(numbers);
            let claim = Source::from(path.clone()).read(|bytes| match reader.read_one(bytes) {
                Err(fault) if fault.is_not_finite() => Ok(Err(fault)),
                read => read.map(Ok),
            })?;
            let exact = match &self.rhs {
                Some(rhs) => solve(matrix, read_rhs(rhs, None, reader, matrix.nrows(), session)?.real()?)?,
                None => inverse(matrix)?,
            };
            let tolerance = tolerance.unwrap_or_default();
            return match claim {
                Ok(claim) => matrix::judge(&exact, &claim, numbers, tolerance, digits),
                Err(fault) => matrix::judge_not_finite(&exact, &fault, tolerance),
            };
        }
        if let Some((sign, log)) = self.claim_sign.zip(self.claim_log.as_ref()) {
            return enclosed::verdict(matrix, numbers, None, session, |det| {
                Verdict::of_pair(&log.read(numbers).slogdet_report(det, sign)?, det, tolerance, digits)
            });
        }
        let claim = match &self.claim {
            Some(Parts { re, im: None }) if !matrix.is_complex() => re.read(numbers),
            Some(claim) => return claim.judge(matrix, numbers, tolerance, digits),
            None if matrix.is_complex() => return Err(Failure::bad("a complex matrix needs a --claim")),
            None => Claim::F64(float_det(matrix)?),
        };
        let verdict = enclosed::verdict(matrix, numbers, claim.exact(), session, |det| {
            Verdict::of_number(&claim.clone().report(det)?, tolerance, digits)
        })?;
        Ok(if self.claim.is_some() { verdict } else { verdict.claimed_by("f64 LU with partial pivoting") })
    }
}

pub fn run(args: &Args, session: &Session) -> Result<(), Failure> {
    let (source, spelling, mut bytes) = (&args.input.source, &args.input.spelling, Vec::new());
    let read = |numbers, bytes: &mut dyn Read| {
        args.input.reader().numbers(numbers).read_named(bytes, source.part.as_deref())
    };
    let mut numbers = spelling.numbers(Numbers::F64);
    let mut reading = source.read(|source| read(numbers, &mut Recorder { source, bytes: &mut bytes }))?;
    // Without `--numbers`, the type that the input states decides.
    match reading.precision.filter(|_| !spelling.has_numbers()) {
        None | Some(f64::MANTISSA_DIGITS) => {}
        Some(f32::MANTISSA_DIGITS) => {
            numbers = Numbers::F32;
            reading = read(numbers, &mut &bytes[..])
                .map_err(|error| Failure::Bad(format!("{}: {error}", source.name())))?;
        }
        Some(bits) if fits_in(&reading, bits)? => {}
        Some(_) => {
            let message = "its decimals stand for 16-bit floats: save it as `.npy`, or pass --numbers";
            return Err(Failure::Bad(format!("{}: {message}", source.name())));
        }
    }
    session.remark(source, &reading);
    // The other reading only adds a remark, so an input that it cannot take goes without one.
    let other_numbers = if numbers == Numbers::Exact { Numbers::F64 } else { Numbers::Exact };
    let others = read(other_numbers, &mut &bytes[..]).map_or(Vec::new(), |other| other.matrices);
    let mut outcome = Ok(());
    for (index, matrix) in reading.matrices.iter().enumerate() {
        let start = Instant::now();
        let verdict = args.judge(matrix, numbers, session)?;
        let time = start.elapsed();
        let other_is_singular = others.get(index).and_then(|other| is_singular(other).ok());
        let verdict = verdict.read_as(numbers, other_is_singular);
        outcome = outcome.and(verdict.outcome());
        match verdict.print(session, time, index > 0) {
            // A claim that fails must not pass because nobody read why.
            Err(Failure::ClosedPipe) => {}
            printed => printed?,
        }
    }
    outcome
}

/// Whether every entry has a significand of at most this many bits.
fn fits_in(reading: &Reading, bits: u32) -> Result<bool, Failure> {
    let fits = |x: &BigRational| x.numer().bits() - x.numer().trailing_zeros().unwrap_or(0) <= bits.into();
    reading.matrices.iter().try_fold(true, |all, a| Ok(all && a.to_rational()?.as_slice().iter().all(fits)))
}

pub fn run_sign(input: &Input, output: &Output, session: &Session) -> Result<(), Failure> {
    session.answer(&input.source, input.reader(), output, |matrix| {
        Ok(Answer::number(BigRational::from_integer(sign(matrix)?.into())))
    })
}

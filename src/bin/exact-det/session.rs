//! One run of the program: the settings of every command, and the loop that reads, computes and prints.

use std::fmt::Display;
use std::io::{BufWriter, IsTerminal, Write};
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::{Duration, Instant};

use clap::{Args, ValueEnum};
use exact_det::io::{AnyMatrix, Reader, Reading, Setting};
use exact_det::{BigRational, Options, Simd};

use crate::answer::Answer;
use crate::failure::{Failure, say};
use crate::input::{self, Input, Source};
use crate::output::{self, Output};
use crate::progress::Bar;

/// Output is passed on in pieces of this size, which is what a pipe holds.
const BUFFER_BYTES: usize = 1 << 16;

/// The options that every command takes.
#[derive(Args)]
pub struct Settings {
    /// Print one JSON object a line: `result`, `method` and `seconds`
    #[arg(long, global = true, help_heading = "Printing")]
    json: bool,
    /// Print results in scientific notation, correctly rounded to this many significant digits
    #[arg(long, global = true, value_name = "N", help_heading = "Printing")]
    digits: Option<usize>,
    /// The number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", help_heading = "Running")]
    threads: Option<usize>,
    /// The instruction set [default: the best that the processor has]
    #[arg(long, global = true, value_name = "SET", help_heading = "Running")]
    simd: Option<SimdName>,
}

#[derive(Clone, Copy, ValueEnum)]
enum SimdName {
    Portable,
    Avx2,
    Avx512,
    Neon,
}

impl Settings {
    /// Runs `command` with these threads and instructions and, on a terminal, a progress bar.
    pub fn run(&self, command: impl FnOnce(&Session) -> Result<(), Failure> + Send) -> Result<(), Failure> {
        // A bad number of digits is refused now, not after the computation.
        output::number_text(&BigRational::default(), self.digits)?;
        let session = Session { json: self.json, digits: self.digits, bar: Arc::new(Bar::new()) };
        let mut options = Options::new();
        if let Some(threads) = self.threads {
            options = options.threads(threads);
        }
        if let Some(simd) = self.simd {
            options = options.simd(match simd {
                SimdName::Portable => Simd::Portable,
                SimdName::Avx2 => Simd::Avx2,
                SimdName::Avx512 => Simd::Avx512,
                SimdName::Neon => Simd::Neon,
            });
        }
        if std::io::stderr().is_terminal() {
            let bar = session.bar.clone();
            options = options.on_progress(move |progress| {
                bar.update(progress);
                ControlFlow::Continue(())
            });
        }
        let outcome = options.run(|| command(&session));
        session.bar.clear();
        outcome
    }
}

pub struct Session {
    pub json: bool,
    pub digits: Option<usize>,
    bar: Arc<Bar>,
}

impl Session {
    /// Reads `source`, and prints what `compute` makes of each matrix in it.
    pub fn answer(
        &self,
        source: &Source,
        reader: Reader,
        output: &Output,
        compute: impl Fn(&AnyMatrix) -> Result<Answer, Failure>,
    ) -> Result<(), Failure> {
        self.answer_each(source, &self.read(source, reader)?, output, compute)
    }

    /// A rectangular input with two readings is refused if their answers differ.
    pub fn answer_each(
        &self,
        source: &Source,
        reading: &Reading,
        output: &Output,
        compute: impl Fn(&AnyMatrix) -> Result<Answer, Failure>,
    ) -> Result<(), Failure> {
        for matrix in &reading.matrices {
            let start = Instant::now();
            let answer = compute(matrix);
            let time = start.elapsed();
            if let Some((_, other)) = &reading.alternative
                && !matches!(&other.matrices[..], [other] if compute(other) == answer)
            {
                return Err(ambiguous(source, reading));
            }
            self.print_answer(output, &answer?, time)?;
        }
        Ok(())
    }

    /// Prints each matrix as it was read. Only JSON and `--digits` need a sparse one to be dense.
    pub fn convert(&self, input: &Input, output: &Output) -> Result<(), Failure> {
        let reading = input.source.matrices(input.reader().rectangular(true))?;
        // Where one reading is square, it is the one that `det` takes.
        let reading = match &reading.alternative {
            Some((Setting::Format, _)) => {
                self.note(format!("{}: {}", input.source.name(), input::NOT_BITS));
                &reading
            }
            Some((_, other)) if other.matrices.iter().all(|a| a.nrows() == a.ncols()) => other,
            Some(_) => return Err(ambiguous(&input.source, &reading)),
            None => &reading,
        };
        self.remark(&input.source, reading);
        reading.matrices.iter().try_for_each(|matrix| {
            if matrix.is_complex() {
                self.print_answer(output, &Answer::matrix(matrix.to_complex()?), Duration::ZERO)
            } else if self.json || self.digits.is_some() {
                self.print_answer(output, &Answer::matrix(matrix.to_rational()?), Duration::ZERO)
            } else {
                self.print(|out| output.write_matrix(out, matrix))
            }
        })
    }

    /// Reads `source`, and says what was skipped.
    pub fn read(&self, source: &Source, reader: Reader) -> Result<Reading, Failure> {
        let reading = source.matrices(reader)?;
        self.remark(source, &reading);
        Ok(reading)
    }

    /// Says how `source` was read.
    pub fn remark(&self, source: &Source, reading: &Reading) {
        input::remarks(source, reading).for_each(|remark| self.note(remark));
    }

    pub fn print_answer(&self, output: &Output, answer: &Answer, time: Duration) -> Result<(), Failure> {
        self.print(|out| {
            if self.json {
                output::write_json(out, answer, self.digits, time)
            } else {
                output.write(out, answer, self.digits)
            }
        })
    }

    /// Gives `write` the standard output, and flushes it.
    pub fn print(&self, write: impl FnOnce(&mut dyn Write) -> Result<(), Failure>) -> Result<(), Failure> {
        let print = || {
            let mut out = BufWriter::with_capacity(BUFFER_BYTES, std::io::stdout().lock());
            write(&mut out)?;
            Ok(out.flush()?)
        };
        if std::io::stdout().is_terminal() { self.bar.suspend(print) } else { print() }
    }

    /// Writes a line to standard error.
    pub fn note(&self, message: impl Display) {
        self.bar.suspend(|| say(message));
    }
}

/// The refusal of a reading that has an alternative.
pub fn ambiguous(source: &Source, reading: &Reading) -> Failure {
    let shape = |reading: &Reading| match &reading.matrices[..] {
        [matrix] => format!("a {}×{} matrix", matrix.nrows(), matrix.ncols()),
        several => format!("{} matrices", several.len()),
    };
    let other = reading
        .alternative
        .iter()
        .map(|(setting, other)| format!(" or {} ({})", shape(other), input::advice(*setting)));
    Failure::Bad(format!(
        "{}: the table is ambiguous: it could be {}{}",
        source.name(),
        shape(reading),
        other.collect::<String>()
    ))
}

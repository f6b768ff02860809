//! Telling the format of a text by its content, and handing it to its reader.

use super::bits::{self, Evidence};
use super::sparse::{coordinates, harwell, market, sms};
use super::text::Text;
use super::{Error, Format, Reader, Reading, Result, Setting, latex, nested, octave, parts, quote, table};

impl Reader {
    pub(super) fn parse_text(&self, text: &Text<'_>, name: Option<&str>) -> Result<Reading> {
        text.check_not_empty()?;
        let format = self.format.unwrap_or_else(|| recognise(text.all));
        if format == Format::Octave {
            return parts::read(octave::read(text)?, name, self);
        }
        check_unnamed(name)?;
        match (format, self.format) {
            (Format::MatrixMarket, _) => market::read(text).map(Reading::of),
            (Format::Sms, _) => sms::read(text).map(Reading::of),
            (Format::HarwellBoeing, _) => harwell::read(text).map(Reading::of),
            (Format::Latex, _) => latex::read(text),
            (Format::Bits, _) => bits::read(text),
            (Format::Triples, Some(_)) => coordinates::read(text, self),
            (Format::Triples, None) => coordinates::read_printed(text).map(Reading::of),
            (Format::Nested, Some(_)) => nested::read(text, self),
            (_, Some(_)) => table::read(text, self),
            (_, None) => self.parse_unmarked(text, format),
        }
    }

    /// Reads a text that has no banner. Bits and triples look like tables, and are told by their content.
    fn parse_unmarked(&self, text: &Text<'_>, format: Format) -> Result<Reading> {
        let plain =
            || if format == Format::Nested { nested::read(text, self) } else { table::read(text, self) };
        let or_else = |other| move |reading| Reading { other_format: Some(other), ..reading };
        // An option about the layout of a table says that it is one.
        if [self.header, self.row_labels].contains(&Some(true)) || self.size_line == Some(false) {
            return plain();
        }
        if bits::are_possible(text.all)
            && let Ok(rows) = bits::Rows::new(text)
            && let Some(evidence) = rows.evidence()
        {
            return match (evidence, plain().and_then(|reading| self.check_shape(reading))) {
                (Evidence::Groups, table) => {
                    table.map(or_else(Format::Bits)).map_err(|error| error.settled_by(Setting::Format))
                }
                (Evidence::Column, Ok(column)) if self.rectangular => {
                    Ok(Reading { alternative: Some((Setting::Format, rows.read(text)?.into())), ..column })
                }
                (Evidence::Column, Ok(sized)) => Ok(sized),
                _ => rows.read(text),
            };
        }
        let list =
            coordinates::List::new(text).ok().filter(|list| format == Format::Table && list.is_plausible());
        let Some(list) = list else { return plain() };
        match (!list.is_certain()).then(plain) {
            Some(Ok(table)) => Ok(or_else(Format::Triples)(table)),
            Some(Err(error)) if !list.has_size() => Err(error.settled_by(Setting::Format)),
            _ if self.rectangular => list.read(text, self).map(or_else(Format::Table)),
            _ => list.read(text, self),
        }
    }
}

pub(super) fn check_unnamed(name: Option<&str>) -> Result<()> {
    let unknown =
        |name| Error::new(format!("there is no {}: this format has no sheets or variables", quote(name)));
    name.map(unknown).map_or(Ok(()), Err)
}

pub(super) fn recognise(text: &str) -> Format {
    type Test = fn(&str) -> bool;
    const TESTS: [(Test, Format); 7] = [
        (market::recognise, Format::MatrixMarket),
        (octave::recognise, Format::Octave),
        (sms::recognise, Format::Sms),
        (harwell::recognise, Format::HarwellBoeing),
        (latex::recognise, Format::Latex),
        (coordinates::recognise, Format::Triples),
        (nested::recognise, Format::Nested),
    ];
    TESTS.iter().find(|(test, _)| test(text)).map_or(Format::Table, |&(_, format)| format)
}

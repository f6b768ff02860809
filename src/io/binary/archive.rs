//! Zip archives: workbooks and `.npz`.

use std::fmt::Display;
use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::{npz, workbook};
use crate::io::parts::Part;
use crate::io::{Error, Numbers, Result, decode, limits};
use crate::memory;

pub(super) const MAGIC: &[u8] = b"PK\x03\x04";

pub(super) struct Archive<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) names: Vec<String>,
    zip: ZipArchive<Cursor<&'a [u8]>>,
}

pub(super) fn read(bytes: &[u8], numbers: Numbers) -> Result<Vec<Part>> {
    let mut archive = Archive::open(bytes)?;
    if archive.has(workbook::XLSX_INDEX) {
        workbook::xlsx(&mut archive)
    } else if archive.has(workbook::ODS_CONTENT) {
        workbook::ods(&mut archive)
    } else if archive.names.iter().all(|name| name.ends_with(".npy")) {
        npz::read(&mut archive, numbers)
    } else {
        Err(Error::new("this zip archive is no `.xlsx`, `.ods` or `.npz`: unpack it, or save it as CSV"))
    }
}

pub(super) fn damaged(cause: impl Display) -> Error {
    let cause = cause.to_string().replace(char::is_control, " ");
    Error::new(format!("the workbook or zip archive is damaged or cut short: {cause:.200}"))
}

impl<'a> Archive<'a> {
    /// Holds the stated sizes to the limit, and then each member to its stated size and its checksum.
    fn open(bytes: &'a [u8]) -> Result<Self> {
        let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        let mut total = 0u64;
        for index in 0..zip.len() {
            total = total.saturating_add(zip.by_index_raw(index).map_err(damaged)?.size());
        }
        decode::check_unpacked_size(total)?;
        memory::ensure(total.min(limits::UNPACKED_SIZE) as usize, 2)?;
        for index in 0..zip.len() {
            let member = zip.by_index(index).map_err(damaged)?;
            let stated = member.size();
            if std::io::copy(&mut member.take(stated + 1), &mut std::io::sink()).map_err(damaged)? != stated {
                return Err(damaged("a member does not have its stated size"));
            }
        }
        let names = zip.file_names_raw().map(|name| String::from_utf8_lossy(name).into_owned()).collect();
        Ok(Self { bytes, names, zip })
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.names.iter().any(|member| member == name)
    }

    pub(super) fn member(&mut self, name: &str) -> Result<Vec<u8>> {
        decode::read_all(self.zip.by_name(name).map_err(damaged)?)
    }
}

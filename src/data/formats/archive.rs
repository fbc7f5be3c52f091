//! A ZIP or a gzip as it was downloaded. Each file inside is read as a sheet.

use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::extent;
use crate::data::Book;
use crate::data::grid::Grid;
use crate::data::vocabulary::COMPANIONS;
use crate::diagnostic::{Outcome, Problems, Span, error};
use crate::messages as m;
use crate::release::Release;
use crate::snapshot::{file_name, stem};
use crate::support::limits::{ARCHIVED_FILES, FILE_BYTES};
use crate::text::names::{compose, fold};

/// Whether the bytes are a gzip, or a ZIP that is not itself a workbook.
pub(in crate::data) fn is_archive(bytes: &[u8]) -> bool {
    let is_workbook = |archive: ZipArchive<_>| {
        ["[Content_Types].xml", "xl/workbook.xml", "content.xml"]
            .iter()
            .any(|part| archive.index_for_name(part).is_some())
    };
    bytes.starts_with(b"\x1F\x8B")
        || (bytes.starts_with(b"PK\x03\x04")
            && ZipArchive::new(Cursor::new(bytes)).is_ok_and(|archive| !is_workbook(archive)))
}

fn is_data(path: &str) -> bool {
    let name = fold(file_name(path));
    !path.ends_with('/')
        && !path.starts_with("__MACOSX")
        && !["readme", "leiame", "leia-me", "."].iter().any(|start| name.starts_with(start))
        && !["license", "licence", "licenca"].contains(&name.split(['.', '-']).next().unwrap_or_default())
        && !COMPANIONS.contains(name.rsplit('.').next().unwrap_or_default())
}

fn unreadable(name: &str, cause: &dyn std::error::Error) -> Problems {
    error(m::unreadable_archive(name, cause.to_string())).at(&Span::file(name)).hint(m::archive_hint())
}

/// Unpacks at most `room` bytes, whatever size the archive declares, and subtracts the bytes read from `room`.
fn unpack(name: &str, packed: impl Read, room: &mut usize) -> Outcome<Vec<u8>> {
    let mut bytes = Vec::new();
    packed.take(*room as u64 + 1).read_to_end(&mut bytes).map_err(|cause| unreadable(name, &cause))?;
    *room = room.checked_sub(bytes.len()).ok_or_else(|| extent::expands_too_far(name))?;
    Ok(bytes)
}

pub(in crate::data) fn parse(name: &str, bytes: &[u8], release: Release) -> Outcome<(&'static str, Vec<Grid>)> {
    let (mut room, mut grids, mut cells) = (FILE_BYTES, Vec::new(), 0_usize);
    let mut add = |path: Option<&str>, bytes: Vec<u8>, room: &mut usize| {
        let inner = path.map_or_else(|| name.into(), |path| format!("{name} [{path}]"));
        if is_archive(&bytes) {
            return Err(error(m::archive_in_archive(inner)).at(&Span::file(name)).hint(m::archive_hint()));
        }
        *room = room.checked_sub(extent::unpacked_size(&bytes)).ok_or_else(|| extent::expands_too_far(name))?;
        for mut grid in Book::parse(&inner, &bytes.into(), release)?.grids {
            cells = cells.saturating_add(grid.height().saturating_mul(grid.width));
            extent::check(name, 1, cells)?;
            let sheet: Vec<&str> = path.map(stem).into_iter().chain(grid.sheet.as_deref()).collect();
            (grid.sheet, grid.file) = (Some(sheet.join(" ")).filter(|sheet| !sheet.is_empty()), name.into());
            grids.push(grid);
        }
        Ok(())
    };
    if !bytes.starts_with(b"PK") {
        let inner = unpack(name, flate2::read::MultiGzDecoder::new(bytes), &mut room)?;
        return add(None, inner, &mut room).map(|()| ("gzip", grids));
    }
    extent::check_archive(name, bytes)?;
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|cause| unreadable(name, &cause))?;
    if archive.len() > ARCHIVED_FILES {
        return Err(error(m::too_many_archived(name, ARCHIVED_FILES)).at(&Span::file(name)).hint(m::archive_hint()));
    }
    for index in 0..archive.len() {
        let file = archive.by_index(index).map_err(|cause| unreadable(name, &cause))?;
        let path = compose(&file.name().map_err(|cause| unreadable(name, &cause))?);
        if is_data(&path) {
            let inner = unpack(name, file, &mut room)?;
            add(Some(&path), inner, &mut room)?;
        }
    }
    if grids.is_empty() {
        return Err(error(m::archive_without_data(name)).at(&Span::file(name)).hint(m::accepted_formats()));
    }
    Ok(("ZIP", grids))
}

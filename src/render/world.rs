//! All that Typst can see: files in memory, the embedded fonts and a house style's. No disk, clock, network or system font.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use typst::diag::{FileError, FileResult};
use typst::foundations::{Bytes, Datetime, Duration};
use typst::syntax::{FileId, RootedPath, Source, VirtualPath, VirtualRoot};
use typst::text::{Font, FontBook};
use typst::utils::LazyHash;
use typst::{Library, LibraryExt};

use crate::diagnostic::{Outcome, error};
use crate::messages as m;
use crate::snapshot::pixels::require_decodable;
use crate::text::encoding;

static FONTS: LazyLock<Vec<Font>> =
    LazyLock::new(|| typst_assets::fonts().flat_map(|data| Font::iter(Bytes::new(data))).collect());
static BOOK: LazyLock<LazyHash<FontBook>> = LazyLock::new(|| LazyHash::new(FontBook::from_fonts(FONTS.iter())));
static LIBRARY: LazyLock<LazyHash<Library>> = LazyLock::new(|| LazyHash::new(Library::builder().build()));

/// Loads the fonts and Typst's library on another core, while the prose is still being written.
pub(crate) fn warm_up() {
    rayon::spawn(|| _ = (LazyLock::force(&BOOK), LazyLock::force(&LIBRARY)));
}

/// Whether some embedded font can draw a character.
pub(crate) fn can_print(letter: char) -> bool {
    let invisible = matches!(letter, '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FE0F}');
    let private = matches!(letter, '\u{E000}'..='\u{F8FF}' | '\u{FEFF}');
    matches!(letter, ' '..='~')
        || invisible
        || (!private && !letter.is_control() && FONTS.iter().any(|font| font.info().coverage.contains(letter.into())))
}

pub(super) struct World {
    main: FileId,
    files: BTreeMap<String, Bytes>,
    sources: BTreeMap<String, Source>,
    /// This holds the house style's fonts, which come after the embedded ones, and a font book that lists both.
    house: Option<(Vec<Font>, LazyHash<FontBook>)>,
}

fn file_id(path: &str) -> Outcome<FileId> {
    let path = VirtualPath::new(path).map_err(|_| error(m::path_leaves_case(path)))?;
    Ok(RootedPath::new(VirtualRoot::Project, path).intern())
}

impl World {
    /// Files that end in `.typ` are also sources. A template can show any of the files as an image.
    pub fn new(main: &str, files: BTreeMap<String, Bytes>) -> Outcome<Self> {
        let in_case = |path: &'_ str| {
            path.strip_prefix("images/").and_then(|image| image.strip_suffix(".image")).unwrap_or(path).to_owned()
        };
        files.iter().try_for_each(|(path, bytes)| require_decodable(&in_case(path), bytes))?;
        let mut sources = BTreeMap::new();
        for (path, bytes) in files.iter().filter(|(path, _)| path.ends_with(".typ")) {
            sources.insert(path.clone(), Source::new(file_id(path)?, encoding::source(path, bytes)?.text().into()));
        }
        Ok(Self { main: file_id(main)?, files, sources, house: None })
    }

    pub fn with_fonts(self, fonts: Vec<Font>) -> Self {
        let book = || LazyHash::new(FontBook::from_fonts(FONTS.iter().chain(&fonts)));
        Self { house: (!fonts.is_empty()).then(book).map(|book| (fonts, book)), ..self }
    }
}

fn find<T: Clone>(files: &BTreeMap<String, T>, id: FileId) -> FileResult<T> {
    let path = id.vpath().get_without_slash();
    files
        .get(path)
        .filter(|_| *id.root() == VirtualRoot::Project)
        .cloned()
        .ok_or_else(|| FileError::NotFound(path.into()))
}

impl typst::World for World {
    fn library(&self) -> &LazyHash<Library> {
        &LIBRARY
    }

    fn book(&self) -> &LazyHash<FontBook> {
        self.house.as_ref().map_or(&BOOK, |(_, book)| book)
    }

    fn main(&self) -> FileId {
        self.main
    }

    fn source(&self, id: FileId) -> FileResult<Source> {
        find(&self.sources, id)
    }

    fn file(&self, id: FileId) -> FileResult<Bytes> {
        find(&self.files, id)
    }

    fn font(&self, index: usize) -> Option<Font> {
        FONTS.get(index).or_else(|| self.house.as_ref()?.0.get(index - FONTS.len())).cloned()
    }

    fn today(&self, _: Option<Duration>) -> Option<Datetime> {
        None
    }
}

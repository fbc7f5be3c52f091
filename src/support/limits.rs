//! Bounds on what a case or a received document may ask for. Each is far above real use.

/// Marks the problem of work that a limit stopped, which shows nothing wrong with a received document.
pub(crate) const STOPPED: &str = "stopped";

/// Levels of nesting in one formula.
pub(crate) const FORMULA_DEPTH: usize = 64;
/// Numbers, names and signs in one formula, each of which is typeset.
pub(crate) const FORMULA_TOKENS: usize = 2000;
/// Rows in one `range`.
pub(crate) const RANGE_ROWS: usize = 1_000_000;
/// Operations that the indices of one formula may run, and those of a whole calculation.
pub(crate) const FORMULA_STEPS: u64 = 200_000_000;
pub(crate) const CALCULATION_STEPS: u64 = 1_000_000_000;
/// Cells in a value with two indices.
pub(crate) const INDEXED_CELLS: usize = 10_000_000;
/// Values that rest one on another.
pub(crate) const CHAIN_LENGTH: usize = 100;
/// Scenarios in one note.
pub(crate) const SCENARIOS: usize = 12;
/// Combinations of choices that are all computed. If there are more, a sample of this size is computed.
pub(crate) const COMBINATIONS: usize = 20_000;
/// Times that those combinations may compute a value which reads a series or a table.
pub(crate) const ESTIMATES: u64 = 20_000;
/// Bytes in one file on disk.
pub(crate) const DISK_BYTES: usize = 2 << 30;
/// Lists, quotes and styles inside one another.
pub(crate) const MARKDOWN_DEPTH: usize = 16;
/// Bytes in one attachment or download, and in a workbook once it is unpacked.
pub(crate) const FILE_BYTES: usize = 512 << 20;
/// Series that one document can have `fetch` download.
pub(crate) const DOWNLOADS: usize = 50;
/// Files in one ZIP.
pub(crate) const ARCHIVED_FILES: usize = 2000;
/// Rows in one data file.
pub(crate) const ROWS: usize = 10_000_000;
/// Rows that each of the costlier searches for a misreading looks through.
pub(crate) const SEARCHED_ROWS: usize = 5000;
/// Rows times columns in one CSV or JSON file.
pub(crate) const CELLS: usize = 50_000_000;
/// Cells from A1 to the farthest value, over all the sheets of a workbook.
pub(crate) const WORKBOOK_CELLS: usize = 20_000_000;
/// Bytes in all the attachments of one PDF.
pub(crate) const ATTACHED_BYTES: usize = 1 << 30;
/// Pages in a received PDF.
pub(crate) const PAGES: usize = 100_000;
/// Bytes of operators in all the pages of a received PDF.
pub(crate) const DRAWING_BYTES: usize = 256 << 20;
/// Pixels in one image of a case, and in one that is decoded at all, whatever the format of its case.
pub(crate) const IMAGE_PIXELS: u64 = 50_000_000;
pub(crate) const DECODED_PIXELS: u64 = 250_000_000;
/// Instructions that the placeholders of one section may run.
pub(crate) const TEMPLATE_FUEL: u64 = 2_000_000;
/// Time and memory for typesetting with a template or a text that is not Lastro's own.
pub(crate) const TEMPLATE_SECONDS: u64 = 30;
pub(crate) const TEMPLATE_MEGABYTES: usize = 1024;
/// Bytes in a copy from Word or SEI once it is unpacked, and in one of its XML files.
pub(crate) const COPY_BYTES: usize = 200 << 20;
pub(crate) const COPY_TEXT_BYTES: usize = 50 << 20;
/// Levels of nested elements in such a copy.
pub(crate) const COPY_DEPTH: usize = 100;
/// Paragraphs in such a copy, counting each cell of a table, and letters in one paragraph.
pub(crate) const COPY_PARAGRAPHS: usize = 200_000;
pub(crate) const COPY_PARAGRAPH_LETTERS: usize = 50_000;
/// Rows of a form's answers, or of a sheet of decisions.
pub(crate) const RECORDS: usize = 20_000;
/// Letters of a formula that is typed into prose.
pub(crate) const TYPED_FORMULA_LETTERS: usize = 1000;

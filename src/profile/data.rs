//! One `[data.NAME]` table of a profile.

use indexmap::{IndexMap, IndexSet};

use super::Range;
use super::value::{amend, read_format};
use crate::data::{COUNT, Identity};
use crate::diagnostic::{Span, error};
use crate::messages as m;
use crate::number::calendar::Period;
use crate::number::{Format, Scale, Unit};
use crate::text::fields::Fields;
use crate::text::names::suggest;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DataKind {
    Series,
    /// Several series with names.
    Panel,
    Table,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Service {
    Sgs,
    Ipeadata,
    Fred,
    Tesouro,
}

/// Where `fetch` gets a series, and the reading keys that its download needs.
#[derive(Clone, Debug)]
pub(crate) struct PublicSource {
    pub service: Service,
    pub code: String,
    pub keys: Vec<(String, String)>,
    pub filters: Vec<(String, String)>,
}

impl PublicSource {
    /// One of its reading keys, such as `column`.
    pub fn key(&self, wanted: &str) -> Option<&str> {
        self.keys.iter().find(|(key, _)| key == wanted).map(|(_, text)| text.as_str())
    }
}

#[derive(Clone, Debug)]
pub(crate) struct ColumnSpec {
    pub label: String,
    pub symbol: Option<String>,
    /// What its symbol means under an equation, where the header says too little.
    pub legend: Option<String>,
    pub help: String,
    pub format: Format,
    pub optional: bool,
    /// The column's cells are not rounded, so `audit` does not vary them.
    pub exact: bool,
    /// For a real yield: the price indices over which it may be written, as in `IPCA + 7,10%`.
    pub over: Vec<String>,
    /// A header with one of these words names another quantity, as `desalavancado` does after `Beta`.
    pub mistaken_for: Vec<String>,
    pub valid: Range,
    pub usual: Range,
}

#[derive(Clone, Debug)]
pub(crate) struct DataSpec {
    pub name: String,
    pub label: String,
    pub symbol: Option<String>,
    /// What each row of a table is.
    pub per: Option<String>,
    pub kind: DataKind,
    /// The publisher writes the numbers in this scale.
    pub scale: Scale,
    pub format: Format,
    pub frequency: Option<Period>,
    pub usual: Range,
    /// Headers under which the values are usually found.
    pub usual_columns: Vec<String>,
    pub identity: Identity,
    pub source: String,
    /// The help says where and how to get the data.
    pub help: String,
    pub fetch: Option<PublicSource>,
    pub columns: IndexMap<String, ColumnSpec>,
    /// The columns that name a row.
    pub key: Vec<String>,
    /// A file of the profile that serves when the case gives none.
    pub default: Option<String>,
    /// Identical rows collapse into one, and the last column counts them.
    pub tally: bool,
    /// The data is withheld unless the case says otherwise.
    pub confidential: bool,
    /// The table has the sheet of this name in the blank workbook.
    pub form: Option<String>,
    /// A case or a proposal declared this data.
    pub added: bool,
    /// This is the last layer of the profile that made the data another series, by giving it a new label.
    pub layer: usize,
    pub place: Span,
}

impl DataSpec {
    pub(super) fn new(name: &str, place: Span) -> Self {
        Self {
            name: name.into(),
            label: String::new(),
            symbol: None,
            per: None,
            kind: DataKind::Series,
            scale: Scale::Number,
            format: Format::new(Unit::Number),
            frequency: None,
            usual: Range::default(),
            usual_columns: Vec::new(),
            identity: Identity::default(),
            source: String::new(),
            help: String::new(),
            fetch: None,
            columns: IndexMap::new(),
            key: Vec::new(),
            default: None,
            tally: false,
            confidential: false,
            form: None,
            added: false,
            layer: 0,
            place,
        }
    }

    /// Returns the columns that are read from a file. A tally's count is not one of them.
    pub fn read_columns(&self) -> impl Iterator<Item = (&String, &ColumnSpec)> {
        self.columns.iter().filter(|(name, _)| !self.tally || *name != COUNT)
    }

    /// In a table with no key, the column that says best what each row is.
    pub fn naming_column(&self) -> Option<&str> {
        let mut texts = self.columns.iter().filter(|(_, column)| column.format.unit == Unit::Text && !column.optional);
        texts.next().filter(|_| self.key.is_empty()).map(|(name, _)| name.as_str())
    }

    /// Adds the column that counts a tally's rows. A profile may declare that column itself, to give it a label and a
    /// symbol.
    fn add_count(&mut self) {
        let declared = self.columns.shift_remove(COUNT);
        let count = ColumnSpec {
            label: declared.as_ref().map_or_else(|| "Quantidade".into(), |column| column.label.clone()),
            symbol: declared.map_or_else(|| Some("n".into()), |column| column.symbol),
            legend: None,
            help: String::new(),
            format: Format::new(Unit::Integer),
            optional: false,
            exact: true,
            over: Vec::new(),
            mistaken_for: Vec::new(),
            valid: Range::default(),
            usual: Range::default(),
        };
        self.columns.insert(COUNT.into(), count);
    }

    /// Reads an extending profile's changes to inherited data. A new label means another series, so the base's source,
    /// help and identity are dropped.
    pub(super) fn amend_inherited(&mut self, fields: &Fields<'_>, layer: usize) {
        if fields.has("key") {
            self.key.clear();
        }
        if fields.has("label") {
            (self.fetch, self.identity, self.layer) = (None, Identity::default(), layer);
            self.source.clear();
            self.help.clear();
        }
        self.place = fields.place.clone();
        self.read(fields);
    }

    pub(super) fn read(&mut self, fields: &Fields<'_>) {
        for (slot, key) in [(&mut self.label, "label"), (&mut self.source, "source"), (&mut self.help, "help")] {
            amend(slot, fields.text(key));
        }
        for (slot, key) in [
            (&mut self.symbol, "symbol"),
            (&mut self.default, "default"),
            (&mut self.form, "form"),
            (&mut self.per, "per"),
        ] {
            amend(slot, fields.text(key).map(Some));
        }
        for (slot, key) in [(&mut self.tally, "tally"), (&mut self.confidential, "confidential")] {
            amend(slot, fields.flag(key));
        }
        let scale = fields.word("unit", Scale::NAMES);
        amend(&mut self.scale, scale);
        read_format(
            fields,
            &mut self.format,
            scale.map(|scale| if scale == Scale::Number { Unit::Number } else { Unit::Percent }),
        );
        amend(&mut self.frequency, fields.word("frequency", Period::NAMES).map(Some));
        amend(&mut self.usual, Range::read(fields, "usual", &self.name, &self.format));
        let Identity { known_as, mistaken_for } = &mut self.identity;
        for (slot, key) in [(&mut self.usual_columns, "column"), (known_as, "known_as"), (mistaken_for, "mistaken_for")]
        {
            amend(slot, Some(fields.texts(key)).filter(|names| !names.is_empty()));
        }
        amend(&mut self.fetch, fields.table("fetch").map(|fetch| public_source(&fetch)));
        for (name, column) in fields.named_tables("columns") {
            self.columns.insert(name.into(), column_spec(name, &column));
            self.kind = DataKind::Table;
        }
        amend(
            &mut self.kind,
            fields
                .word("kind", &[("series", DataKind::Series), ("panel", DataKind::Panel), ("table", DataKind::Table)]),
        );
        for key in fields.literals("key").unwrap_or_default() {
            if !self.columns.contains_key(&key.text) {
                fields.report(
                    error(m::no_such_column(&key.text)).at(&key.place).hint(suggest(&key.text, self.columns.keys())),
                );
            }
            self.key.push(key.text);
        }
        if self.kind == DataKind::Table && self.columns.is_empty() {
            fields.report(error(m::key_required("columns", &self.name)));
        }
        if self.tally {
            if self.kind != DataKind::Table || !self.key.is_empty() || self.read_columns().next().is_none() {
                fields.report(error(m::tally_needs_table(&self.name)));
            }
            self.add_count();
        }
        if self.label.is_empty() {
            fields.report(error(m::key_required("label", &self.name)));
        }
        fields.finish();
    }
}

impl super::Profile {
    /// Returns the names that identify a series, including its `fetch` code, and the names of the series that it could
    /// be mistaken for.
    pub fn identity(&self, name: &str) -> Identity {
        let names = |spec: &DataSpec| {
            spec.identity
                .known_as
                .iter()
                .chain(spec.fetch.iter().map(|source| &source.code))
                .cloned()
                .collect::<Vec<_>>()
        };
        let spec = &self.data[name];
        let known_as: IndexSet<String> = names(spec).into_iter().collect();
        // If a series has no identifying name, any series could serve for it, so none counts as a mistake.
        let others = self.data.values().filter(|_| !known_as.is_empty()).flat_map(names);
        let mistaken_for = spec.identity.mistaken_for.iter().cloned().chain(others).collect();
        Identity { known_as: known_as.into_iter().collect(), mistaken_for }
    }
}

fn column_spec(name: &str, fields: &Fields<'_>) -> ColumnSpec {
    let mut format = Format::new(Unit::Number);
    read_format(fields, &mut format, fields.word("unit", Unit::NAMES));
    let column = ColumnSpec {
        label: fields.text("label").unwrap_or_else(|| name.into()),
        symbol: fields.text("symbol"),
        legend: fields.text("legend"),
        help: fields.text("help").unwrap_or_default(),
        optional: fields.flag("optional").unwrap_or(false),
        exact: fields.flag("exact").unwrap_or(false),
        over: fields.texts("over"),
        mistaken_for: fields.texts("mistaken_for"),
        valid: Range::read(fields, "valid", name, &format).unwrap_or_default(),
        usual: Range::read(fields, "usual", name, &format).unwrap_or_default(),
        format,
    };
    fields.finish();
    column
}

fn public_source(fields: &Fields<'_>) -> Option<PublicSource> {
    let services = [
        ("sgs", Service::Sgs),
        ("ipeadata", Service::Ipeadata),
        ("fred", Service::Fred),
        ("tesouro", Service::Tesouro),
    ];
    let (service, code) = (fields.word("service", &services), fields.text("code"));
    let keys = ["column", "date_column", "series_by"]
        .into_iter()
        .filter_map(|key| Some((key.into(), fields.text(key)?)))
        .collect();
    let filters = fields.table("where").map(|table| table.pairs()).unwrap_or_default();
    fields.finish();
    if !fields.has("service") || code.is_none() {
        fields.report(error(m::key_required("service`, `code", "fetch")));
    }
    Some(PublicSource { service: service?, code: code?, keys, filters })
}

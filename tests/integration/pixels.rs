//! Whatever is added to a PDF, a verified one shows the same pixels as the one that was built.

use std::collections::BTreeMap;

use lopdf::{Dictionary, Document, Object, ObjectId, Stream, dictionary};
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::bench::{Bench, PDF, ran};
use crate::editing::*;
use crate::testing::{one_of, seeded};

/// Keys of ISO 32000 that bear on what is drawn, keys that signers write, and one that nobody does.
const KEYS: &str = "AP¦N¦D¦AS¦MK¦BG¦BC¦CA¦BS¦W¦Border¦C¦F¦Rect¦BBox¦Matrix¦Annots¦Contents¦Resources¦XObject¦Font¦ExtGState¦\
    ColorSpace¦DefaultRGB¦DefaultGray¦Group¦S¦CS¦I¦K¦SMask¦OC¦OCProperties¦UserUnit¦Rotate¦CropBox¦MediaBox¦TrimBox¦ArtBox¦Kids¦\
    Parent¦P¦Type¦Subtype¦FT¦V¦DV¦DA¦DR¦NeedAppearances¦Fields¦AcroForm¦Filter¦DecodeParms¦Encoding¦FontMatrix¦CIDToGIDMap¦DW¦\
    Alternate¦OutputIntents¦PageMode¦Version¦Tabs¦PieceInfo¦Extensions¦Lock¦NM¦H¦Q¦Ff¦Producer¦LastModified¦Lastro";
const NAMES: &str =
    "Widget¦Link¦Stamp¦Square¦Form¦Sig¦Tx¦Btn¦Transparency¦DeviceRGB¦DeviceCMYK¦Page¦Pages¦FlateDecode¦N¦1.4";
/// Each entry has a key that identifies a kind of PDF dictionary, and the keys that such a dictionary may have. Nearly
/// any other addition fails at once, so half of the cases add one of these keys, with a value of any kind.
const NEAR_MISSES: [(&str, &str); 6] = [
    ("Pages", "Version¦PageMode¦PageLayout¦Extensions¦DSS"),
    ("Count", "Rotate¦MediaBox¦CropBox¦ITXT"),
    ("MediaBox", "Rotate¦CropBox¦TrimBox¦ArtBox¦Tabs¦PZ¦PieceInfo¦LastModified¦Group"),
    ("FT", "F¦Ff¦Q¦H¦DA¦NM¦Rect¦Border¦Lock¦MK¦BS¦AP"),
    ("Border", "F¦Border¦QuadPoints¦StructParent"),
    ("Creator", "Producer¦Trapped"),
];
const LOUD: &str = "1 0 0 rg -900 -900 2000 2000 re f";
const MARGIN: [f64; 4] = [5.0, 300.0, 60.0, 400.0];

/// An object to add. A stream is placed in the file first, and another of its objects is picked then.
#[derive(Clone, Debug)]
enum Added {
    Plain(Object),
    Drawing(Option<[f64; 4]>),
    Existing(Index),
    List(Vec<Added>),
    Table(Vec<(&'static str, Added)>),
    /// An annotation of this kind, or a field, that paints all that it can.
    Annotation(&'static str, [f64; 4], Option<[f64; 4]>),
}

fn area() -> impl Strategy<Value = [f64; 4]> {
    prop::sample::select(vec![
        [0.0; 4],
        [300.0, 600.0, 300.0, 600.0],
        [300.0, 600.0, 500.0, 680.0],
        [0.0, 0.0, 600.0, 850.0],
    ])
}

fn added() -> impl Strategy<Value = Added> {
    let leaf = prop_oneof![
        prop::sample::select(vec![0, 1, 2, 4, 24, 90, 360, -1, 500]).prop_map(|whole: i64| Added::Plain(whole.into())),
        any::<bool>().prop_map(|flag| Added::Plain(flag.into())),
        one_of(NAMES).prop_map(|name| Added::Plain(name.into())),
        Just(Added::Plain(Object::string_literal("/Helv 40 Tf 1 0 0 rg"))),
        area().prop_map(|area| Added::Plain(numbers(&area))),
        Just(Added::Plain(numbers(&[1.0, 0.0, 9.0]))),
        prop::sample::select(vec![
            dictionary! { "S" => "Transparency", "CS" => "DeviceRGB", "I" => true },
            dictionary! { "BG" => numbers(&[1.0, 0.0, 0.0]), "BC" => numbers(&[0.0]) },
            dictionary! { "W" => 60 },
        ])
        .prop_map(|table| Added::Plain(table.into())),
        prop::option::of(area()).prop_map(Added::Drawing),
        any::<Index>().prop_map(Added::Existing),
        (one_of("Widget¦Widget¦Link¦Stamp"), area(), prop::option::of(area()))
            .prop_map(|(kind, area, bounds)| Added::Annotation(kind, area, bounds)),
    ];
    leaf.prop_recursive(2, 6, 3, |inner| {
        prop_oneof![
            prop::collection::vec(inner.clone(), 1..3).prop_map(Added::List),
            prop::collection::vec((one_of(KEYS), inner), 1..3).prop_map(Added::Table),
        ]
    })
}

impl Added {
    fn put_in(&self, document: &mut Document) -> Object {
        match self {
            Self::Plain(object) => object.clone(),
            Self::Drawing(bounds) => {
                let mut table = dictionary! { "Subtype" => "Form" };
                bounds.iter().for_each(|bounds| table.set("BBox", numbers(bounds)));
                document.add_object(Stream::new(table, LOUD.into())).into()
            }
            Self::Existing(which) => (*which.get(&document.objects.keys().copied().collect::<Vec<_>>())).into(),
            Self::List(items) => items.iter().map(|item| item.put_in(document)).collect::<Vec<_>>().into(),
            Self::Table(entries) => {
                entries.iter().map(|(key, added)| (*key, added.put_in(document))).collect::<Dictionary>().into()
            }
            Self::Annotation(kind, area, bounds) => {
                let mut annotation = widget(*area);
                annotation.set("Subtype", *kind);
                annotation.set("AP", dictionary! { "N" => Self::Drawing(*bounds).put_in(document) });
                document.add_object(annotation).into()
            }
        }
    }
}

/// Every table and list of an object, each with the keys that lead to it.
fn visit(object: &mut Object, path: &str, found: &mut dyn FnMut(&str, &mut Object)) {
    if matches!(object, Object::Array(_) | Object::Dictionary(_) | Object::Stream(_)) {
        found(path, object);
    }
    match object {
        Object::Array(items) => items.iter_mut().for_each(|item| visit(item, path, found)),
        Object::Dictionary(table) | Object::Stream(Stream { dict: table, .. }) => {
            table.iter_mut().for_each(|(key, value)| visit(value, &format!("{path}/{}", key.escape_ascii()), found))
        }
        _ => {}
    }
}

/// Adds an object to one dictionary or array. Each kind of place is equally likely, or the many structure tags would
/// receive nearly every addition.
fn add_somewhere(document: &mut Document, (kind, which): (Index, Index), key: &str, added: &Added) {
    let kind_of = |object: &Object| {
        let table = object.as_dict().or(object.as_stream().map(|stream| &stream.dict)).ok();
        format!("{:?}", table.map(|table| ["Type", "Subtype"].map(|key| table.get(key.as_bytes()).ok())))
    };
    let mut places: BTreeMap<String, Vec<(ObjectId, usize)>> = BTreeMap::new();
    for (id, object) in &mut document.objects {
        let mut position = 0..;
        visit(object, &kind_of(object), &mut |path, _| {
            places.entry(path.into()).or_default().push((*id, position.next().unwrap()))
        });
    }
    let alike = places.values().nth(kind.index(places.len())).unwrap();
    let (id, wanted) = *which.get(alike);
    let (mut added, mut position) = (Some(added.put_in(document)), 0..);
    visit(document.objects.get_mut(&id).unwrap(), "", &mut |_, place| match place {
        _ if position.next() != Some(wanted) => {}
        Object::Array(items) => items.push(added.take().unwrap()),
        Object::Dictionary(table) | Object::Stream(Stream { dict: table, .. }) => table.set(key, added.take().unwrap()),
        _ => {}
    });
}

/// Sets one of the [`NEAR_MISSES`] in a table of its kind, if the file has one.
fn add_near_miss(document: &mut Document, (which_key, which): (Index, Index), added: &Added) {
    let all: Vec<_> = NEAR_MISSES.iter().flat_map(|(kind, keys)| keys.split('¦').map(move |key| (kind, key))).collect();
    let ((kind, key), added) = (*which_key.get(&all), added.put_in(document));
    let mut places: Vec<_> = tables(document).filter(|table| table.has(kind.as_bytes())).collect();
    let at = which.index(places.len().max(1));
    places.get_mut(at).into_iter().for_each(|table| table.set(key, added.clone()));
}

/// The rectangles of the visible fields, on the pages where the report says that there is a stamp or an empty field.
fn named_stamps(pdf: &[u8], report: &str) -> serde_json::Value {
    let document = Document::load_mem(pdf).unwrap();
    let mut found = Vec::new();
    for (number, id) in
        document.get_pages().into_iter().filter(|(number, _)| report.contains(&format!("on page {number},")))
    {
        for widget in document.get_page_annotations(id).unwrap().into_iter().filter(|annotation| annotation.has(b"FT"))
        {
            let corners = widget.get(b"Rect").and_then(Object::as_array).unwrap().iter();
            found.push(serde_json::json!([
                number,
                corners.map(|corner| corner.as_float().unwrap()).collect::<Vec<_>>()
            ]));
        }
    }
    found.into()
}

#[test]
#[ignore = "needs Poppler, pypdfium2 and Pillow"]
fn a_verified_file_shows_the_built_pages_in_poppler_and_pdfium() {
    let bench = Bench::small();
    let pdf = bench.build().read(PDF);
    let sign_twice = |pdf: &[u8]| appended(&appended(pdf, sign), |document| signed_stamp(document, 1, MARGIN, LOUD));
    let (signed, config) = (sign_twice(&pdf), seeded(400));
    let (cases, mut runner, mut verified) = (config.cases, TestRunner::new(config), serde_json::Map::new());
    let strategy = (any::<(Index, Index)>(), one_of(KEYS), added());
    for case in 0..cases {
        let (place, key, added) = strategy.new_tree(&mut runner).unwrap().current();
        let add = |document: &mut Document| match case / 4 % 2 {
            0 => add_somewhere(document, place, key, &added),
            _ => add_near_miss(document, place, &added),
        };
        let altered = match case % 4 {
            0 => saved_again(&pdf, add),
            1 => appended(&pdf, add),
            2 => appended(&signed, add),
            // The signer alters the PDF in the same revision that signs it.
            _ => appended(&pdf, |document| {
                sign(document);
                add(document)
            }),
        };
        let report = lastro::verify_bytes(&altered, &[]).map(|report| report.to_json(lastro::Language::English));
        if let Some(report) =
            report.ok().filter(|report| report.parse::<serde_json::Value>().unwrap()["verdict"] == "verified")
        {
            let stamps = named_stamps(&altered, &report);
            verified.insert(
                format!("{case}.pdf"),
                serde_json::json!({ "added": format!("{added:?} in case {case}"), "stamps": stamps }),
            );
            bench.write(&format!("{case}.pdf"), altered);
        }
    }
    println!("{} of {cases} altered files verify", verified.len());
    assert!(verified.len() * 20 >= cases as usize, "too few altered files verify for the comparison to show anything");

    let compare = |files: serde_json::Value| {
        let mut python = std::process::Command::new("python3");
        python.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/pixels.py")).args([PDF, "files.json"]);
        ran(python.current_dir(bench.write("files.json", files.to_string()).path("")))
    };
    compare(verified.into()).exits(0);
    // The comparison itself can fail: a stamp that it is not told of is a difference in both viewers.
    bench.write("signed.pdf", signed);
    compare(serde_json::json!({ "signed.pdf": { "added": "", "stamps": [] } })).exits(1).says("Poppler").says("PDFium");
}

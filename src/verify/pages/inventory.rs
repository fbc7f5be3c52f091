//! Walking everything that is reachable from a received PDF's trailer, and naming what `allowed` does not list.

use std::collections::{BTreeMap, BTreeSet};
use std::ptr::from_ref;

use lopdf::{Dictionary, Object};

use super::allowed::{PAGE, Part, Shape, TRAILER};
use super::drawing::{RebuiltPage, SLACK};
use crate::verify::pdf::{IMPLIED_SPACES, Likeness, Page, Pdf, STORAGE};

/// A key of a part, by which an entry is named in a message.
type Place<'a> = (&'static str, &'a [u8]);

struct Pending<'a> {
    object: &'a Object,
    shape: &'static Shape,
    /// What the rebuilt PDF has in the same place, where that is known.
    rebuilt_object: Option<&'a Object>,
    place: Place<'a>,
    page: Option<&'a RebuiltPage<'a>>,
}

struct Inventory<'a, 'b> {
    likeness: &'b mut Likeness<'a>,
    models: BTreeMap<*const Dictionary, &'a RebuiltPage<'a>>,
    /// The rebuilt PDF's fonts, images and the like, by their kind and their address.
    resources: BTreeMap<(&'a [u8], *const Object), &'a Object>,
    pending: Vec<Pending<'a>>,
    followed: BTreeSet<(*const Object, *const Shape)>,
    reached: BTreeSet<(*const Dictionary, *const Part)>,
    ways_back: Vec<(&'a Dictionary, &'static [&'static Part], Place<'a>)>,
    unknown: BTreeSet<Place<'a>>,
}

/// The entries that are not allowed, as `Part/Key`. The received file has the pages of `models` and no others.
pub(super) fn unknown_entries<'a>(
    likeness: &mut Likeness<'a>,
    pages: &[Page<'a>],
    models: &'a [RebuiltPage<'a>],
) -> Vec<String> {
    let (received, rebuilt) = (likeness.received, likeness.rebuilt);
    let kinds = models.iter().filter_map(|model| model.page.resources).flat_map(Dictionary::iter);
    let mut inventory = Inventory {
        likeness,
        models: pages.iter().map(|page| from_ref(page.table)).zip(models).collect(),
        resources: BTreeMap::new(),
        pending: Vec::new(),
        followed: BTreeSet::new(),
        reached: BTreeSet::new(),
        ways_back: Vec::new(),
        unknown: BTreeSet::new(),
    };
    for (kind, named) in kinds {
        let named = rebuilt.as_table(named).into_iter().flat_map(Dictionary::iter);
        let objects = named.filter_map(|(_, object)| rebuilt.resolve(object));
        inventory.resources.extend(objects.map(|object| ((&kind[..], from_ref(object)), object)));
    }
    inventory.open(received.trailer(), &TRAILER, Some(rebuilt.trailer()), &[]);
    while let Some(next) = inventory.pending.pop() {
        inventory.follow(next);
    }
    let is_reached = |table, parts: &[&Part]| parts.iter().any(|part| inventory.reached.contains(&(table, *part)));
    let astray = inventory.ways_back.iter().filter(|(table, parts, _)| !is_reached(from_ref(*table), parts));
    let all: BTreeSet<&Place<'_>> = inventory.unknown.iter().chain(astray.map(|(_, _, place)| place)).collect();
    all.into_iter().map(|(part, key)| format!("{part}/{}", key.escape_ascii())).collect()
}

/// Whether a page has only the keys that are listed for one, and those of the rebuilt page.
pub(super) fn has_only_known_keys<'a>(
    likeness: &mut Likeness<'a>,
    page: &'a Dictionary,
    model: &'a Dictionary,
) -> bool {
    let (received, rebuilt) = (likeness.received, likeness.rebuilt);
    page.iter().filter(|(key, _)| PAGE.shape_of(key).is_none()).all(|(key, value)| {
        let (theirs, ours) = (received.resolve(value), model.get(key).ok().and_then(|entry| rebuilt.resolve(entry)));
        theirs.is_none() || likeness.of_entries(theirs, ours)
    })
}

/// Whether an object is of the kind that a shape asks for, whatever it holds.
fn is_of_kind(pdf: &Pdf, object: &Object, shape: &Shape) -> bool {
    let is_part = |table: &Dictionary, part: &Part| {
        part.keys
            .iter()
            .all(|(key, shape)| !matches!(shape, Shape::Is(name) if pdf.name(table, key) != name.as_bytes()))
    };
    match (shape, object) {
        (Shape::Inert | Shape::OwnOr(_), _)
        | (Shape::Flag, Object::Boolean(_))
        | (Shape::Number, Object::Integer(_) | Object::Real(_))
        | (Shape::Name | Shape::Is(_), Object::Name(_))
        | (Shape::Text, Object::String(..))
        | (Shape::List(_) | Shape::WholePage, Object::Array(_))
        | (Shape::Map(_) | Shape::Known(_), Object::Dictionary(_)) => true,
        (Shape::OneOf(names), Object::Name(name)) => names.iter().any(|allowed| allowed.as_bytes() == name),
        (Shape::Table(part), Object::Dictionary(table)) => is_part(table, part),
        (Shape::Stream(part), Object::Stream(stream)) => is_part(&stream.dict, part),
        (Shape::Either(shapes), _) => shapes.iter().any(|shape| is_of_kind(pdf, object, shape)),
        _ => false,
    }
}

impl<'a> Inventory<'a, '_> {
    /// Checks a table's entries as `part`, except the `skipped` keys. `counterpart` is the rebuilt PDF's table in the
    /// same place.
    fn open(
        &mut self,
        table: &'a Dictionary,
        part: &'static Part,
        counterpart: Option<&'a Dictionary>,
        skipped: &[&str],
    ) {
        if !self.reached.insert((table, part)) {
            return;
        }
        let (received, rebuilt) = (self.likeness.received, self.likeness.rebuilt);
        let page = self.models.get(&from_ref(table)).copied();
        let counterpart = page.map(|model| model.page.table).or(counterpart);
        for (key, value) in table.iter().filter(|(key, _)| !skipped.iter().any(|name| name.as_bytes() == *key)) {
            let Some(object) = received.resolve(value) else { continue };
            let rebuilt_object = counterpart.and_then(|model| rebuilt.resolve(model.get(key).ok()?));
            let place = (part.name, &key[..]);
            match part.shape_of(key) {
                Some(shape) => self.pending.push(Pending { object, shape, rebuilt_object, place, page }),
                None if self.likeness.of_entries(Some(object), rebuilt_object) => {}
                None => drop(self.unknown.insert(place)),
            }
        }
    }

    fn follow(&mut self, entry: Pending<'a>) {
        let (pdf, Pending { object, shape, rebuilt_object, place, page }) = (self.likeness.received, entry);
        if !is_of_kind(pdf, object, shape) {
            self.unknown.insert(place);
            return;
        }
        let is_container = matches!(object, Object::Array(_) | Object::Dictionary(_) | Object::Stream(_));
        if !is_container || !self.followed.insert((object, shape)) {
            return;
        }
        let item = |object: &'a Object, shape| {
            Some(Pending { object: pdf.resolve(object)?, shape, rebuilt_object: None, place, page })
        };
        match (shape, object) {
            (Shape::Table(part), Object::Dictionary(table)) => {
                self.open(table, part, rebuilt_object.and_then(|model| model.as_dict().ok()), &[])
            }
            (Shape::Stream(part), Object::Stream(stream)) => self.open(&stream.dict, part, None, &STORAGE),
            (Shape::Known(parts), Object::Dictionary(table)) => self.ways_back.push((table, parts, place)),
            (Shape::List(shape), Object::Array(items)) => {
                self.pending.extend(items.iter().filter_map(|object| item(object, shape)))
            }
            (Shape::Map(shape), Object::Dictionary(table)) => {
                self.unknown.extend(pdf.has_any(table, &IMPLIED_SPACES).then_some(place));
                self.pending.extend(table.iter().filter_map(|(_, object)| item(object, shape)))
            }
            (Shape::Either(shapes), _) => {
                let shape = shapes.iter().find(|shape| is_of_kind(pdf, object, shape));
                self.pending.extend(shape.map(|shape| Pending { object, shape, rebuilt_object, place, page }))
            }
            (Shape::OwnOr(other), _) if !self.is_own_resource(object, place.1) => match other {
                Some(shape) => self.pending.extend(item(object, shape)),
                None => drop(self.unknown.insert(place)),
            },
            (Shape::WholePage, Object::Array(corners)) => {
                let area = pdf.as_numbers(corners).map(|[x0, y0, x1, y1]| kurbo::Rect::new(x0, y0, x1, y1).abs());
                let holds =
                    area.zip(page).is_some_and(|(area, page)| area.inflate(SLACK, SLACK).contains_rect(page.size));
                self.unknown
                    .extend((!holds && !self.likeness.of_entries(Some(object), rebuilt_object)).then_some(place));
            }
            _ => {}
        }
    }

    fn is_own_resource(&mut self, object: &'a Object, kind: &[u8]) -> bool {
        let mut of_kind = self.resources.iter().filter(|((own_kind, _), _)| *own_kind == kind);
        of_kind.any(|(_, ours)| self.likeness.of_entries(Some(object), Some(ours)))
    }
}

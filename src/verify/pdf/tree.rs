//! The pages of a PDF, in order.

use std::collections::BTreeSet;

use kurbo::Rect;
use lopdf::Dictionary;

use super::Pdf;
use crate::messages::{self as m, Text};
use crate::support::limits::PAGES;

/// Levels in a tree of pages or of fields.
pub(super) const DEEPEST: usize = 64;

pub(in crate::verify) struct Page<'a> {
    pub table: &'a Dictionary,
    pub resources: Option<&'a Dictionary>,
    /// What a viewer shows of it, in points. `None` if it is turned, scaled or has no size.
    pub shown: Option<Rect>,
}

#[derive(Default)]
struct Walk<'a> {
    pages: Vec<&'a Dictionary>,
    seen: BTreeSet<*const Dictionary>,
    /// Viewers find pages by the counts, the types or the parents, so those must all agree.
    is_inconsistent: bool,
    claims_too_many: bool,
}

impl Pdf {
    pub fn pages(&self) -> Result<Vec<Page<'_>>, Text> {
        let walk = self.walk();
        if walk.claims_too_many || walk.pages.len() > PAGES {
            return Err(m::too_many_pages(PAGES));
        }
        Ok(walk.pages.into_iter().map(|table| self.page(table)).collect())
    }

    /// The pages, if every viewer must find the same ones.
    pub(super) fn undisputed_pages(&self) -> Option<Vec<&Dictionary>> {
        Some(self.walk()).filter(|walk| !walk.is_inconsistent).map(|walk| walk.pages)
    }

    fn walk(&self) -> Walk<'_> {
        let mut walk = Walk::default();
        if let Some(root) = self.catalogue().and_then(|catalogue| self.table(catalogue, "Pages")) {
            walk.is_inconsistent = self.has_any(root, &["Parent"]);
            self.visit(root, 0, &mut walk);
        }
        walk
    }

    fn visit<'a>(&'a self, node: &'a Dictionary, depth: usize, walk: &mut Walk<'a>) {
        if depth >= DEEPEST || !walk.seen.insert(node) {
            walk.is_inconsistent = true;
            return;
        }
        let is_branch = self.has_any(node, &["Kids"]) || self.name(node, "Type") == b"Pages";
        walk.is_inconsistent |= self.name(node, "Type") != if is_branch { &b"Pages"[..] } else { b"Page" };
        if !is_branch {
            return walk.pages.push(node);
        }
        let (before, claimed) = (walk.pages.len(), self.number(node, "Count"));
        for kid in self.list(node, "Kids").iter().map(|kid| self.as_table(kid)) {
            let parent = kid.and_then(|kid| self.table(kid, "Parent"));
            walk.is_inconsistent |= !parent.is_some_and(|parent| std::ptr::eq(parent, node));
            kid.into_iter().for_each(|kid| self.visit(kid, depth + 1, walk));
        }
        walk.is_inconsistent |= claimed != Some((walk.pages.len() - before) as f64);
        walk.claims_too_many |= claimed > Some(PAGES as f64);
    }

    fn page<'a>(&'a self, table: &'a Dictionary) -> Page<'a> {
        let area = |key: &str| self.nearest_with_key(table, key).map(|holder| self.area(holder, key));
        let number = |key: &str, usual: f64| {
            self.nearest_with_key(table, key).map_or(Some(usual), |holder| self.number(holder, key))
        };
        let is_upright = number("Rotate", 0.0).is_some_and(|degrees| degrees % 360.0 == 0.0);
        let shown = area("MediaBox")
            .flatten()
            .filter(|_| is_upright && number("UserUnit", 1.0) == Some(1.0))
            .and_then(|sheet| Some(sheet.intersect(area("CropBox").unwrap_or(Some(sheet))?)));
        Page {
            table,
            resources: self.nearest_with_key(table, "Resources").and_then(|holder| self.table(holder, "Resources")),
            shown,
        }
    }
}

//! Changing a value's formula without writing one: another series in place of one that it reads, or a further term.

use super::{ValuePage, open};
use crate::case::{CaseText, Choice, Entry};
use crate::diagnostic::error;
use crate::engine::Rule;
use crate::formula::{Expr, Node, STANDARD, is_name};
use crate::messages::{self as m, Text};
use crate::number::{Scale, Unit};
use crate::profile::{DataKind, DataSpec, Profile};
use crate::text::names::{slug, word_for};
use crate::tui::App;
use crate::tui::dialog::{Dialog, Feedback, FieldKind};
use crate::tui::page::{Page, Row, Tone};
use crate::tui::pages::{data, files};

/// Makes from a label a name that formulas can use and that the profile does not have yet.
fn free_name(profile: &Profile, label: &str) -> String {
    let stem = Some(slug(label).replace('-', "_")).filter(|stem| is_name(stem)).unwrap_or_else(|| "novo".into());
    let mut names = std::iter::once(stem.clone()).chain((2_u32..).map(|number| format!("{stem}_{number}")));
    names.find(|name| !profile.knows(name) && name != STANDARD).unwrap_or(stem)
}

impl ValuePage {
    pub(super) fn extending_row(&self) -> Option<Row> {
        let page = self.clone();
        let is_computed =
            self.calculation.rule(&self.name)?.formula().is_some() && self.spec().format.unit.is_numeric();
        let show = move |app: &mut App| {
            let options = page.options_page();
            app.push(move |_| options.clone());
        };
        is_computed.then(|| Row::described(m::extend_value_row(), m::extend_value_about(), show))
    }

    fn options_page(&self) -> Page {
        let (profile, mut rows) = (self.calculation.profile(), Vec::new());
        let names = self.calculation.names_within_step(&self.name);
        for old in names.iter().filter_map(|name| profile.data.get(name)).filter(|old| old.kind == DataKind::Series) {
            rows.push(Row::heading(m::replace_series(&old.label)));
            let is_alike = |new: &&DataSpec| {
                new.kind == old.kind && new.format.unit == old.format.unit && !names.contains(&new.name)
            };
            let mut others: Vec<&DataSpec> = profile.data.values().filter(is_alike).collect();
            // The series with the most similar label comes first, such as the same bond at another maturity.
            others.sort_by_cached_key(|new| {
                strsim::levenshtein(&new.label, &old.label) * 100 / new.label.len().max(old.label.len())
            });
            let listed: Vec<Row> = others.into_iter().map(|new| self.replacing_row(old, new)).collect();
            let (page, old) = (self.clone(), old.name.clone());
            rows.push(Row::new(m::new_series_row(), move |app| page.ask_new_series(app, Some(old.clone()))));
            rows.extend(listed);
        }
        let [term, series, value] = [(); 3].map(|()| self.clone());
        rows.push(Row::new(m::add_a_term(), move |app| term.ask_new_value(app, true)).marked(Tone::Plain, "+"));
        rows.push(Row::heading(m::for_own_formula()));
        rows.push(Row::new(m::declare_series(), move |app| series.ask_new_series(app, None)));
        rows.push(Row::new(m::declare_value(), move |app| value.ask_new_value(app, false)));
        Page { wide: true, ..Page::new(&self.spec().label, "", rows) }
    }

    fn replacing_row(&self, old: &DataSpec, new: &DataSpec) -> Row {
        let (page, old, name) = (self.clone(), old.name.clone(), new.name.clone());
        let replace = move |app: &mut App| {
            app.back();
            app.edit(|case| page.replace_series(case, &old, &name));
            app.point_at_next_gap();
        };
        Row::new(&new.label, replace).with_notes(data::expected_content(new))
    }

    /// Rewrites each formula of this step that reads one series, so that it reads another.
    fn replace_series(&self, case: &mut CaseText, old: &str, new: &str) {
        let other = Expr { node: Node::Name(new.into()), args: Vec::new(), range: 0..0 };
        for name in self.calculation.names_within_step(&self.name) {
            let Some(spec) = self.calculation.profile().values.get(&name) else { continue };
            // Typed rows stay in the case, and are no part of the formula.
            let choice = self.calculation.choices.get(&name).map(|choice| Choice::trial(choice.entry.clone()));
            let rule = Rule::of(spec, choice.as_ref()).ok();
            let Some(tree) = rule.as_ref().and_then(|rule| rule.formula()).map(|formula| &formula.tree) else {
                continue;
            };
            if tree.contains(&|part| part.name() == Some(old)) {
                let text = tree.under_indices(spec.frame.indices()).with_name_replaced(old, &other).to_string();
                Self { name: name.clone(), ..self.clone() }.release_reason(case);
                self.owner.set_choice(case, &name, "formula", Some(text.into()));
            }
        }
    }

    /// Asks for the label of a new series or value, and calls `then` with a name made from it and with the label.
    fn ask_label(&self, app: &mut App, help: Text, then: impl Fn(&mut App, String, String) + 'static) {
        let (named, checked) = (self.calculation.clone(), self.calculation.clone());
        let accept = move |app: &mut App, label: &str| {
            then(app, free_name(named.profile(), label), label.into());
            true
        };
        let check = move |_: &App, label: &str| match label {
            "" => Feedback::refusing(&error(m::name_the_folder())),
            _ => Feedback::saying(Tone::Dim, m::name_in_formulas(free_name(checked.profile(), label))),
        };
        Dialog::new(FieldKind::Line, m::new_label_title(), help, "", accept).checked(check).open(app);
    }

    fn ask_new_series(&self, app: &mut App, replaced: Option<String>) {
        let page = self.clone();
        self.ask_label(app, m::new_series_help(), move |app, name, label| {
            let row = |(scale, words): (Scale, Text)| {
                let (page, name, label, replaced) = (page.clone(), name.clone(), label.clone(), replaced.clone());
                let usual = replaced.as_ref().map(|old| page.calculation.profile().data[old].scale);
                let declare = move |app: &mut App| {
                    app.back();
                    let is_saved = app.edit(|case| {
                        page.owner.set_data(case, &name, "label", Some(label.as_str().into()));
                        page.owner.set_data(case, &name, "unit", Some(word_for(Scale::NAMES, scale).into()));
                        replaced.iter().for_each(|old| page.replace_series(case, old, &name));
                    });
                    if is_saved {
                        files::browse(app, page.owner, &name, &[], data::open);
                    }
                };
                Row::new(words, declare).attracts_cursor(usual == Some(scale))
            };
            let units = [
                (Scale::Percent, m::unit_percent()),
                (Scale::BasisPoints, m::unit_bp()),
                (Scale::Fraction, m::unit_fraction()),
                (Scale::Number, m::plain_numbers()),
            ];
            let units = Page::new(&label, m::which_unit_in_file(), units.into_iter().map(row).collect());
            app.back();
            app.push(move |_| units.clone());
        });
    }

    /// Declares a new value in the unit of this page's value. If `is_term`, it is also added to this value's formula.
    fn ask_new_value(&self, app: &mut App, is_term: bool) {
        let page = self.clone();
        self.ask_label(app, m::new_value_help(), move |app, name, label| {
            let rule = match page.entry() {
                Entry::Formula(formula) => formula.place.text().trim().to_owned(),
                Entry::Method(method) => page.spec().methods[&method].formula.place.text().trim().to_owned(),
                _ => STANDARD.into(),
            };
            app.back();
            let is_saved = app.edit(|case| {
                page.owner.set_choice(case, &name, "label", Some(label.as_str().into()));
                page.owner.set_choice(case, &name, "unit", Some(word_for(Unit::NAMES, page.spec().format.unit).into()));
                if is_term {
                    page.release_reason(case);
                    page.owner.set_choice(case, &page.name, "formula", Some(format!("{rule} + {name}").into()));
                }
            });
            if let Some(calculation) =
                page.owner.calculation(app).filter(|calculation| is_saved && calculation.profile().knows(&name))
            {
                open(app, page.owner, &name);
                Self { calculation, name, ..page.clone() }.value_dialog().open(app);
            }
        });
    }
}

//! What a contribution and a report add to `case.toml`: proposals, scenarios and answers.

use indexmap::IndexMap;

use super::{Choices, DataChoice, choice, data};
use crate::diagnostic::{Problems, Span, error, missing};
use crate::messages as m;
use crate::profile::{Additions, Profile};
use crate::text::fields::{Fields, Literal};
use crate::text::names::{suggest, word_for};

/// The folder of a contribution or a report that holds the note under consultation.
pub(crate) const NOTE_FOLDER: &str = "nota";
/// This is the key of a list of proposals. Problems with proposals are also filed under it.
pub(crate) const PROPOSALS: &str = "proposals";
pub(crate) const CONTRIBUTIONS: &str = "contributions";
/// The section that opens each scenario's chapter, in a contribution that asks for chapters.
pub(crate) const CHAPTER: &str = "chapter";
/// The key that gives several proposals one answer.
pub(crate) const GROUP: &str = "group";
pub(crate) const ADOPTED: &str = "adopted";

/// These values and data replace those of the note.
#[derive(Clone, Debug)]
pub(crate) struct Changes {
    pub choices: Choices,
    pub data: IndexMap<String, DataChoice>,
    /// These changes declare values and data that the note lacks.
    pub additions: Additions,
    /// The changes are written in this file, in the table at `table`.
    pub source: Span,
    pub table: Vec<String>,
}

impl Changes {
    /// Reads the changes, and adds the values and data that they declare to the profile, so that later changes can name
    /// them.
    pub fn read(fields: &Fields<'_>, profile: &mut Profile, table: &[String]) -> Self {
        let additions = Additions::read(fields, profile);
        profile.add(&additions);
        Self {
            additions,
            choices: choice::read_all(fields, profile),
            data: data::read_all(fields, profile),
            source: fields.source().clone(),
            table: table.to_vec(),
        }
    }

    /// Applies the changes to a note's choices and data. `original` is the data as the note has it.
    pub fn set_over(
        &self,
        choices: &mut Choices,
        data: &mut IndexMap<String, DataChoice>,
        original: &IndexMap<String, DataChoice>,
    ) {
        for (name, choice) in &self.choices {
            match choices.get_mut(name).filter(|_| choice.only_annotates()) {
                Some(old) => {
                    old.rows = choice.rows_over(old);
                    old.why = choice.why.clone().or(old.why.take());
                    old.source = choice.source.clone().or(old.source.take());
                }
                None => drop(choices.insert(name.clone(), choice.clone())),
            }
        }
        data.extend(self.data.iter().map(|(name, choice)| (name.clone(), choice.over(original.get(name)))));
    }

    pub fn names(&self) -> impl Iterator<Item = &String> {
        self.choices.keys().chain(self.data.keys())
    }

    pub fn is_empty(&self) -> bool {
        self.names().next().is_none()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Decision {
    Accepted,
    Partly,
    Rejected,
}

impl Decision {
    pub const NAMES: &[(&str, Self)] =
        &[("accepted", Self::Accepted), ("partly", Self::Partly), ("rejected", Self::Rejected)];

    pub fn name(self) -> &'static str {
        word_for(Self::NAMES, self)
    }
}

/// The agency's reply to one proposal.
#[derive(Clone, Debug)]
pub(crate) struct Answer {
    pub decision: Option<Decision>,
    pub reason: String,
    /// The agency adopts these changes in place of a proposal that it partly accepts.
    pub adopted: Changes,
    /// The proposal's wording takes the place of the words that it quotes, in the final note.
    pub applies: bool,
    /// A proposal with no answer shares the answer of the first answered proposal in the same group.
    pub group: String,
    /// If the decision and the reason are shared from another proposal, this is that proposal's number.
    pub shared_from: Option<String>,
    pub place: Span,
    pub table: Vec<String>,
}

impl Answer {
    pub fn read(fields: &Fields<'_>, profile: &mut Profile, table: &[String]) -> Self {
        let inner = [table, &[ADOPTED.into()]].concat();
        let adopted = match fields.table(ADOPTED) {
            Some(adopted_fields) => {
                let adopted = Changes::read(&adopted_fields, profile, &inner);
                adopted_fields.finish();
                adopted
            }
            None => Changes {
                choices: Choices::new(),
                data: IndexMap::new(),
                additions: Additions::default(),
                source: fields.source().clone(),
                table: inner,
            },
        };
        Self {
            decision: fields.text("decision").and_then(|_| fields.word("decision", Decision::NAMES)),
            reason: fields.text("reason").unwrap_or_default(),
            adopted,
            applies: fields.flag("apply").unwrap_or(false),
            group: fields.text(GROUP).unwrap_or_default(),
            shared_from: None,
            place: fields.place.clone(),
            table: table.to_vec(),
        }
    }

    pub fn is_blank(&self) -> bool {
        self.decision.is_none() && self.reason.is_empty()
    }
}

/// The kind of file in which a contribution came, if it was not made with Lastro.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Medium {
    Form,
    Paper,
}

impl Medium {
    /// The key that holds the file's hash, in a report's entry for the contribution.
    pub fn key(self) -> &'static str {
        if self == Self::Form { "form" } else { "paper" }
    }
}

/// How a proposal's argument is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Writing {
    /// The text came in a form or an ordinary document, so none of its characters is markup.
    Plain,
    Markdown,
    /// Markdown that can name values, from format 3.
    Live,
}

#[derive(Clone, Debug)]
pub(crate) struct Proposal {
    /// Documents cite the proposal by this number: `3` in a contribution, and `2.3` for the second participant's in a
    /// report.
    pub number: String,
    /// This is the author's index among the consultation's participants.
    pub author: usize,
    pub provision: String,
    pub quote: String,
    pub argument: String,
    pub wording: String,
    /// One sentence says what the proposal asks for.
    pub request: String,
    pub writing: Writing,
    /// A proposal that names no scenario belongs to all of them.
    pub scenarios: Vec<Literal>,
    pub changes: Changes,
    pub answer: Option<Answer>,
    pub place: Span,
}

impl Proposal {
    pub fn read(fields: &Fields<'_>, profile: &mut Profile, table: &[String], number: usize) -> Self {
        let [provision, quote, argument, wording, request] =
            ["provision", "quote", "argument", "wording", "request"].map(|key| fields.text(key).unwrap_or_default());
        Self {
            number: number.to_string(),
            author: 0,
            provision,
            quote,
            argument,
            wording,
            request,
            writing: Writing::Markdown,
            scenarios: fields.literals("scenario").unwrap_or_default(),
            changes: Changes::read(fields, profile, table),
            answer: None,
            place: fields.place.clone(),
        }
    }

    /// Reads each `[[proposals]]` of a contribution.
    pub fn read_all(root: &Fields<'_>, profile: &mut Profile) -> Vec<Self> {
        // A proposal may name what a later one adds.
        root.tables(PROPOSALS).iter().for_each(|fields| profile.add(&Additions::read(fields, profile)));
        let read = |(index, fields): (usize, Fields<'_>)| {
            let proposal = Self::read(&fields, profile, &[PROPOSALS.into(), index.to_string()], index + 1);
            fields.finish();
            if root.format() >= 3 { Self { writing: Writing::Live, ..proposal } } else { proposal }
        };
        root.tables(PROPOSALS).into_iter().enumerate().map(read).collect()
    }

    pub fn belongs_to(&self, scenario: &str) -> bool {
        self.scenarios.is_empty() || self.scenarios.iter().any(|named| named.text == scenario)
    }

    /// Returns the changes that the proposal asks for, and those that the agency adopts in their place.
    pub fn all_changes(&self) -> impl Iterator<Item = &Changes> {
        std::iter::once(&self.changes).chain(self.answer.iter().map(|answer| &answer.adopted))
    }

    pub fn decision(&self) -> Option<Decision> {
        self.answer.as_ref()?.decision
    }

    /// Returns the changes that the final note takes from this proposal.
    pub fn granted(&self) -> Option<&Changes> {
        match self.decision()? {
            Decision::Accepted => Some(&self.changes),
            Decision::Partly => self.answer.as_ref().map(|answer| &answer.adopted),
            Decision::Rejected => None,
        }
    }

    /// Whether the proposal's wording replaces the words that it quotes, in the final note.
    pub fn is_applied(&self) -> bool {
        self.answer.as_ref().is_some_and(|answer| answer.applies) && self.granted().is_some()
    }

    /// Returns the number of the proposal whose answer this one shares.
    pub fn shared_from(&self) -> Option<&String> {
        self.answer.as_ref()?.shared_from.as_ref()
    }

    /// Whether the proposal still lacks a wording. It needs none if it changes a value, from which a wording is made,
    /// or if it is in a report, which takes a comment as it came.
    pub fn needs_wording(&self) -> bool {
        self.wording.is_empty() && self.changes.is_empty() && self.answer.is_none()
    }

    pub fn needs_argument(&self) -> bool {
        self.argument.is_empty() && (self.writing != Writing::Plain || self.wording.is_empty())
    }

    /// Reports each missing text without which the proposal cannot be printed.
    pub fn lacking(&self) -> Problems {
        let texts = [
            ("provision", self.provision.is_empty()),
            ("argument", self.needs_argument()),
            ("wording", self.needs_wording()),
        ];
        let mut problems = Problems::default();
        for (key, _) in texts.into_iter().filter(|(_, lacks)| *lacks) {
            problems.add(missing(m::proposal_lacks(&self.number, key)).at(&self.place).hint(m::add_to_entry(key)));
        }
        problems.about(PROPOSALS)
    }

    /// Reports what keeps the proposal's answer from being final. `name` identifies the proposal in the messages.
    pub fn answer_problems(&self, name: &str) -> Problems {
        let place = self.answer.as_ref().map_or(&self.place, |answer| &answer.place);
        let problem = match (self.decision(), &self.answer) {
            _ if self.shared_from().is_some() => Problems::default(),
            (None, None) => missing(m::unanswered(name)).hint(m::restore_answer()),
            (None, _) => missing(m::unanswered(name)).hint(m::answer_hint()),
            (_, Some(answer)) if answer.reason.is_empty() => {
                missing(m::answer_lacks_reason(name)).hint(m::add_to_entry("reason"))
            }
            (Some(Decision::Partly), Some(answer)) if answer.adopted.is_empty() && !self.changes.is_empty() => {
                missing(m::partly_lacks_value(name)).hint(m::partly_hint())
            }
            (Some(decision), Some(answer)) if decision != Decision::Partly && !answer.adopted.is_empty() => {
                error(m::adopted_needs_partly(name))
            }
            _ if self.is_applied() && (self.quote.is_empty() || self.wording.is_empty()) => {
                error(m::nothing_to_apply(name)).hint(m::wording_hint())
            }
            _ => Problems::default(),
        };
        problem.at(place).about(PROPOSALS)
    }
}

/// One of a contribution's alternative sets of proposals.
#[derive(Clone, Debug, Default)]
pub(crate) struct Scenario {
    /// The name is empty in a contribution that has no alternative scenarios.
    pub name: String,
    pub title: String,
    /// Markdown.
    pub summary: String,
}

/// Returns the scenarios declared under `[scenarios]`, or else those that the proposals name. There is always at least
/// one.
pub(crate) fn scenarios(root: &Fields<'_>, proposals: &[Proposal]) -> Vec<Scenario> {
    let read = |(name, fields): (&str, Fields<'_>)| {
        let [title, summary] = ["title", "summary"].map(|key| fields.text(key).unwrap_or_default());
        fields.finish();
        Scenario { name: name.into(), title, summary }
    };
    let mut all: Vec<Scenario> = root.named_tables("scenarios").into_iter().map(read).collect();
    let declared = !all.is_empty();
    for named in proposals.iter().flat_map(|proposal| &proposal.scenarios) {
        if all.iter().any(|scenario| scenario.name == named.text) {
            continue;
        }
        if declared {
            let hint = suggest(&named.text, all.iter().map(|scenario| &scenario.name));
            root.report(error(m::unknown_scenario(&named.text)).at(&named.place).hint(hint).about(PROPOSALS));
        } else {
            all.push(Scenario { name: named.text.clone(), ..Scenario::default() });
        }
    }
    if all.is_empty() { vec![Scenario::default()] } else { all }
}

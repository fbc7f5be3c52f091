//! What the prose of a contribution or a report can read. `docs/consultation.md` lists it.

mod arguments;
mod audit;
mod changes;
mod openings;
mod proposal;

use std::collections::BTreeMap;
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use rayon::prelude::*;
use rust_decimal::Decimal;
use serde_json::{Value, json};

use self::arguments::Sides;
use crate::analysis::{Effect, ScenarioEffects, outlook};
use crate::case::Kind;
use crate::case::consultation::{CHAPTER, Decision, Medium, Proposal, Scenario, Writing};
use crate::diagnostic::{Outcome, Problems, Span};
use crate::engine::{Calculation, Consultation, InForce, Participant};
use crate::number::calendar;
use crate::profile::Repeat;
use crate::snapshot::CASE_FILE;

/// A bridge chart has at most this many bars for effects. The smaller effects beyond them share one bar.
const MOST_BARS: usize = 14;
/// If more participants than this used the form, they are a crowd: a report lists them in running text, with no row for
/// each.
const MOST_FORM_ROWS: usize = 60;
const TEXT_TOPIC: &str = "Redação e demais temas";

/// One round of a repeated section. Its prose reads `facts` as `item`, and every value from `calculation`.
#[derive(Clone)]
pub(super) struct Item {
    pub id: String,
    pub title: String,
    pub calculation: Arc<Calculation>,
    pub facts: Value,
}

#[derive(Default)]
pub(super) struct Facts {
    /// The prose reads these facts as `consultation`.
    pub shared: Value,
    pub items: Vec<(Repeat, Item)>,
}

type Members<'a> = Vec<(&'a Proposal, &'a Item)>;

struct FactBuilder<'a> {
    document: &'a Arc<Calculation>,
    consultation: &'a Consultation,
    note: Arc<Calculation>,
    followers: BTreeMap<&'a str, Vec<&'a Proposal>>,
    outlooks: Vec<(&'a Scenario, ScenarioEffects<'a>)>,
    /// For each participant, whether they are one of a crowd.
    crowd: Vec<bool>,
}

fn crowd(consultation: &Consultation) -> Vec<bool> {
    let by_form = || consultation.participants.iter().map(|sender| matches!(sender.medium, Some((Medium::Form, _))));
    let is_crowd = by_form().filter(|is_by_form| *is_by_form).count() > MOST_FORM_ROWS;
    by_form().map(|is_by_form| is_by_form && is_crowd).collect()
}

fn tally<'a>(proposals: impl Iterator<Item = &'a Proposal> + Clone) -> Value {
    let count = |decision| proposals.clone().filter(|proposal| proposal.decision() == Some(decision)).count();
    json!({
        "all": proposals.clone().count(),
        "accepted": count(Decision::Accepted),
        "partly": count(Decision::Partly),
        "rejected": count(Decision::Rejected),
    })
}

impl Facts {
    pub fn of(document: &Arc<Calculation>) -> Outcome<Self> {
        let Some(consultation) = document.study.consultation.as_deref() else { return Ok(Self::default()) };
        let outlooks = consultation.scenarios.iter().map(|one| (one, outlook(document, consultation, one))).collect();
        let builder = FactBuilder {
            document,
            consultation,
            note: Arc::new(document.note_with_changes([])),
            followers: consultation.followers(),
            outlooks,
            crowd: crowd(consultation),
        };
        let proposals: Vec<_> = consultation.proposals.par_iter().map(|proposal| builder.proposal(proposal)).collect();
        let proposals = Problems::gather(proposals)?;
        let scenarios = Problems::gather(builder.outlooks.iter().map(|(one, outlook)| builder.scenario(one, outlook)))?;
        let topics = builder.topics(&proposals);
        let facts = |items: &[Item]| items.iter().map(|item| item.facts.clone()).collect::<Vec<_>>();
        let header = &consultation.note.case.header;
        let participant = |(index, participant): (usize, &Participant)| {
            json!({
                "number": index + 1,
                "name": participant.name,
                "contact": participant.contact,
                "fingerprint": participant.fingerprint,
                "protocol": participant.protocol,
                "is_in_crowd": builder.crowd[index],
                "is_redacted": participant.is_redacted,
                "medium": participant.medium.as_ref().map_or("", |(medium, _)| medium.key()),
                "hash": participant.medium.as_ref().map(|(_, hash)| hash),
                "requests": builder.requests(index),
                "openings": openings::quoted(participant, &document.study),
                "tally": tally(consultation.proposals.iter().filter(move |proposal| proposal.author == index)),
            })
        };
        let shared = json!({
            "note": {
                "number": header.number,
                "agency": header.agency,
                "date": header.date.map(calendar::in_full),
                "subject": header.subject.as_ref().unwrap_or(&document.profile().title),
                "fingerprint": consultation.fingerprint,
                "result": builder.note.result(),
                "published": consultation.note.published(&document.profile().results[0], document.rounding.ties).filter(|_| consultation.fingerprint.is_none()),
            },
            "participants": consultation.participants.iter().enumerate().map(participant).collect::<Vec<_>>(),
            "tally": tally(consultation.proposals.iter()),
            "crowd": tally(consultation.proposals.iter().filter(|proposal| builder.crowd[proposal.author])),
            "own": changes::before_and_after(&builder.note, document, &consultation.agency_changes),
            "audit": audit::findings(&builder.note, consultation)?,
            "has_chapters": document.profile().sections.contains_key(CHAPTER) && document.study.case.header.has_chapters,
            "proposals": facts(&proposals),
            "scenarios": facts(&scenarios),
            "topics": topics.iter().map(|topic| json!({ "id": topic.id, "title": topic.title, "tally": topic.facts["tally"] })).collect::<Vec<_>>(),
        });
        let kinds = [(Repeat::Proposal, proposals), (Repeat::Scenario, scenarios), (Repeat::Topic, topics)];
        let items = kinds.into_iter().flat_map(|(repeat, items)| items.into_iter().map(move |item| (repeat, item)));
        Ok(Self { shared, items: items.collect() })
    }
}

impl FactBuilder<'_> {
    fn scenario(&self, scenario: &Scenario, outlook: &ScenarioEffects<'_>) -> Outcome<Item> {
        let (after, profile, case) = (&outlook.calculation, self.document.profile(), &self.document.study.case);
        let sides = Sides { proposed: after, note: &self.note, is_quoted: false };
        let summary =
            sides.printed(&scenario.summary, if case.format >= 3 { Writing::Live } else { Writing::Markdown });
        let numbers = |group: &[InForce<'_>]| {
            group.iter().map(|(one, _)| one.map_or("de ofício", |one| &one.number)).collect::<Vec<_>>().join(" e ")
        };
        let subject = |group: &[InForce<'_>]| {
            let names: IndexSet<_> = group.iter().flat_map(|(_, changes)| changes.names()).collect();
            names.into_iter().map(|name| profile.label(name)).collect::<Vec<_>>().join("; ")
        };
        let effects = outlook.effects.iter().map(|Effect { group, shown, .. }| {
            json!({ "numbers": numbers(group), "subject": subject(group), "effect": shown })
        });

        let mut sizes: Vec<Decimal> = outlook.effects.iter().map(|effect| -effect.size.abs()).collect();
        sizes.sort_unstable();
        let drawn = |effect: &Decimal| sizes.get(MOST_BARS).is_none_or(|cut| -effect.abs() < *cut);
        let mut bars = IndexMap::from([("= Nota Técnica".to_owned(), self.note.headline().unwrap_or_default())]);
        for Effect { group, size: effect, .. } in outlook.effects.iter().filter(|effect| drawn(&effect.size)) {
            let mut names = group.iter().flat_map(|(_, changes)| changes.names());
            let (first, more) = (names.next().map_or("", String::as_str), names.next().map_or("", |_| " e outros"));
            let short = profile.short(first);
            bars.insert(format!("{short}{more} ({})", numbers(group)), *effect);
        }
        let rest = outlook.effects.iter().map(|effect| &effect.size).filter(|effect| !drawn(effect));
        bars.insert("Demais propostas".into(), rest.fold(Decimal::ZERO, |sum, effect| sum.saturating_add(*effect)));
        let end = if self.consultation.kind == Kind::Report { "= Nota final" } else { "= Proposta" };
        let bridge: IndexMap<String, String> =
            (bars.into_iter().map(|(label, size)| (label, size.round_dp(18).to_string())))
                .chain([(end.into(), profile.results[0].clone())])
                .collect();

        let title = match (scenario.name.as_str(), scenario.title.as_str()) {
            ("", _) => String::new(),
            (name, "") => format!("Cenário {name}"),
            (name, title) => format!("Cenário {name} – {title}"),
        };
        let id = format!("scenario-{}", scenario.name);
        let facts = json!({
            "id": id,
            "name": scenario.name,
            "title": title,
            "summary": summary.map_err(|problems| problems.at(&Span::file(CASE_FILE)))?,
            "result": after.result(),
            "effect": after.show_effect_over(&self.note),
            "money": after.show_money_over(&self.note),
            "effects": effects.collect::<Vec<_>>(),
            "sequential": outlook.sequential,
            "bridge": after.headline().map(|_| bridge),
            "differences": changes::side_by_side(&self.note, after),
            "lines": changes::headline_inputs(after),
            "other_data": changes::other_data(self.document, after),
        });
        Ok(Item { id, title, calculation: after.clone(), facts })
    }

    /// Computes the results that a participant asked for, one for each scenario of their proposals.
    fn requests(&self, participant: usize) -> Vec<Value> {
        let all = self.consultation.proposals.iter();
        let asking: Vec<&Proposal> =
            all.filter(|proposal| proposal.author == participant && !proposal.changes.is_empty()).collect();
        let mut names: IndexSet<&str> =
            asking.iter().flat_map(|proposal| &proposal.scenarios).map(|name| name.text.as_str()).collect();
        names.extend((names.is_empty() && !asking.is_empty()).then_some(""));
        let request = |name: &str| {
            let asked = self.note.note_with_changes(
                asking.iter().filter(|proposal| proposal.belongs_to(name)).map(|proposal| &proposal.changes),
            );
            asked.has_result().then(|| json!({ "scenario": name, "result": asked.result() }))
        };
        names.into_iter().filter(|_| self.consultation.kind == Kind::Report).filter_map(request).collect()
    }

    /// Groups the proposals by parameter, in the order of the methodology.
    fn topics(&self, proposals: &[Item]) -> Vec<Item> {
        let profile = self.document.profile();
        let mut groups: IndexMap<(usize, &str), Members<'_>> = IndexMap::new();
        for (proposal, item) in self.consultation.proposals.iter().zip(proposals) {
            let step = item.facts["step"].as_u64().and_then(|step| usize::try_from(step).ok());
            let topic = match (step, proposal.changes.names().next()) {
                (Some(step), _) => (step, profile.label(&profile.steps[step])),
                (None, Some(name)) => (profile.steps.len(), profile.label(name)),
                (None, None) => (usize::MAX, TEXT_TOPIC),
            };
            groups.entry(topic).or_default().push((proposal, item));
        }
        groups.sort_keys();
        let topic = |(index, ((_, title), members)): (usize, ((usize, &str), Members<'_>))| Item {
            id: format!("topic-{}", index + 1),
            title: title.into(),
            calculation: self.document.clone(),
            facts: json!({
                "tally": tally(members.iter().map(|(proposal, _)| *proposal)),
                "proposals": members.iter().map(|(_, item)| &item.facts).collect::<Vec<_>>(),
            }),
        };
        groups.into_iter().enumerate().map(topic).collect()
    }
}

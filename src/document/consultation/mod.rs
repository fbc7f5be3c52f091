//! What the prose of a contribution or a report can read. `docs/consultation.md` lists it.

mod changes;
mod openings;

use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use rayon::prelude::*;
use rust_decimal::Decimal;
use serde_json::{Value, json};

use super::pieces::Pieces;
use super::{Block, Inline, markdown};
use crate::analysis::{Effect, ScenarioEffects, outlook};
use crate::case::Kind;
use crate::case::consultation::{Decision, Proposal, Scenario};
use crate::diagnostic::{Outcome, Problems, error};
use crate::engine::{Calculation, Consultation, InForce, Participant};
use crate::number::{DASH, calendar};
use crate::profile::Repeat;

/// Bars of a bridge chart. Smaller effects beyond these share one.
const MOST_BARS: usize = 14;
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
    /// Read as `consultation`.
    pub shared: Value,
    pub items: Vec<(Repeat, Item)>,
}

type Members<'a> = Vec<(&'a Proposal, &'a Item)>;

struct FactBuilder<'a> {
    own: &'a Arc<Calculation>,
    consultation: &'a Consultation,
    note: Calculation,
    outlooks: Vec<(&'a Scenario, ScenarioEffects<'a>)>,
}

/// The provision's own number goes last, so that it is not read as the section's.
fn heading(proposal: &Proposal) -> String {
    let is_number = |item: &str| item.chars().all(|letter| letter.is_ascii_digit() || letter == '.');
    match proposal.provision.split_once(' ').filter(|(item, _)| is_number(item)) {
        Some((item, title)) => {
            let title = title.trim_start_matches(['-', '–', ' ']);
            format!("Proposta {} – {title} (item\u{A0}{})", proposal.number, item.trim_end_matches('.'))
        }
        None => format!("Proposta {} – {}", proposal.number, proposal.provision),
    }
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
    pub fn of(own: &Arc<Calculation>) -> Outcome<Self> {
        let Some(consultation) = own.study.consultation.as_deref() else { return Ok(Self::default()) };
        let outlooks = consultation.scenarios.iter().map(|one| (one, outlook(own, consultation, one))).collect();
        let builder = FactBuilder { own, consultation, note: own.note_with_changes([]), outlooks };
        let proposals: Vec<_> = consultation.proposals.par_iter().map(|proposal| builder.proposal(proposal)).collect();
        let proposals = Problems::gather(proposals)?;
        let scenarios: Vec<Item> =
            builder.outlooks.iter().map(|(one, outlook)| builder.scenario(one, outlook)).collect();
        let topics = builder.topics(&proposals);
        let facts = |items: &[Item]| items.iter().map(|item| item.facts.clone()).collect::<Vec<_>>();
        let header = &consultation.note.case.header;
        let participant = |(index, participant): (usize, &Participant)| {
            json!({
                "number": index + 1,
                "name": participant.name,
                "contact": participant.contact,
                "fingerprint": participant.fingerprint,
                "requests": builder.requests(index),
                "openings": openings::quoted(participant, &own.study),
                "tally": tally(consultation.proposals.iter().filter(move |proposal| proposal.author == index)),
            })
        };
        let shared = json!({
            "note": {
                "number": header.number,
                "agency": header.agency,
                "date": header.date.map(calendar::in_full),
                "subject": header.subject.as_ref().unwrap_or(&own.profile().title),
                "fingerprint": consultation.fingerprint,
                "result": builder.note.result(),
                "published": consultation.note.published(&own.profile().results[0], own.rounding.ties).filter(|_| consultation.fingerprint.is_none()),
            },
            "participants": consultation.participants.iter().enumerate().map(participant).collect::<Vec<_>>(),
            "tally": tally(consultation.proposals.iter()),
            "own": changes::before_and_after(&builder.note, own, &consultation.own),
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
    fn proposal(&self, proposal: &Proposal) -> Outcome<Item> {
        let alone = Arc::new(self.note.note_with_changes([&proposal.changes]));
        let its_scenarios = || self.outlooks.iter().filter(|(scenario, _)| proposal.belongs_to(&scenario.name));
        // A proposal that has no result alone is shown with the others of its first scenario.
        let shown = match its_scenarios().next() {
            Some((_, outlook)) if !alone.has_result() && self.consultation.kind != Kind::Report => {
                outlook.calculation.clone()
            }
            _ => alone.clone(),
        };
        let share = |(scenario, outlook): &(&Scenario, ScenarioEffects<'_>)| {
            let is_own = |(one, _): &InForce<'_>| one.is_some_and(|one| one.number == proposal.number);
            let Effect { group, shown, .. } = outlook.effects.iter().find(|own| own.group.iter().any(is_own))?;
            let others = group.iter().filter(|member| !is_own(member)).filter_map(|(one, _)| Some(&(*one)?.number));
            Some(json!({
                "scenario": scenario.name,
                "effect": shown,
                "with": others.collect::<Vec<_>>(),
            }))
        };
        let answer = proposal.answer.as_ref();
        let read = |text: &str, place| {
            markdown::blocks(text, &Pieces::default(), 1, &self.own.study).map_err(|message| error(message).at(place))
        };
        let lead = |blocks: Vec<Block>| {
            let first =
                blocks.iter().find_map(|block| if let Block::Paragraph { body } = block { Some(body) } else { None });
            first.map(|body| Inline::plain(body)).unwrap_or_default()
        };
        // Read here so that a fault in it is placed at the answer, and not at the prose that prints it.
        answer.map(|answer| read(&answer.reason, &answer.place)).transpose()?;
        let id = format!("proposal-{}", proposal.number);
        let facts = json!({
            "id": id,
            "step": self.step_of(proposal, &shown),
            "number": proposal.number,
            "participant": self.consultation.participants[proposal.author].name,
            "provision": proposal.provision,
            "quote": proposal.quote,
            "argument": proposal.argument,
            "lead": lead(read(&proposal.argument, &proposal.place)?),
            "wording": proposal.wording,
            "is_worded": self.own.study.carries_wording(proposal),
            "scenarios": proposal.scenarios.iter().map(|name| &name.text).collect::<Vec<_>>(),
            "is_text": proposal.changes.is_empty(),
            "changes": changes::before_and_after(&self.note, &shown, &proposal.changes),
            "samples": if answer.is_some() { Vec::new() } else { changes::samples(&self.note, &shown, &proposal.changes) },
            "result": alone.has_result().then(|| alone.result()),
            "effect": if proposal.changes.is_empty() { DASH.into() } else { alone.show_effect_over(&self.note) },
            "money": alone.show_money_over(&self.note),
            "shares": self.outlooks.iter().filter_map(share).collect::<Vec<_>>(),
            "decision": proposal.decision().map_or("", Decision::name),
            "reason": answer.map_or("", |answer| &answer.reason),
            "adopted": answer.map(|answer| changes::before_and_after(&self.note, self.own, &answer.adopted)),
        });
        // A report prints only the facts, and hundreds of calculations would fill the memory.
        let calculation = if self.consultation.kind == Kind::Report { self.own.clone() } else { shown };
        Ok(Item { id, title: heading(proposal), calculation, facts })
    }

    fn scenario(&self, scenario: &Scenario, outlook: &ScenarioEffects<'_>) -> Item {
        let (after, profile) = (&outlook.calculation, self.own.profile());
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

        let mut sizes: Vec<Decimal> = outlook.effects.iter().map(|own| -own.size.abs()).collect();
        sizes.sort_unstable();
        let drawn = |effect: &Decimal| sizes.get(MOST_BARS).is_none_or(|cut| -effect.abs() < *cut);
        let mut bars = IndexMap::from([("= Nota Técnica".to_owned(), self.note.headline().unwrap_or_default())]);
        for Effect { group, size: effect, .. } in outlook.effects.iter().filter(|own| drawn(&own.size)) {
            let mut names = group.iter().flat_map(|(_, changes)| changes.names());
            let (first, more) = (names.next().map_or("", String::as_str), names.next().map_or("", |_| " e outros"));
            let short = profile.short(first);
            bars.insert(format!("{short}{more} ({})", numbers(group)), *effect);
        }
        let rest = outlook.effects.iter().map(|own| &own.size).filter(|effect| !drawn(effect));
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
            "summary": scenario.summary,
            "result": after.result(),
            "effect": after.show_effect_over(&self.note),
            "money": after.show_money_over(&self.note),
            "effects": effects.collect::<Vec<_>>(),
            "sequential": outlook.sequential,
            "bridge": after.headline().map(|_| bridge),
            "differences": changes::side_by_side(&self.note, after),
            "lines": changes::headline_inputs(after),
            "other_data": changes::other_data(self.own, after),
        });
        Item { id, title, calculation: after.clone(), facts }
    }

    /// The result of each scenario of a participant's proposals, which is what it asked for.
    fn requests(&self, participant: usize) -> Vec<Value> {
        let all = self.consultation.proposals.iter();
        let own: Vec<&Proposal> = all.filter(|own| own.author == participant && !own.changes.is_empty()).collect();
        let mut names: IndexSet<&str> =
            own.iter().flat_map(|own| &own.scenarios).map(|name| name.text.as_str()).collect();
        names.extend((names.is_empty() && !own.is_empty()).then_some(""));
        let request = |name: &str| {
            let asked =
                self.note.note_with_changes(own.iter().filter(|own| own.belongs_to(name)).map(|own| &own.changes));
            asked.has_result().then(|| json!({ "scenario": name, "result": asked.result() }))
        };
        names.into_iter().filter(|_| self.consultation.kind == Kind::Report).filter_map(request).collect()
    }

    /// The step that a proposal is about: the nearest one over what it changes first.
    fn step_of(&self, proposal: &Proposal, under: &Calculation) -> Option<usize> {
        let (profile, name) = (self.own.profile(), proposal.changes.names().next()?);
        let reach = |(index, step): (usize, &String)| {
            let sides = [&self.note, under].map(|side| side.rests_on(step));
            sides.iter().find(|names| names.contains(name)).map(|names| (step != name, names.len(), index))
        };
        profile.steps.iter().enumerate().filter_map(reach).min().map(|(.., index)| index)
    }

    /// The proposals by parameter, in the methodology's order.
    fn topics(&self, proposals: &[Item]) -> Vec<Item> {
        let profile = self.own.profile();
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
            calculation: self.own.clone(),
            facts: json!({
                "tally": tally(members.iter().map(|(proposal, _)| *proposal)),
                "proposals": members.iter().map(|(_, item)| &item.facts).collect::<Vec<_>>(),
            }),
        };
        groups.into_iter().enumerate().map(topic).collect()
    }
}

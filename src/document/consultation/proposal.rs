//! What prose reads of one proposal.

use std::sync::Arc;

use indexmap::IndexMap;
use serde_json::json;

use super::arguments::Sides;
use super::{FactBuilder, Item, changes};
use crate::analysis::{Effect, ScenarioEffects};
use crate::case::Kind;
use crate::case::consultation::{Decision, Proposal, Scenario, Writing};
use crate::diagnostic::{Outcome, Problems, error};
use crate::document::pieces::Pieces;
use crate::document::{Block, Inline, markdown};
use crate::engine::{Calculation, InForce};
use crate::number::DASH;

/// Returns a proposal's heading. The provision's number goes last, so that it is not read as the section's number.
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

impl FactBuilder<'_> {
    pub(super) fn proposal(&self, proposal: &Proposal) -> Outcome<Item> {
        let changed =
            (!proposal.changes.is_empty()).then(|| Arc::new(self.note.note_with_changes([&proposal.changes])));
        let alone = changed.unwrap_or_else(|| self.note.clone());
        let sides = Sides { proposed: &alone, note: &self.note, is_quoted: self.consultation.kind == Kind::Report };
        let printed = |text: &str, source: &Proposal| {
            sides.printed(text, source.writing).map_err(|problems| problems.at(&source.place))
        };
        let argument = printed(&proposal.argument, proposal)?;
        let request = if proposal.writing == Writing::Live {
            printed(&proposal.request, proposal)?
        } else {
            proposal.request.clone()
        };
        // The proposals that share this one's answer are grouped by what they say. This proposal's words come first.
        let mut voices: IndexMap<_, Vec<&Proposal>> = IndexMap::new();
        for member in
            [proposal].into_iter().chain(self.followers.get(proposal.number.as_str()).into_iter().flatten().copied())
        {
            voices.entry((&member.provision, member.words())).or_default().push(member);
        }
        let voice = |all: &Vec<&Proposal>| {
            let numbers: Vec<&String> = all.iter().map(|member| &member.number).collect();
            let (first, argument) = (all[0], printed(&all[0].argument, all[0])?);
            Ok(
                json!({ "numbers": numbers, "provision": first.provision, "quote": first.quote, "argument": argument, "wording": first.wording }),
            )
        };
        let voices = Problems::gather(
            voices.values().filter(|_| self.followers.contains_key(proposal.number.as_str())).map(voice),
        )?;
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
            let Effect { group, shown, .. } = outlook.effects.iter().find(|effect| effect.group.iter().any(is_own))?;
            let others = group.iter().filter(|member| !is_own(member)).filter_map(|(one, _)| Some(&(*one)?.number));
            Some(json!({
                "scenario": scenario.name,
                "effect": shown,
                "with": others.collect::<Vec<_>>(),
            }))
        };
        let answer = proposal.answer.as_ref();
        let read = |text: &str, place| {
            markdown::blocks(text, &Pieces::default(), 1, &self.document.study)
                .map_err(|message| error(message).at(place))
        };
        let lead = |blocks: Vec<Block>| {
            let first =
                blocks.iter().find_map(|block| if let Block::Paragraph { body } = block { Some(body) } else { None });
            first.map(|body| Inline::plain(body)).unwrap_or_default()
        };
        // The reason is parsed here so that a fault in it is reported at the answer, and not at the prose that prints
        // it.
        let reason = answer.map(|answer| read(&answer.reason, &answer.place)).transpose()?;
        // A reason of one paragraph with no markup can be printed on the same line as its decision.
        let plain_reason = reason.map(lead).filter(|text| answer.is_some_and(|answer| answer.reason == *text));
        let id = format!("proposal-{}", proposal.number);
        let facts = json!({
            "id": id,
            "step": self.step_of(proposal, &shown),
            "number": proposal.number,
            "participant": self.consultation.participants[proposal.author].name,
            "protocol": self.consultation.participants[proposal.author].protocol,
            "is_in_crowd": self.crowd[proposal.author],
            "provision": proposal.provision,
            "quote": proposal.quote,
            "argument": argument,
            "lead": lead(read(&argument, &proposal.place)?),
            "request": request,
            "voices": voices,
            "shared_from": proposal.shared_from(),
            "wording": proposal.wording,
            "is_worded": self.document.study.carries_wording(proposal),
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
            "plain_reason": plain_reason.unwrap_or_default(),
            "adopted": answer.map(|answer| changes::before_and_after(&self.note, self.document, &answer.adopted)),
        });
        // A report prints only the facts, and hundreds of calculations would fill the memory.
        let calculation = if self.consultation.kind == Kind::Report { self.document.clone() } else { shown };
        Ok(Item { id, title: heading(proposal), calculation, facts })
    }

    /// Finds the wizard step that a proposal is about: the nearest step that rests on the first thing that the proposal
    /// changes.
    fn step_of(&self, proposal: &Proposal, under: &Calculation) -> Option<usize> {
        let (profile, name) = (self.document.profile(), proposal.changes.names().next()?);
        let reach = |(index, step): (usize, &String)| {
            let sides = [&*self.note, under].map(|side| side.rests_on(step));
            sides.iter().find(|names| names.contains(name)).map(|names| (step != name, names.len(), index))
        };
        profile.steps.iter().enumerate().filter_map(reach).min().map(|(.., index)| index)
    }
}

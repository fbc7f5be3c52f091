"""Measures a consultation whose contributions come as a form's answers. The answers are invented and seeded."""

import csv
import random
import sys
from pathlib import Path

from bench import Bench, header, megabytes, row
from measure import Run, anew, run, summary

SENTENCE: str = (
    "a taxa proposta pesa na conta de gás do consumidor residencial e da indústria porque o prêmio de risco "
    "considera período longo demais sem refletir investimento tarifa concessão revisão amostra mercado"
)
WORDS: list[str] = SENTENCE.split()
CAMPAIGNS: int = 5


def comment(chance: random.Random) -> str:
    return " ".join(chance.choices(WORDS, k=chance.randint(30, 90))).capitalize() + "."


def write_form(path: Path, count: int, campaign_share: float) -> None:
    """Each answer has its own participant. Some repeat the text of a campaign, and the others are all different."""
    chance = random.Random(count)
    campaigns = [comment(chance) for _ in range(CAMPAIGNS)]
    with path.open("w", encoding="utf-8", newline="") as file:
        sheet = csv.writer(file)
        sheet.writerow(["Participante", "E-mail", "Dispositivo", "Contribuição", "Protocolo"])
        for number in range(1, count + 1):
            text = chance.choice(campaigns) if chance.random() < campaign_share else comment(chance)
            sheet.writerow([f"Participante {number}", f"p{number}@example.com", "Conclusão", text, f"{number}/2024"])


def write_decisions(path: Path, count: int) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        sheet = csv.writer(file)
        sheet.writerow(["Proposta", "Decisão", "Resposta"])
        sheet.writerows([f"{number}.1", "Rejeitada", "O pedido não traz dados."] for number in range(1, count + 1))


def proceed(bench: Bench, note: Path, count: int, campaign_share: float) -> tuple[list[Run], Path]:
    """The runs of `respond`, `import` and `build`, and the report's PDF."""
    folder = bench.folder / f"answers-{campaign_share}"
    form, decisions, report = folder / "form.csv", folder / "decisions.csv", folder / "report"
    folder.mkdir(exist_ok=True)
    write_form(form, count, campaign_share)
    write_decisions(decisions, count)
    taken = anew(bench.lastro, "respond", report, note, "--form", form, "--consultation", "01/2024", fresh=[report])
    decided = run(bench.lastro, "import", decisions, report)
    if (report / "case.toml").read_text(encoding="utf-8").count("[[contributions]]\n") < count:
        sys.exit(f"the report does not list all {count} participants")
    return [taken, decided, run(bench.lastro, "build", report)], report / "outputs/relatorio.pdf"


def report(bench: Bench) -> None:
    count, case = 100 if bench.quick else 2000, bench.case(bench.companies)
    note = case / "outputs/nota-tecnica.pdf"
    if not note.exists():
        run(bench.lastro, "build", case, "--no-commit")
    header(f"{count:,} answers", "`respond` (s)", "`import` (s)", "`build` (s)", "All (s)", "Peak (MB)", "PDF (MB)")
    for label, campaign_share in [("Four in five repeat a campaign", 0.8), ("All different", 0.0)]:
        rounds = [proceed(bench, note, count, campaign_share) for _ in range(bench.repeats)]
        steps = [summary(runs) for runs in zip(*(runs for runs, _ in rounds))]
        seconds = [step.seconds for step in steps]
        peak, size = max(step.megabytes for step in steps), megabytes([rounds[0][1]])
        row(label, *(f"{one:.2f}" for one in [*seconds, sum(seconds)]), f"{peak:.0f}", f"{size:.1f}")

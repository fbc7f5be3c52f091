"""Invents the proposals of a public consultation on an arsesp-2024 note, and the agency's answers to them."""

import json
import random
import re
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Topic:
    provision: str
    subject: str
    # The value that a proposal sets, if any, the bounds of what it asks for, and how that is written.
    name: str = ""
    bounds: tuple[float, float] = (0, 0)
    form: str = "{:.2f}%"

    def setting(self, chance: random.Random) -> str:
        written = self.form.format(chance.uniform(*self.bounds)).replace(".", ",")
        return f'values.{self.name} = "{written}"\n'


@dataclass(frozen=True)
class Proposal:
    topic: Topic
    entry: str


# No value here makes another unused, so any of them can be accepted together. The two windows make Lastro compute
# the series again.
TOPICS: list[Topic] = [
    Topic("3.1.1.1 Estrutura de capital", "a participação da dívida", "debt_share", (30, 50)),
    Topic("3.1.1.2.1 Taxa livre de risco", "a taxa livre de risco", "risk_free", (4.5, 5.5)),
    Topic("3.1.1.2.2 Beta", "a janela do beta", "beta_years", (4, 8), "{:.0f}"),
    Topic("3.1.1.2.3 Retorno do mercado", "a janela das séries longas", "window_years", (15, 24), "{:.0f}"),
    Topic("3.1.1.2.4 Risco país", "o prêmio de risco país", "country_risk", (2.5, 5)),
    Topic("3.1.1.3 Risco de crédito", "o prêmio de risco de crédito", "credit_spread", (2, 3.5)),
    Topic("3.1.2.2.1 Spreads históricos", "o spread do capital próprio", "equity_spread", (4, 7)),
    Topic("3.1.2.2.2 Juros do Brasil", "a média das NTN-B", "brazil_rate", (5, 6.5)),
    Topic("1 Objetivo", "a descrição do alcance da norma"),
    Topic("3.2 Valor pontual", "a fundamentação do ponto médio"),
    Topic("3.3 Data de corte", "a divulgação das bases de dados"),
]
ARGUMENTS: list[str] = [
    "A minuta define {} sem demonstrar que a escolha representa as condições esperadas para o próximo ciclo tarifário.",
    "Outras agências estaduais reviram {} em seus processos mais recentes, depois de ampla consulta aos interessados.",
    "Convém examinar {} à luz dos investimentos previstos no plano de negócios, concentrados nos primeiros anos do ciclo.",
    "O período considerado reúne episódios de crise que dificilmente se repetirão, e que pesam sobre {} de modo desproporcional.",
    "A modicidade tarifária e o equilíbrio do contrato exigem que {} decorra de um critério *estável e verificável*.",
    "Os estudos juntados ao processo mostram que {} afeta de modo relevante a margem máxima e a capacidade de financiamento.",
    "Sem a memória de cálculo completa, os usuários não conseguem avaliar {} nem comparar as alternativas examinadas.",
    "A literatura de finanças recomenda tratar {} de forma coerente com os demais parâmetros, quanto ao prazo e à moeda.",
]
REASONS: list[str] = [
    "A agência examinou {} com os dados trazidos pelo participante e com os que instruem o processo.",
    "Ao definir {}, a norma deu preferência a fontes públicas e a critérios que qualquer interessado possa reproduzir.",
    "Os precedentes citados tratam {} em contratos com outra alocação de riscos, o que foi levado em conta.",
    "A decisão sobre {} pondera a estabilidade das regras e o efeito sobre as tarifas do próximo ciclo.",
]


def text(key: str, value: str) -> str:
    return f"{key} = {json.dumps(value, ensure_ascii=False)}\n"


def paragraph(chance: random.Random, sentences: list[str], topic: Topic) -> str:
    return " ".join(sentence.format(topic.subject) for sentence in chance.sample(sentences, chance.randint(2, 4)))


def propose(chance: random.Random, topic: Topic) -> Proposal:
    paragraphs = [paragraph(chance, ARGUMENTS, topic) for _ in range(chance.choice([1, 1, 2, 2, 3, 6]))]
    entry = "\n[[proposals]]\n" + text("provision", topic.provision)
    entry += text("argument", "\n\n".join(paragraphs))
    entry += text("wording", f"Revê-se {topic.subject}, nos termos desta contribuição.")
    return Proposal(topic, entry + (topic.setting(chance) if topic.name else ""))


def invent(count: int, participants: int) -> list[list[Proposal]]:
    """Each participant's proposals, on different topics."""
    chance = random.Random(2019)
    shares = [len(range(index, count, participants)) for index in range(participants)]
    return [[propose(chance, topic) for topic in chance.sample(TOPICS, share)] for share in shares]


def answer(report: Path, contributions: list[list[Proposal]]) -> None:
    """Answers the proposals that `respond` listed. One in four prevails, unless its value is already settled."""
    chance = random.Random(2020)
    waiting = enumerate(proposal.topic for proposals in contributions for proposal in proposals)
    settled: set[str] = set()

    def decide(number: re.Match[str]) -> str:
        index, topic = next(waiting)
        decision = "rejected"
        if index % 4 == 0 and topic.name not in settled:
            decision = "partly" if topic.name and len(settled) % 2 else "accepted"
            if topic.name:
                settled.add(topic.name)
        adopted = f"adopted.{topic.setting(chance)}" if decision == "partly" else ""
        return number[0] + text("decision", decision) + text("reason", paragraph(chance, REASONS, topic)) + adopted

    case = report / "case.toml"
    listed = re.sub(r"(?m)^(decision|reason) = .*\n", "", case.read_text(encoding="utf-8"))
    case.write_text(re.sub(r"(?m)^number = \d+.*\n", decide, listed), encoding="utf-8")

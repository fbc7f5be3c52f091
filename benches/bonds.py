"""The layout of Tesouro Direto's table of rates."""

HEADER: str = "Tipo Titulo;Data Vencimento;Data Base;Taxa Compra Manha;Taxa Venda Manha;PU Compra Manha;PU Venda Manha;PU Base Manha"
COUPON_BOND: str = "Tesouro IPCA+ com Juros Semestrais"
KINDS: list[str] = [COUPON_BOND, "Tesouro Prefixado", "Tesouro IPCA+", "Tesouro Selic"]

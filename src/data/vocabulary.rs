//! Every word by which the reader recognises something. Unless a list says otherwise, its words are folded: they have
//! no capitals, accents or spaces.
//!
//! Released documents are rebuilt with these lists. A new word therefore needs a new list, behind a switch.

/// Words with a space between each two.
#[derive(Clone, Copy)]
pub(super) struct Words(&'static str);

impl Words {
    pub fn all(self) -> impl Iterator<Item = &'static str> {
        self.0.split(' ')
    }

    pub fn contains(self, word: &str) -> bool {
        self.all().any(|known| known == word)
    }

    pub fn any_starts(self, text: &str) -> bool {
        self.all().any(|known| text.starts_with(known))
    }

    pub fn any_occurs_in(self, text: &str) -> bool {
        self.all().any(|known| text.contains(known))
    }
}

// Dates.
pub(super) const ENGLISH_MONTHS: Words =
    Words("january february march april may june july august september october november december");
pub(super) const SPANISH_MONTHS: Words =
    Words("enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre");
pub(super) const WEEKDAYS: Words =
    Words("segunda terca quarta quinta sexta sabado domingo monday tuesday wednesday thursday friday saturday sunday");
/// How the header of a column of dates starts.
pub(super) const DATE_HEADERS: Words = Words("dat dia day mes month periodo observationdate");
/// Headers of dates on which something other than the observation happens.
pub(super) const OTHER_EVENTS: Words =
    Words("venc matur expir valid liquida settle emiss issue divulga release publica atualiza update realtime");
/// Headers of columns that only repeat a part of the date.
pub(super) const DATE_PARTS: Words = Words("ano year mes month dia day trimestre quarter semana week");
/// What stands for the whole year in a column of months.
pub(super) const WHOLE_YEAR: Words = Words("ano noano anual 12meses year annual ytd");
/// What comes before the year in a heading.
pub(super) const BEFORE_YEAR: Words = Words("ano ano: anode year exercicio");
/// What comes before the number of a table or of a series, which is then no year.
pub(super) const BEFORE_CODE: Words = Words("tabela table serie series codigo code");
/// After one of these phrases, a title's years are those of an index's base, of a source, or of the day when the file was
/// made. They are in small letters, keep their accents and spaces, and have `|` between them.
pub(super) const TITLE_ASIDES: &str = "base|preços de|precos de|lei |fonte|source|emitid|emiss|gerad|atualiz|consulta|\
    extraí|extrai|impress|generated|updated|printed";

// Gaps and numbers.
/// What publishers write where there is no value.
pub(super) const GAP_SIGNS: Words = Words(". .. ... … - -- – — na n/a #n/a #n/d n/d nd nan null none");
/// Gap markers that are words or abbreviations, written here without their points.
pub(super) const WORDED_GAPS: Words = Words("nd na sd s/d n/i n/disp naodisponivel indisponivel semdados");
/// The words with which a legend says that a number marks a gap.
pub(super) const ABSENCE: Words =
    Words("missing ausen faltan indisponiv naodisponiv notavailable semdado seminforma nodata");
/// What follows a number to give its scale, and so is no footnote's mark.
pub(super) const SCALES: Words = Words("k m mi mm mn bi bn bp pb");

// Rows that sum up others.
/// Words that name a statistic. A company's name may have one too.
pub(super) const STATISTICS: Words = Words(
    "total totais subtotal soma somatorio media medias mediana moda desvio desvpad variancia maximo maxima minimo \
    minima max min quartil percentil amplitude acumulado acum consolidado consenso contagem mean average avg median \
    sum stdev std deviation variance maximum minimum quartile percentile count consensus maior menor high highest \
    low lowest desv dp limite",
);
/// Words that only say which statistic, or of what.
pub(super) const STATISTIC_MODIFIERS: Words = Words(
    "geral padrao simples aritmetica ponderada ponderado geometrica anual mensal amostral setorial setor amostra \
    mercado conjunto grupo empresas pares periodo ano mes meses todos todas sub de do da dos das no na em o valor \
    grand overall standard dev simple weighted annual industry sector sample market group all of the primeiro terceiro \
    sem com por pelo pela exceto excl ex excluindo without excluding aparada truncada harmonica harmonic trimmed \
    peer peers adotado adotada benchmark pad superior inferior",
);
/// Words that name the whole without a statistic.
pub(super) const WHOLES: Words = Words(
    "setor amostra mercado conjunto geral todos todas industry sector sample market overall all peer peers adotado \
    adotada benchmark",
);
pub(super) const AVERAGES: Words = Words("media mediana desvio mean average avg median subtotal");
/// A gas cylinder is a `P13` or a `P45`, so only the usual percentiles count.
pub(super) const PERCENTILES: Words = Words("p10 p25 p50 p75 p95");
/// Labels that no record has.
pub(super) const NEVER_RECORDS: Words = Words("total totalgeral soma media mean average");

// Other rows that are no data.
pub(super) const NOTES: Words = Words("fonte source nota note notas obs");
pub(super) const PAGES: Words = Words("pagina page");
/// What a heading or a cell says of rows that are no part of the table.
pub(super) const EXCLUSIONS: Words =
    Words("excluid exclud exclusoes descartad desconsiderad foradaamostra naoincluid notincluded outlier");

// Columns that no field reads. Most lists say how the header of such a column starts.
/// Whole headers of a column that repeats the series' code in each row.
pub(super) const CODE_HEADERS: Words = Words("sercodigo seriesid series ticker");
/// Words in the header of the date at which a record was quoted.
pub(super) const QUOTE_HEADERS: Words = Words("apura quoted posicao referencia cotacao");
pub(super) const INDEX_HEADERS: Words = Words("indexador indexacao indexer");
pub(super) const UNIT_HEADERS: Words = Words("unidade unit escala scale");
pub(super) const CURRENCY_HEADERS: Words = Words("moeda currency");
pub(super) const FLAG_HEADERS: Words = Words("inclu exclu considerad considerar");
/// These headers mark a flag only if the column holds nothing but yes and no.
pub(super) const VAGUE_FLAG_HEADERS: Words = Words("amostra naamostra sample insample usa use utiliz seleci");
/// What may follow the first word of a flag's header. `Inclui transmissão?` says something else of a row.
pub(super) const FLAG_SCOPES: Words =
    Words("na no da do em in from the amostra calculo media analise estudo sample average s n");
pub(super) const YES: Words = Words("sim s yes y x 1 true verdadeiro");
pub(super) const NO: Words = Words("nao n no 0 false falso");
/// Words that tell a unit of money from a business unit.
pub(super) const MONEY: Words = Words("$ mil bilh billion thousand brl usd eur reais dolar");
/// What shows that a cell such as `DI + 1,85%` or `108% do CDI` is a coupon over an index.
pub(super) const COUPONS: Words = Words("ipca+ igpm+ inpc+ di+ selic+ ptax+ %dodi %docdi %di %cdi");

// Whole files.
/// What the title of a page that came instead of the data says.
pub(super) const ERROR_TITLES: Words = Words(
    "error notfound naoencontrad forbidden denied negado unavailable indisponivel rejected badgateway emmanutencao \
    timeout",
);
/// The extensions of the files that come beside the data in an archive.
pub(super) const COMPANIONS: Words = Words("pdf doc docx rtf odt png jpg jpeg gif md");

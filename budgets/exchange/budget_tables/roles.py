"""What a column is for, as far as its heading tells."""

import re
import unicodedata
from functools import lru_cache

from budgets.exchange.budget_tables.units import LONGEST_HEADING, split_unit
from budgets.exchange.budget_tables.words import fold, stated_runs

IGNORED = "ignored"
WIDTHS = ("half_width", "peak_to_peak", "expanded", "deviation", "figure")
"""What a divisor turns into a standard uncertainty. A `figure` is whatever its divisor implies."""
BASIC = ("indicator", "lower", "upper", "readings", *WIDTHS, "impact")
DERIVED = ("standard", "relative", "contribution", "averaged", "variance")
"""`averaged` is the contribution to the mean of N runs."""
FIGURES = (*BASIC, *DERIVED)
NUMERIC = (
    *FIGURES,
    "estimate",
    "divisor",
    "k",
    "probability",
    "count",
    "sensitivity",
    "dof",
    "share",
)
_TEXTUAL = ("name", "symbol", "group", "unit", "distribution", "nature", "type", "compensable")
SQUARED_DIVISOR = "squared_divisor"
"""What a person chooses for a `divisor` that is `squared`."""
ROLES = (IGNORED, *_TEXTUAL, "clause", "note", "included", "correlation", *NUMERIC, SQUARED_DIVISOR)
REPEATABLE = (IGNORED, "note", "unit", "indicator", "correlation")

VAGUE = {
    "value": ("figure", "peak_to_peak", "standard"),
    "uncertainty": ("figure", "standard", "peak_to_peak", "contribution"),
    "range": ("peak_to_peak", "half_width"),
    "tolerance": ("half_width", "peak_to_peak"),
}
"""Headings that the table's own arithmetic has to settle, and what they may mean."""

_UNC = r"(?:unc\w*|incert\w*|inc|u)"
_STD = r"(?:standard|std|stand|st)"
PEAK_TO_PEAK = (
    r"\b(?:peak|pk|crete|pic)\W*(?:(?:to|[aà])\W*)?(?:peak|pk|crete|pic)\b|\bp\W?(?:t\W?)?p\b"
    r"|\bc\W?a\W?c\b"
)
_WORDS = {
    role: re.compile(pattern)
    for role, pattern in {
        "note": r"^(?:notes?|remarks?|remarques?|comments?|commentaires?|observations|justif\w+"
        r"|basis|rationale|explanation|details?|method\w*|stated as$|exprimee en$|bemerkung\w*)\b",
        "correlation": r"^(?:coef\w* de )?(?:[ck]orrel|[ck]ovarian)",
        "included": r"^(?:included?|incluse?|retenue?|prise? en compte|applicable|used?)"
        r"(?: in (?:the )?budget)?(?: y n| yes no| o n| oui non)?$",
        "clause": r"\b(?:clause|paragraphe?|para|section|article)\b|^ref(?:erences?)?$",
        "compensable": r"\bcompensa|\bcorrectable|\bcorrigeable",
        "dof": r"\bfreedom|\bliberte|\bfreiheit|\b(?:dof|ddl|d o f|d d l|d f|df|dl|[νv] ?eff)\b"
        r"|^(?:deg\w* lib\w*|d l|n 1)$",
        IGNORED: r"\bcumul|\bcombine|\bcomposee|\b(?:sub|sous) ?total|\brank|\brang\b"
        r"|^(?:no|nr|num|numero|line|ligne|row|date)$",
        "share": r"\bshare|\bpart\b(?! n)|\bindex\b|\bindice\b|\bpoids\b|\bproportion|\bimportance"
        r"|\b(?:rel\w*|percent\w*) contrib|\bcontrib\w* rel|^percent\w*$|^pourcent\w*$"
        r"|\b(?:of|du|de la|to|a la) (?:the )?(?:total|variance)",
        "variance": r"\bvarian[cz]|\bsquared?\b|\bcarre\b",
        "contribution": r"\bcontr(?:ib\w*)?\b(?! (?:name|source))|beitrag\b",
        "sensitivity": r"\bempfindlichkeit|\bsensi|\bsens\b|^coeff?(?:icient)?(?: c ?i?)?$"
        r"|\binfluence coef|\bcoef\w* d influence|\bderivee partielle|\bpartial deriv|^c ?i? value",
        "divisor": r"\bdivi[sd]|\bdiv\b|\bdenominat|\bdistribution factor|\bfacteur de loi"
        r"|^(?:factor|facteur|teiler)$",
        "k": r"^(?:cov\w* factor|k factor|facteur k|(?:fact|coef)\w* d elargissement|coverage$)"
        r"|^erweiterungsfaktor",
        "distribution": r"^verteilung|(?<!width of )(?<!width of the )\bdistr"
        r"|\bdist\b|\bloi\b|\blaw\b|\bpdf\b|\bshape\b|\bforme\b"
        r"|\bdensit. de p",
        "probability": r"^(?:confidence|level of conf|niveau de conf|coverage prob|probabilit\w+$)",
        "symbol": r"\bsymbol|^symb?$|^notation$|^(?:id|code)$",
        "group": r"\bgroup|\bsituation|\bcategor|\bfamil|\bclass(?:e|ification)?$|^stage$|^etape$"
        r"|^[56] ?m$",
        "nature": r"\bnature\b|\bsys\w* (?:or |ou )?(?:rand|alea)"
        r"|\b(?:rand|alea)\w* (?:or |ou )?sys",
        "unit": r"^(?:units?|unites?|dimension|einheit)\b",
        "impact": r"\bimpact|\b(?:effect|influence) on\b|\b(?:effet|influence|incidence) sur\b",
        "half_width": r"\b(?:half|semi|demi|1 2) ?(?:width|range|interval\w*|largeur|etendue|span"
        r"|amplitude)|\bhalb(?:weite|breite)",
        "peak_to_peak": PEAK_TO_PEAK
        + r"|\b(?:full|total) (?:width|range)|\b(?:etendue|largeur) tot",
        "expanded": rf"\bexpanded|\belargie|\berweiterte|\bexp {_UNC}\b|\bextended {_UNC}\b",
        "relative": rf"\brel(?:ative?)?\b.*\b{_UNC}\b|\b{_UNC}\b.*\brel(?:ative?)?\b|^(?:rsd|cv)$",
        "standard": rf"\b{_STD} (?:\w+ )?{_UNC}\b|\b{_UNC} (?:types?|{_STD})\b"
        r"|\bstandard ?(?:mess)?unsich",
        "deviation": rf"\b{_STD} dev|\bstdev\b|\becarts? types?\b|^s ?d$|\bstandardabw",
        "count": r"^(?:number|no|nombre|nb)\b.*\b(?:read|obs|meas|mesur|rep|runs|essais|lect|val)"
        r"|^sample size$",
        "readings": r"^(?:readings|lectures|releves)$",
        "lower": r"\blower\b|\binf(?:erieure?)?\b|^min(?:imum)?\b",
        "upper": r"\bupper\b|\bsup(?:erieure?)?\b|^max(?:imum)?$",
        "name": r"^(?!.*\b(?:value|valeur|estim\w+)\b)(?:.*\b(?:sources?|components?|composantes?"
        r"|quantity|quantities|grandeurs?|contributors?|causes?|origine?|description|designation"
        r"|param[ei]t\w+|influences?|name|nom|libelle|intitule|\w*grosse|quelle)\b"
        r"|(?:item|effect|effet|input|term"
        r"|entree|variable|element|poste|factors|facteurs)s?$)",
        "tolerance": r"±|\btoleran|\btol\b|\blimit|\bbornes?\b|\bbounds?\b|\b(?:mpe|emt)\b"
        r"|\baccuracy|\bspec\w*$|\b(?:max\w*) .*(?:error|dev)|\b(?:erreur|ecart) max",
        "range": r"\brange\b|\betendue|\bplage\b|\bspan\b|\bwidth\b|\blargeur|\bspread\b"
        r"|\bdeviations?\b|\becarts?\b|\bvariations?\b|\binterval|\bamplitude",
        "uncertainty": r"\bunc\w*|\bincert|unsicherheit|^(?:error|erreur)$"
        r"|^(?:sys\w*|random) u$|^u (?:sys|alea|rand)\w*$",
        "estimate": r"\bestim|\bexpect|\besperance|\bmean\b|\bmoyenne|\bnominal|\bbias\b|\bbiais"
        r"|\bcorrection|\bmeasured|\bmesuree|\bschatzwert|^(?:est|offset)$",
        "value": r"\bvalues?\b|\bvaleurs?\b|^(?:val|magnitude|figure|amount|size|wert)$",
        "type": r"\btype\b|\bevaluation|^a b$|^kind$",
    }.items()
}
_SYMBOLS = {
    role: re.compile(pattern)
    for role, pattern in {
        "variance": r"(?:[cC]i?2?)?[uU]i?(?:y|xi?)?2(?:i?y|xi?)?",
        "contribution": r"[cC]i?x?[uU]i?(?:xi?)?|[uU]i?y(?:xi)?|ui\w=[cC].*|[uU]i?(?:xi?)?x?[cC]i?",
        "relative": r"[uU]i?(?:xi?)?/xi?|ur(?:el)?|urxi?",
        "standard": r"u(?:i|[xX]i?|i[xX]i?)?|U(?:i|xi?)|u[AB]|[tT]ype[AB]",
        "expanded": r"U(?:95|p|exp)?(?:k=.*|\d\d.*)?",
        "sensitivity": r"[cC]i?|[∂dδ][fyY]/[∂dδ][xX]i?",
        "dof": r"(?:[νvυ]|nu)i?(?:(?:or|ou)?[νv]?eff)?|ni",
        "k": r"ki?",
        "correlation": r"[rρ](?:ij|xixj)?",
        "count": r"[nN]",
        "deviation": r"[sσ](?:i|xi?)?",
        "half_width": r"±?ai?",
        "peak_to_peak": r"2ai?",
        "estimate": r"xi?|μi?|E[XYδ]i?",
        "symbol": r"Xi?",
        IGNORED: r"#|[nN][°o]",
    }.items()
}
_SQUARED = re.compile(r"²|\^2")
_DIVISOR = r"(?:divis\w+|denominat\w+|factor|facteur)"
_OF_A_VARIANCE = re.compile(
    rf"(?:varian[cz]e?|squared) ?{_DIVISOR}.*"
    rf"|{_DIVISOR}(?: \w{{1,4}}){{0,2}} (?:varian\w+|squared|carre)"
)
_AFTER_A_SYMBOL = re.compile(r" ?(?:[=≡].*|[(\[][^()]*[)\]]|±)$")
TO_THE_TOTAL = re.compile(r"^(?:unc\w* )?contr\w* (?:to|a) (?!.*varian).*(?:total|combin|compos)")
"""A heading that contributions have, and shares too."""


@lru_cache(maxsize=4096)
def role_of(heading: str) -> str | None:
    """One of ROLES or of VAGUE."""
    if not heading or len(heading) > LONGEST_HEADING:
        return None
    words, unit = split_unit(heading)
    role = _by_symbol(words) or _by_words(words) or _by_symbol(words.rpartition("=")[0])
    role = role or _by_symbol(words.rpartition("≡")[2])
    role = role or _by_symbol(words.lower()) or _by_symbol(_AFTER_A_SYMBOL.sub("", words))
    if role in ("contribution", "standard", "uncertainty", None) and words:
        if (stated_runs(words) or 1) > 1 and role:
            return "averaged"
        if _SQUARED.search(words) and role:
            return "variance"
        if role in ("standard", "uncertainty") and re.search(r"\b(?:u ?i y|c ?i ?u)", fold(words)):
            return "contribution"
    if role == "tolerance" and re.search(r"\b(?:val|unc|incert)|^±$", fold(words)):
        return "figure"
    return "share" if not words and unit == "%" else role


def _by_symbol(words: str) -> str | None:
    compact = re.sub(r"[\s()\[\]|·⋅∙×*._^,]", "", unicodedata.normalize("NFKC", words))
    return next((role for role, pattern in _SYMBOLS.items() if pattern.fullmatch(compact)), None)


def _by_words(words: str) -> str | None:
    folded = fold(words)
    # "Type of uncertainty" and "Contribution (source)" are about text, whatever else they say.
    if re.fullmatch(rf"(?:type|kind) (?:of|d) {_UNC}|unc\w* type|type a (?:or |ou )?b", folded):
        return "type"
    if _OF_A_VARIANCE.fullmatch(folded):
        return "divisor"
    if TO_THE_TOTAL.search(folded):
        return "contribution"
    return next((role for role, pattern in _WORDS.items() if pattern.search(folded)), None)

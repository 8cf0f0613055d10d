"""The words that tables use for distributions, natures and totals, in English and French."""

import re
import unicodedata
from functools import lru_cache


@lru_cache(maxsize=16384)
def fold(text: str) -> str:
    """Lower-case words without accents or punctuation."""
    plain = unicodedata.normalize("NFKD", text[:500].replace("+/-", "±").replace("œ", "oe"))
    letters = "".join(char for char in plain if not unicodedata.combining(char))
    return " ".join(re.findall(r"[^\W_]+|[±%]", letters.casefold()))


def _first(patterns: dict[str, re.Pattern[str]], text: str) -> str | None:
    folded = fold(text)
    return next((name for name, pattern in patterns.items() if pattern.search(folded)), None)


def _compiled(patterns: dict[str, str]) -> dict[str, re.Pattern[str]]:
    return {name: re.compile(pattern) for name, pattern in patterns.items()}


_ALONE = r"^(?:(?:type )?[ab] |loi |en )?(?:{})(?: ?(?:k|\d|dist).*)?$"
_DISTRIBUTIONS = _compiled(
    {
        "half-normal": r"\b(?:half|demi|semi|one sided) ?(?:norm|gauss)|^hn$",
        "lognormal": r"\blog ?norm",
        "curvilinear": r"\bcurvili|\bctrap",
        "trapezoidal": r"\btrap",
        "u-shaped": r"\bu ?(?:shape|form|dist|type|vert)|\barc ?sin|\bsinus|\ben u\b|\bde u\b|"
        + _ALONE.format("u"),
        "rectangular": r"\brect|\bunif|\bequiprob|\brechteck|"
        + _ALONE.format("r|rec|square|flat|box|creneau"),
        "triangular": r"\btrian|\bdreieck|\bsimpson|" + _ALONE.format("tri|tr"),
        "t": r"\bstudent|\bt dist|^t \d+$",
        "exponential": r"\bexpon|^exp$",
        "normal": r"\bnorm(?:al|ale|ales|ally|alvert\w+)?\b|\bgaus|"
        + _ALONE.format("n|g|nor|expanded|certificate?"),
        "t or triangular": _ALONE.format("t"),
    }
)
_NATURES = _compiled(
    {
        "both": r"\bsys.*\b(?:rand|alea)|\b(?:rand|alea).*\bsys",
        "systematic": r"\bsys|^s$|^bias$|^biais$|^fixed$",
        "random": r"\brand|\baleat?|^r$|^rnd$|^stat",
    }
)
_ANSWERS = _compiled(
    {"yes": r"^(?:y|yes|o|oui|x|true|vrai|1)\b", "no": r"^(?:n|no|non|nein|false|faux|0)\b"}
)


@lru_cache(maxsize=1024)
def distribution_of(text: str) -> str | None:
    return _first(_DISTRIBUTIONS, text)


def nature_of(text: str) -> str | None:
    return _first(_NATURES, text)


def answer_of(text: str) -> str | None:
    return "yes" if text in ("✓", "✔") else _first(_ANSWERS, text)


def evaluation_type(text: str) -> str:
    """A or B (JCGM 100, 2.3), if the text says no more than that."""
    found = re.fullmatch(r"(?:type )?([ab])\d?", fold(text))
    return found[1].upper() if found else ""


_TOTALS = _compiled(
    {
        "subtotal": r"\b(?:sub|sous) ?tota|\bcumul|^own u$|^u propre$",
        "dof": r"\bdeg\w* (?:of|de) (?:freedom|liberte)|^(?:[νvn]|nu|dof|ddl) ?eff|^eff\w* dof",
        "k": r"^(?:coverage factor|(?:facteur|coefficient) d elargissement|k factor|facteur k)"
        r"|^erweiterungsfaktor|^k(?: [\d %]+)?$",
        "expanded": r"\bexpanded|\bextended unc|\belargie?\b|\bexp unc|^u ?(?:95|k \d|exp)"
        r"|^incertitude etendue|^erweiterte ",
        "squares": r"^(?:sum|somme) (?:of |des )?(?:the )?(?:squares|carres|variances?)"
        r"|\b(?:total|combined) variance|\bvariance (?:totale|composee)",
        "probability": r"^(?:coverage probability|confidence|level of conf|niveau de conf)",
        "combined": r"\bcombine|\bcomb\b|\bcomposee?\b|\btota(?:l|le|ls|ux)\b|\boverall\b"
        r"|\bglobale?\b|\bsum\b|\bsomme\b|\brss\b|^u ?c(?: |$)|^u y$"
        r"|\bresultante?\b|^σ$|^bilan$|^gesamt|^kombinierte "
        r"|^(?:square root|racine carree)$",
        "result": r"^(?:result|resultat|ergebnis|measurand|mesurande|output)\b",
    }
)
_ABOUT_TOTALS = re.compile(
    r"sub|sous|subtotals?|kombinierte|erweiterte|\w*unsicherheit|ergebnis|cumul\w*|tota\w+|grand|combine\w*|comb|compose\w*|expanded|extended|exp"
    r"|elargi\w*|overall|globale?|sum|somme|rss|root|squares?|carres|quadrat\w+|variances?|std"
    r"|standard|types?|unc\w*|incert\w*|measure\w*|mesur\w*|result\w*|relative?|coverage|factor"
    r"|facteur|coefficient|erweiterungsfaktor|effecti\w+|degre\w+|freedom|liberte|confi\w+|level|niveau|probabilit\w+"
    r"|of|the|in|at|for|with|and|all|de|des|du|la|en|pour|avec|sur|sources|group|groupe|output|bilan|gesamt"
    r"|own|propre|racine|carree|etendue|db|dba|dof|ddl|uc|\w?eff|u\d+|\d+|.|±"
)


@lru_cache(maxsize=16384)
def total_of(label: str) -> tuple[str | None, bool]:
    """The kind of total that a row's label suggests, and whether it says nothing else."""
    kind = _first(_TOTALS, label)
    return kind, bool(kind) and all(map(_ABOUT_TOTALS.fullmatch, fold(label).split()))


_NOTE = re.compile(
    r"[*†‡¹²³⁴#`]|\(?[a-z\d]\) |\[\d+\]|(?:notes?|n\.?b\.?|remarks?|remarques?|comments?|source"
    r"|date|signature|legend|légende)\s*\d*\s*:|notes?\b|(?:prepared|checked|approved|reviewed)"
    r" by|(?:établi|rédigé|vérifié|approuvé) par|page \d|(?:generated|exported|printed) "
    r"|table(?:au)? [A-Z]?\.?\d|\(?(?:continued|suite)\)?$",
    re.IGNORECASE,
)


def is_note(text: str) -> bool:
    return bool(_NOTE.match(text))


_DECIMAL = r"(\d{1,3}(?:[.,]\d{1,9})?)"
_K = re.compile(rf"(?<![^\W\d])k(?:p|95)? ?[=:≈]? ?{_DECIMAL}(?! ?%|\d)|{_DECIMAL} ?(?:σ|sigma)")
_PROBABILITY = re.compile(r"(?<![\d.,])([5-9]\d(?:[.,]\d{1,9})?) ?%")
_RUNS = re.compile(
    r"(?<!\w)n ?[=:] ?(\d{1,7})\b|\b(\d{1,7}) (?:runs|passes|pass-bys|repeats|repetitions"
    r"|répétitions|passages|essais|mesures|measurements)\b"
    r"|(?:number of|nombre de|nombre d') ?(?:runs|repeats|passages|essais|répétitions)"
    r"\D{0,8}(\d{1,7})"
)


def _stated(pattern: re.Pattern[str], text: str) -> float | None:
    found = pattern.search(text.lower())
    return float(found[found.lastindex or 0].replace(",", ".")) or None if found else None


def stated_k(text: str) -> float | None:
    return _stated(_K, text)


def stated_probability(text: str) -> float | None:
    percent = _stated(_PROBABILITY, text)
    return round(percent / 100, 12) if percent else None


def stated_runs(text: str) -> int | None:
    runs = _stated(_RUNS, text)
    return int(runs) if runs else None

"""The lists of findings beside the table, each with a link to where it is mended."""

from collections.abc import Iterator
from html import escape

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from budgets.calculator.result import Finding
from budgets.sheets.sheet import Sheet

_MOST, _UNFOLDED = 50, 3
_OF_SCENARIOS = ("double-counted", "in-scenario")
_NOT_OF_ROWS = (*_OF_SCENARIOS, "nothing-accepted", "undefined-trials", "measure-orphaned")
_SHOWN_BY_DISTRIBUTION = ("coverage-doubtful", "not-smooth", "zero-sensitivity")


def add_findings(sheet: Sheet) -> None:
    """The items are written out here as cells are, since nearly every edit changes one."""
    row_ids = {row["symbol"]: row["id"] for row in sheet.draft.parts("quantities")}
    open_the_row = escape(_("Open the row"))

    def page_link(page: str, label: str) -> str:
        return f'<a href="{escape(sheet.opened.url(page))}">{escape(label)}</a>'

    def pieces(finding: Finding) -> Iterator[str]:
        yield escape(sheet.notation.message(finding.message))
        if finding.code not in _NOT_OF_ROWS and (row := row_ids.get(finding.subject)):
            yield f'<a href="?row={row}" data-open data-part="{row}">{open_the_row}</a>'
        elif finding.code in _OF_SCENARIOS:
            yield page_link("scenarios", _("Compare"))
        if finding.code in _SHOWN_BY_DISTRIBUTION:
            yield page_link("distribution", _("See the distribution"))

    def items(findings: list[Finding]) -> SafeString:
        return SafeString("".join(f"<li>{' '.join(pieces(each))}</li>" for each in findings))

    findings = [each for each in sheet.result.findings if each.code != "not-assessed"]
    not_assessed = [each for each in sheet.result.findings if each.code == "not-assessed"]
    sheet.region("findings").context = {
        "unfolded": items(findings[:_UNFOLDED]),
        "folded": items(findings[_UNFOLDED:_MOST]),
        "not_assessed": items(not_assessed[:_MOST]),
        "finding_count": len(findings),
        "folded_count": len(findings[_UNFOLDED:]),
        "more": len(findings[_MOST:]),
        "not_assessed_count": len(not_assessed),
    }
    # Below a wide table, they would be out of sight.
    sheet.regions["summary"].context["finding_count"] = len(findings)

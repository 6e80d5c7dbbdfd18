"""Fills the print templates from stored records, and renders them."""

import base64
import re
import threading
from typing import Any

import segno
from django.template.loader import render_to_string

from reviews.desk.items import counted, decisions_of
from reviews.letters.coi import passengers_are
from reviews.letters.signing import is_generated
from reviews.models import Approval, CheckRun, Filing
from reviews.presenters import hulls, results
from reviews.presenters.damage import damage_of
from reviews.presenters.inputs import sections_of
from reviews.presenters.lightship import lightship_of
from reviews.presenters.tables import excerpt
from reviews.storage import files
from stability.assessment.coverage import section_of
from stability.core.tables import TableKind
from stability.core.units import AREA, SMALL_WEIGHT, WEIGHT, Units
from stability.vessel.particulars import ROUTES, SERVICES, Waters

# With more characters than this, the details need smaller type to stay on one page.
ROOMY_DETAILS = 1200
# The working of every damage case would run to hundreds of pages. The rest are tabulated, and worked on the site.
CASES_WORKED = 3
# Likewise for the conditions that pass, of which a dredge has dozens.
CONDITIONS_WORKED = 8
# An id may hold two sections, as 170.110:range:170.170(a) does.
SECTION, OF_ANOTHER_LOAD = re.compile(r"\d+\.\d+"), re.compile(r":(\d+\.\d+[^:]*)")

# Pango's font map is not safe to share between threads.
_rendering = threading.Lock()


def letter_pdf(approval: Approval) -> bytes:
    document, summary = approval.filing.revision.document, approval.run.summary
    limits, units, decisions = approval.limits, Units(summary["units"]), approval.decisions
    address, logo = approval.public_address, approval.issuer["logo"]
    return _pdf(
        "print/letter.html",
        approval=approval,
        issuer=approval.issuer,
        specimen=approval.specimen,
        preview=approval.serial is None,
        logo=logo and _embedded(files.read(logo)),
        address=address,
        qr_code=segno.make(address, error="m").svg_data_uri(border=0, omitsize=True),
        generated_certificate=is_generated(),
        wording=approval.wording,
        summary=summary,
        vessel=document["vessel"],
        lightship=lightship_of(approval.filing.revision, approval.run),
        test=document.get("proof_test"),
        details=document["details"],
        crowded=sum(len(text) for text in document["details"].values() if isinstance(text, str)) > ROOMY_DETAILS,
        limits=limits,
        waters=Waters(limits["waters"]).words,
        route=ROUTES[limits["route"]],
        service=SERVICES[document["vessel"]["service"]],
        passengers_are=passengers_are(document),
        rules=_sections_met(approval.run),
        attested=_in_order({f["id"].partition(":")[0] for f in approval.run.findings if f["basis"] == "attested"}),
        equivalences=[each | {"citation": _cited(each)} for each in decisions if each["kind"] == "failure"],
        decided=list(dict.fromkeys(f"{d['title']} ({_cited(d)})" for d in decisions if d["kind"] == "referral")),
        discrepancies=sum(each["kind"] == "discrepancy" for each in decisions),
        area=AREA.unit(units),
        pounds=SMALL_WEIGHT.unit(units),
        tons="long tons" if units is Units.US else WEIGHT.unit(units),
    )


def report_pdf(run: CheckRun, filing: Filing | None, approval: Approval | None) -> bytes:
    outline, table = results.Outline(run), run.revision.document.get("hydrostatics")
    rows = [row for number, row in enumerate(outline.rows) if number < CONDITIONS_WORKED or row.outcome != "pass"]
    plots = [_embedded(row.plot(row.findings)) if row.has_curve else "" for row in rows]
    damage = damage_of(outline)
    worst = [cell for cell, _ in damage.rows[:CASES_WORKED]] if damage else []
    return _pdf(
        "print/report.html",
        run=run,
        summary=run.summary,
        outline=outline,
        rows=list(zip(rows, plots, strict=True)),
        sections=sections_of(run.revision.document),
        hydrostatics=excerpt(TableKind.HYDROSTATICS, table, Units(run.summary["units"])) if table else None,
        drawings=[_embedded(hulls.drawing(run, name)) for name in hulls.drawings_of(run.summary)],
        damage=damage,
        diagrams=[_embedded(damage.diagram(number)) for number in range(len(damage.diagrams))] if damage else [],
        worked=[(cell, [_embedded(svg) for svg in map(cell.plot, ("flooded", "curve")) if svg]) for cell in worst],
        filing=filing,
        approval=approval,
        decisions=decisions_of(run),
    )


def _embedded(picture: bytes) -> str:
    return base64.b64encode(picture).decode()


def _sections_met(run: CheckRun) -> list[str]:
    """The stability criteria that were met throughout. One that the reviewer had to decide is not among them."""
    findings = counted(run)
    judged = {section_of(f["id"]) for f in findings if f["outcome"] == "pass" and f["relative_margin"] is not None}
    missed = (f["id"] for f in findings if f["outcome"] not in {"pass", "not-applicable"})
    return _in_order(judged - {section for rule in missed for section in SECTION.findall(rule)})


def _cited(decision: dict[str, Any]) -> str:
    """A rule that is missed under another load is found under 170.110, and is cited as itself."""
    inner = OF_ANOTHER_LOAD.search(decision["rule"])
    return f"46 CFR {inner[1]}" if inner else str(decision["citation"])


def _in_order(sections: set[str]) -> list[str]:
    return sorted(sections, key=lambda section: ([*map(int, section_of(section).split("."))], section))


def _pdf(template: str, **context: Any) -> bytes:
    # Without Pango this import fails, and the rest of the site should still work.
    import weasyprint

    html = render_to_string(template, context)
    # The default fetcher would embed any local file that a document named.
    fetcher = weasyprint.URLFetcher(allowed_protocols={"data"}, fail_on_errors=True)
    with _rendering:
        return bytes(weasyprint.HTML(string=html, url_fetcher=fetcher).write_pdf(pdf_variant="pdf/a-3a"))

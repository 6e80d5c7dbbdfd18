"""The chapters that the loading sheet is worked from: the limit curves, the tanks and the hydrostatics."""

from collections.abc import Iterator, Sequence

from reviews.documents.booklet.edition import Edition
from reviews.documents.parts import Column, Figure, Notice, Paragraph, Part, Section, Table
from reviews.documents.sections.cells import fixed, minus_signs, words
from reviews.letters.allowance import listed, quoted
from stability.booklet import curves_in_force
from stability.core.units import LENGTH, MOMENT
from stability.plots.booklet import plot_limit_curve
from stability.results.booklet import Booklet, FigureTable, LimitCurve, TankTable
from stability.vessel.tanks import CONTENTS


def limit_curve_parts(edition: Edition) -> list[Part]:
    booklet = edition.figures
    curves = curves_in_force(booklet, edition.limits)
    parts: list[Part] = [Notice(booklet.no_curve)] if booklet.no_curve else []
    if curves:
        parts.append(
            Paragraph(
                "At the vessel's displacement, its KG, corrected for free surface, must be on or under the curve. The "
                "table governs, and the plot is only a picture of it. The other operating limits hold as well."
            )
        )
    parts += [
        Section(curve.name, list(_curve(booklet, curve)), new_page=position > 0)
        for position, curve in enumerate(curves)
    ]
    if booklet.lifting:
        moments = [part for each in booklet.lifting for part in _table(each)]
        parts.append(Section("Moments when lifting", moments, together=True))
    return parts


def _curve(booklet: Booklet, curve: LimitCurve) -> Iterator[Part]:
    key = " ".join(f"({number}) {each.name}." for number, each in enumerate(booklet.conditions, start=1))
    yield Paragraph(curve.covers)
    yield Figure(plot_limit_curve(booklet, curve), "Maximum KG against displacement", f"Sample conditions: {key}")
    rows = [[*row, rule] for row, rule in zip(_rows(curve.table), curve.governing, strict=True)]
    yield Table([*_columns(curve.table), words("Set by")], rows)
    yield from _note(curve.table)


def tank_parts(edition: Edition) -> list[Part]:
    booklet, parts = edition.figures, list[Part]()
    if capacities := booklet.capacities:
        columns = [words("Tank"), words("Contents"), Column("SG"), *_columns(capacities)]
        rows = [
            [tank.name, CONTENTS[tank.contents], fixed(tank.specific_gravity, 3), *row]
            for tank, row in zip(booklet.tanks, _rows(capacities), strict=True)
        ]
        parts.append(Section("Capacities", [Table(columns, rows), *_note(capacities)]))
    standing = fixed(booklet.standing_free_surface, booklet.decimals.moment, MOMENT.unit(booklet.units))
    always = f" Every load counts at least {standing}." if booklet.standing_free_surface else ""
    parts.append(Section("Free surface", [Paragraph(booklet.free_surface_rule + always)]))
    if booklet.tanks:
        parts.append(Section("Sounding tables", list(_soundings(booklet.tanks))))
    return parts


def _soundings(tanks: Sequence[TankTable]) -> Iterator[Part]:
    for note in dict.fromkeys(tank.table.note for tank in tanks if tank.table.note):
        named = [tank.name for tank in tanks if tank.table.note == note]
        yield Paragraph(note if len(named) == len(tanks) else f"{listed(map(quoted, named))}: {note}", quiet=True)
    for tank in tanks:
        title = f"{tank.name} ({CONTENTS[tank.contents].lower()}, specific gravity {tank.specific_gravity:.3f})"
        yield Section(title, [Table(_columns(tank.table), _rows(tank.table))], together=True)


def hydrostatic_parts(edition: Edition) -> list[Part]:
    booklet = edition.figures
    tables = [(_at_trim(booklet, each), _table(each)) for each in booklet.hydrostatics]
    for _, parts in tables[1:]:
        parts.insert(0, Paragraph("For reference. The loading sheet uses only the first table.", quiet=True))
    tables += [("Cross curves", _table(booklet.cross_curves))] if booklet.cross_curves else []
    return [Section(title, parts, together=True) for title, parts in tables]


def angle_parts(edition: Edition) -> list[Part]:
    return _table(edition.figures.angles) if edition.figures.angles else []


def _at_trim(booklet: Booklet, table: FigureTable) -> str:
    if table.trim is None:
        return "As submitted"
    trim = fixed(abs(table.trim), booklet.decimals.length, LENGTH.unit(booklet.units))
    return f"Trimmed {trim} by the {'bow' if table.trim > 0 else 'stern'}" if table.trim else "At level trim"


def _table(table: FigureTable) -> list[Part]:
    return [Table(_columns(table), _rows(table)), *_note(table)]


def _columns(table: FigureTable) -> list[Column]:
    return [Column(each.heading, each.unit) for each in table.columns]


def _rows(table: FigureTable) -> list[list[str]]:
    return [[minus_signs(cell) for cell in row] for row in table.printed]


def _note(table: FigureTable) -> list[Part]:
    return [Paragraph(table.note, quiet=True)] if table.note else []

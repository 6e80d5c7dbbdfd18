import pytest

from stability.assessment.envelope.unsupported_booklet import beyond_curves
from stability.results.booklet import FigureColumn, FigureTable, LimitCurve

COLUMNS = (
    FigureColumn(key="displacement", heading="Displacement", unit="LT", decimals=0),
    FigureColumn(key="max_kg", heading="Maximum KG", unit="ft", decimals=2),
)


def curve(*rows, name="At sea", water=(1.0, 1.025)):
    return LimitCurve(name=name, covers="", table=FigureTable(columns=COLUMNS, rows=rows), governing=(), water=water)


@pytest.mark.parametrize(
    ("today", "objection"),
    [
        (curve((100, 10), (200, 8)), None),
        (curve((50, 12), (150, 9.5), (250, 7)), None),
        (curve((100, 9.99), (200, 8)), None),
        (curve((100, 9.98), (200, 8)), "a KG of 10.00 ft at 100 LT, and the maximum is now 9.98"),
        (curve((100, 10), (150, 8.9), (200, 8)), "a KG of 9.00 ft at 150 LT, and the maximum is now 8.90"),
        (curve((100, 10), (190, 9)), "at 200 LT, and no KG is allowed there now"),
        (curve((100, 10), (200, 8), name="Towing"), "no such curve"),
        (curve((100, 10), (200, 8), water=(1.025, 1.025)), "wider range of water"),
    ],
)
def test_an_issued_curve_must_lie_under_todays_everywhere(today, objection):
    found = list(beyond_curves([curve((100, 10), (200, 8))], [today]))
    assert [objection in each for each in found] == ([True] if objection else [])

"""Whatever valid numbers it is given, the audit answers, and in finite numbers."""

import math

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from stability.audit import audit
from stability.vessel.model import Vessel


def between(low, high, usual):
    return st.floats(low, high) | st.floats(max(low, 0), usual) | st.sampled_from([low, high, 1.0, 2.0])


NUMBER, AMOUNT, POSITIVE = between(-1e9, 1e9, 10), between(0, 1e9, 10), between(1e-6, 1e9, 10)
HEEL, ANGLE = between(-180, 180, 30), between(1e-6, 180, 60)


def some(required, **optional):
    return st.fixed_dictionaries(
        {**required, **{key: st.one_of(*[value] * 3, st.none()) for key, value in optional.items()}}
    )


@st.composite
def table(draw, key, keys, required, **optional):
    """Rising columns are drawn often, since only they can be read."""
    rising = sorted(draw(st.lists(keys, min_size=2, max_size=7, unique=True)))

    def column(values):
        drawn = st.lists(values, min_size=len(rising), max_size=len(rising))
        return drawn | drawn.map(sorted)

    columns = some(
        {name: column(values) for name, values in required.items()}, **{n: column(v) for n, v in optional.items()}
    )
    return {key: rising, **draw(columns)}


@st.composite
def cross_curves(draw):
    angle = draw(st.lists(HEEL, min_size=2, max_size=6, unique=True))
    row = st.lists(NUMBER, min_size=len(angle), max_size=len(angle))
    return {**draw(table(draw(LISTED_BY), AMOUNT, {"kn": row}, trim=TRIM)), "angle": angle, "assumed_kg": draw(NUMBER)}


TRIM, LISTED_BY = st.sampled_from([0.0, 0.0, -1.0]), st.sampled_from(["draft", "displacement"])
ANGLES = LISTED_BY.flatmap(lambda key: table(key, AMOUNT, {"angle": HEEL}, trim=TRIM))
CONDITION = some(
    {},
    **dict.fromkeys(["displacement", "kg", "draft", "wind_area", "wind_lever"], POSITIVE),
    **dict.fromkeys(["gm", "tcg", "lcg", "trim"], NUMBER),
    **dict.fromkeys(["deck_edge_angle", "half_freeboard_angle"], ANGLE),
    free_surface_moment=AMOUNT,
    downflooding_angle=ANGLE | st.just("none"),
    righting_arms=table("angle", HEEL, {"gz": NUMBER}),
)
VESSEL = some(
    {
        "units": st.sampled_from(["us", "metric"]),
        "vessel": some(
            {"hull_form": st.sampled_from(["monohull", "catamaran"])},
            **dict.fromkeys(["length", "lbp", "beam", "depth", "passenger_lever"], POSITIVE),
        ),
        "lightship": some({}, weight=POSITIVE, kg=POSITIVE),
        "conditions": st.lists(CONDITION, max_size=2),
    },
    hydrostatics=table(
        "draft",
        NUMBER,
        {"displacement": AMOUNT, "km": NUMBER},
        **dict.fromkeys(["kb", "bm", "lcb"], NUMBER),
        **dict.fromkeys(["volume", "waterplane_area", "immersion"], AMOUNT),
        trim=TRIM,
    ),
    cross_curves=cross_curves(),
    **dict.fromkeys(["downflooding_angles", "deck_edge_angles", "half_freeboard_angles"], ANGLES),
)


@settings(max_examples=150, deadline=None, derandomize=True, suppress_health_check=list(HealthCheck))
@given(VESSEL)
def test_the_audit_always_answers(document):
    kind = {"name": "Any", "service": "passenger", "propulsion": "power", "passengers": 5, "crew": 1}
    conditions = [{**condition, "name": f"{{{index}}}"} for index, condition in enumerate(document["conditions"])]
    named = {"vessel": {**document["vessel"], **kind}, "conditions": conditions, "assessed_on": "2026-12-01"}
    for found in audit(Vessel.model_validate({**document, **named})):
        assert all(math.isfinite(number) for number in (found.submitted, found.expected) if number is not None)
        assert "{submitted}" not in found.reason
        assert "{expected}" not in found.reason

"""What a hopper dredge's letter adds: its working freeboard, its spoil, and jettisoning after damage."""

from collections.abc import Iterator

from stability.core.units import figure
from stability.results.limits import DredgeLimits
from stability.results.restrictions import Phrases, Restriction
from stability.results.text import Figure, compose, join
from stability.rules.restrictions import ApprovedVessel


def restrictions(approved: ApprovedVessel) -> Iterator[Restriction | Phrases]:
    dredge = approved.limits.dredge
    if dredge is None:
        return
    yield Phrases(
        fully_loaded="At that draft",
        special_cargo="spoil",
        special_tanks="the hoppers",
        damage_assumption="with the spoil jettisoned" if dredge.jettisons else "with the spoil kept aboard",
    )
    if dredge.working_freeboard:
        yield _working_freeboard(dredge, approved.limits.freeboard_at_marks)
    yield _spoil(dredge)
    if dredge.jettisons:
        yield _jettisoning()


def _working_freeboard(dredge: DredgeLimits, freeboard: str) -> Restriction:
    load_line = Figure(dredge.load_line_freeboard)
    return Restriction(
        title="Working freeboard",
        text=compose(
            "The minimum freeboard of {working} is a working freeboard, and may be used only once the load line "
            "certificate assigns it. Keep at least {load_line} of freeboard, as the load line requires, unless "
            "seas are no more than {seas}, winds are no more than {wind}, and the dredge is within {refuge} of the "
            "mouth of a harbor of safe refuge (46 CFR 44.340). If the load line certificate requires more "
            "freeboard, its limit applies.",
            working=Figure(freeboard),
            load_line=load_line,
            seas=Figure(dredge.seas),
            wind=Figure(dredge.wind),
            refuge=Figure(dredge.refuge),
        ),
        summary=(
            f"A freeboard of less than {load_line} is a working freeboard, allowed only in seas up to {dredge.seas} "
            f"and winds up to {dredge.wind}, within {dredge.refuge} of a harbor of safe refuge."
        ),
        caution=compose(
            "This minimum is a **working freeboard**, allowed only within the limits on seas, wind and distance from "
            "refuge given below. At all other times keep at least {load_line} of freeboard.",
            load_line=load_line,
        ),
    )


def _spoil(dredge: DredgeLimits) -> Restriction:
    specific_gravity = Figure(figure(dredge.spoil_specific_gravity, digits=9))
    overflows = join(
        (compose("“{hopper}”, {height}", hopper=each.hopper, height=Figure(each.height)) for each in dredge.overflows),
        separator="; ",
    )
    text = compose(
        "Carry no spoil with a specific gravity over {specific_gravity}. Stop loading at the overflow or at the "
        "draft and freeboard allowed above, whichever comes first. Do not set an overflow higher than this above the "
        "baseline: {overflows}. Once loaded, keep it at that height, since a lower overflow lets the sea in sooner.",
        specific_gravity=specific_gravity,
        overflows=overflows,
    )
    if len(dredge.overflows) > 1:
        text = join([text, "Load the hoppers together, each to the same percentage of its volume."])
    summary = (
        f"Specific gravity of spoil at most {specific_gravity}. "
        f"Overflow height above the baseline (no higher while loading, and at this height once loaded): {overflows}."
    )
    return Restriction(title="Spoil", text=text, summary=summary)


def _jettisoning() -> Restriction:
    return Restriction(
        title="Jettisoning",
        text=compose(
            "If the hull is holed, **dump the spoil at once** and leave the hoppers open to the sea. The dredge was "
            "not checked for damage with spoil aboard. Do not load unless the hoppers can be opened from the bridge "
            "within {time}, even with main power lost.",
            time=Figure("2 minutes"),
        ),
        summary="The spoil must be dumped at once if the hull is holed.",
    )

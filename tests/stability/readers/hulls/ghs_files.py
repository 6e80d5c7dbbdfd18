"""Writes small GHS geometry files."""


def shape(name, sections, after="0,0,0"):
    lines = ["*", name, str(len(sections))]
    for location, points in sections.items():
        lines += [f"{location},{len(points.split())}", *points.split()]
    return "\n".join([*lines, after])


def component(name, shape, side=0, effectiveness=1, shift="0,0,0"):
    return f"**\n{name}\n{side}\n{effectiveness}\n{shift}\n{shape}"


def part(name, *components, kind=1):
    return "\n".join(
        ["***", f"{name}\\as built", "SEA WATER", str(kind), "1.025", "0,0,0", str(len(components)), *components]
    )


def gf(*records):
    return "\n".join(["BARGE", "\\a comment", "P:F", *records, "****", ""])


HALF = "0,0 10,0 10,8,0,0,DK 0,8"
BARGE = [shape("HULL", {-60: HALF, -30: HALF, 0: HALF}), component("HULL.C", "HULL") + "\n.25,.25,.25"]
CELL = shape("CELL", {-20: "2,0 6,0 6,3 2,3", -10: "2,0 6,0 6,3 2,3"})  # 120 cubic feet, to starboard

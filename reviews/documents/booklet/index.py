"""The booklet's index, and where it answers each item of 46 CFR 170.110(d)."""

from collections.abc import Mapping, Sequence

from reviews.documents.parts import Beside, Links, Section

# Each leads to the section of that title. One whose section this vessel lacks is left out.
SUBJECTS = {
    "Ballast, fixed": "Lightship",
    "Bilges": "Keeping water out",
    "Cargo, limits on": "Operating limits",
    "Closures": "Operating limits",
    "Cross curves": "Cross curves",
    "Damage": "If the hull is holed",
    "Downflooding angles": "Openings and compartments",
    "Draft, maximum": "Operating limits",
    "Draft marks": "Draft marks",
    "Free surface": "Free surface",
    "Freeboard, minimum": "Operating limits",
    "GM, minimum": "Maximum KG",
    "GZ curves": "Sample conditions",
    "Ice": "Heavy weather",
    "KG, maximum": "Maximum KG",
    "KM": "Hydrostatics",
    "Lifting": "Lifting",
    "List": "Operating limits",
    "Loading doors": "Loading doors",
    "Loading sheet": "Checking a load",
    "Moment to trim": "Hydrostatics",
    "Permeabilities": "Compartments",
    "Persons": "Operating limits",
    "Route": "Operating limits",
    "Signs and units": "Datums and units",
    "Soundings": "Sounding tables",
    "Towing": "Towing",
    "Trim, limits on": "Operating limits",
    "Weight changes": "Log of weight changes",
}
ITEMS = {
    "(1) Description": "The vessel",
    "(1) Lightship": "Lightship",
    "(2) Use of the booklet": "How to use this booklet",
    "(3) Arrangement": "Openings and compartments",
    "(4) Hydrostatics": "Hydrostatics",
    "(5) Capacities": "Capacities",
    "(6) Soundings": "Sounding tables",
    "(7) Loading limits": "Operating limits",
    "(7) Limit curve": "Maximum KG",
    "(8) Sample conditions": "Sample conditions",
    "(9) Checking other loads": "Checking a load",
    "(10) The calculations": "Criteria and assumptions",
    "(11) Against flooding": "Keeping water out",
    "(13) Cross-flooding": "If the hull is holed",
    "(14) Fixed ballast": "Lightship",
    "(15) Other guidance": "Guidance to the master",
}


def index_section(chapters: Sequence[Section]) -> Section:
    # A chapter wins over a section of the same title, which could be a condition that its designer named so.
    by_title = {each.title: each for each in (*(inner for one in chapters for inner in one.sections), *chapters)}

    def links(titles: Mapping[str, str], caption: str) -> list[Links]:
        return [Links([(words, by_title[title]) for words, title in titles.items() if title in by_title], caption)]

    columns = links(SUBJECTS, "By subject"), links(ITEMS, "By item of 46 CFR 170.110(d)")
    return Section("Index", [Beside(columns)], together=True)

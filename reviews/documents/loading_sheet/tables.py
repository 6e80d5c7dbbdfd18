"""Writes the booklet's tables into the workbook, and makes the formulas that read them."""

from dataclasses import dataclass

from reviews.documents.loading_sheet.cells import Figure, Formula, Page, given
from stability.results.booklet import FigureTable


@dataclass(frozen=True)
class WrittenTable:
    columns: dict[str, str]  # the address of each, by its key
    rows: int


@dataclass(frozen=True)
class Reading:
    """A place in a table: the cells that hold it, the row before it, and its share of the way to the next."""

    table: WrittenTable
    key: str
    row: str
    share: str

    def value(self, key: str) -> str:
        """A column in proportion between the two rows."""
        first, second = self._either_side(key)
        return self._if_found(given(f"{first}+{self.share}*({second}-{first})", first, second))

    def greater(self, key: str) -> str:
        """A column's figure on a row, or the greater of the two between rows."""
        first, second = self._either_side(key)
        return self._if_found(f"IF({self.share}=0,{first},IF({self.share}=1,{second},MAX({first},{second})))")

    def _either_side(self, key: str) -> tuple[str, str]:
        return f"INDEX({self.table.columns[key]},{self.row})", f"INDEX({self.table.columns[key]},{self.row}+1)"

    def _if_found(self, expression: str) -> str:
        return f'IF(ISNUMBER({self.share}),{expression},"")'


class Tables:
    """`page` holds the tables, and `working` has a row for each reading of one."""

    def __init__(self, page: Page, working: Page) -> None:
        self._page, self._working = page, working
        page.sheet.set_column(0, 10, 13)
        working.sheet.set_column(0, 0, 50)
        working.sheet.set_column(1, 3, 14)
        working.add("Where each table is read", "Entered with", "Row before", "Share to the next", style="heading")

    def write(self, title: str, table: FigureTable) -> WrittenTable:
        page = self._page
        page.caption(title)
        page.add(*(f"{column.heading}, {column.unit}" for column in table.columns), style="heading")
        rows = range(page.row, page.row + len(table.rows))
        for row in table.rows:
            cells = zip(table.columns, row, strict=True)
            page.add(*("–" if value is None else Figure(value, column.decimals) for column, value in cells))
        return WrittenTable({each.key: page.span(place, rows) for place, each in enumerate(table.columns)}, len(rows))

    def read(self, purpose: str, table: WrittenTable, by: str, at: str) -> Reading:
        """Enters a table by one column. Outside its rows there is no reading."""
        page, keys = self._working, table.columns[by]
        key, row, share = (page.at(column) for column in (1, 2, 3))
        within = f"AND({key}>=MIN({keys}),{key}<=MAX({keys}))"
        first, second = f"INDEX({keys},{row})", f"INDEX({keys},{row}+1)"
        page.add(
            purpose,
            Formula(at, 3),
            Formula(given(f'IF({within},MIN(MATCH({key},{keys},1),{table.rows - 1}),"")', key), 0),
            Formula(given(f"({key}-{first})/({second}-{first})", row), 3),
        )
        return Reading(table, key, row, share)

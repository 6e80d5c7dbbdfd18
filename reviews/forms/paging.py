"""Divides a long list of a draft into pages, since a form with thousands of rows could be neither shown nor posted."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from django.core.paginator import Page, Paginator
from django.http import HttpRequest

ROWS_PER_PAGE = 100
LAST = "last"


@dataclass(frozen=True)
class PageLink:
    """One page of a list, with the numbers of its first and last rows."""

    number: int
    first: int
    last: int
    is_current: bool
    has_errors: bool


@dataclass(frozen=True)
class Paging:
    """Which rows a request asks for: a page of each list, by the list's path, and the rows that it posted."""

    numbers: Mapping[str, str] = field(default_factory=dict)
    posted: Collection[str] = ()  # each as `list.key`, in the order of the page

    @classmethod
    def of(cls, request: HttpRequest) -> "Paging":
        numbers = {name: str(request.GET[name]) for name in request.GET}
        return cls(numbers, dict.fromkeys(map(_row_of, request.POST)))

    def page(self, path: str, keys: Sequence[str]) -> "Page[str]":
        """The page of the list at `path` that was asked for, or the nearest that there is."""
        paginator, number = Paginator(keys, ROWS_PER_PAGE), self.numbers.get(path)
        return paginator.get_page(paginator.num_pages if number == LAST else number)

    def shown(self, path: str, page: "Page[str]") -> list[str]:
        """The keys of a page's rows, and of any posted row that someone else's edit has moved to another page."""
        on_page = set(page)
        return [key for key in page.paginator.object_list if key in on_page or f"{path}.{key}" in self.posted]

    def above(self, row: str) -> list[str]:
        """The rows that the page showed above one of its own, nearest first."""
        rows = list(self.posted)
        return list(reversed(rows[: rows.index(row)])) if row in rows else []


def _row_of(name: str) -> str:
    return name.rpartition(".")[0]


def page_links(page: "Page[str]", faulty_rows: Collection[int]) -> list[PageLink]:
    """The pages to offer: those at the ends, those near this one, and any with one of the rows at these indexes."""
    paginator = page.paginator
    if not page.has_other_pages():
        return []
    faulty = {index // ROWS_PER_PAGE + 1 for index in faulty_rows}
    offered = faulty.union(each for each in paginator.get_elided_page_range(page.number) if isinstance(each, int))
    return [
        PageLink(each.number, each.start_index(), each.end_index(), each.number == page.number, each.number in faulty)
        for each in map(paginator.page, sorted(offered))
    ]

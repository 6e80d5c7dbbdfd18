"""Each change that the editor's pages can make to a draft. Confirming an uploaded file is in `uploads`."""

import copy
from collections.abc import Callable, Collection
from itertools import count

from reviews.editor import standard_set
from reviews.editor.bulkheads import follow_bulkheads
from reviews.editor.drafting import DAMAGE_RESULTS, SHEETS, Document, holder_of, new_key
from reviews.editor.outdated import OUTDATED, outdated_results
from reviews.editor.references import References
from reviews.editor.sheets import RowKey, key_of
from reviews.editor.targets import find_target, row_index
from reviews.models import Draft, Submission, User
from reviews.services.drafts import Stale, editing
from reviews.workflow import Refused
from stability.vessel.conditions import MAX_CONDITIONS


def save_entries(user: User, submission: Submission, enter: Callable[[Document], None]) -> Draft:
    """Saves a page of fields.

    `enter` puts the entries into the latest draft while that is locked. It may raise Stale, and nothing is saved.
    """
    with editing(user, submission) as draft:
        bulkheads = draft.data.get("bulkheads")
        enter(draft.data)
        follow_bulkheads(draft.data, bulkheads)
    return draft


def add_condition(user: User, submission: Submission, *, copy_of: str | None = None) -> str:
    """Adds an empty loading condition, or a copy of the one with the given key. Returns the new one's key."""
    key = new_key()
    with editing(user, submission) as draft:
        conditions = draft.data.setdefault("conditions", [])
        if len(conditions) >= MAX_CONDITIONS:
            raise Refused(f"A submission can have up to {MAX_CONDITIONS} loading conditions.")
        source = {} if copy_of is None else conditions[row_index(draft.data, "conditions", copy_of)]
        # A curve belongs to one loading, so a copy starts without it.
        conditions.append({**copy.deepcopy(source), "key": key, "name": _free_name(conditions), "righting_arms": None})
    return key


def _free_name(conditions: list[Document]) -> str:
    taken = {condition.get("name") for condition in conditions}
    names = (f"Condition {number}" for number in count(len(conditions) + 1))
    return next(name for name in names if name not in taken)


def add_standard_conditions(user: User, submission: Submission) -> int:
    """Adds the standard loading conditions that the draft lacks, and returns how many."""
    with editing(user, submission) as draft:
        return standard_set.add_missing(draft.data)


def update_standard_conditions(user: User, submission: Submission, chosen: Collection[str]) -> int:
    """Makes the chosen updates to the standard set, and adds what it then lacks. Returns the number of updates."""
    with editing(user, submission) as draft:
        updated = standard_set.update(draft.data, chosen)
        standard_set.add_missing(draft.data)
        return updated


def remove_condition(user: User, submission: Submission, key: str) -> None:
    """Removes a condition, and the rows of sheets that are for it, which the next to have its name would inherit."""
    with editing(user, submission) as draft:
        index, references = row_index(draft.data, "conditions", key), References(draft.data)
        for sheet in draft.data.keys() & SHEETS:
            draft.data[sheet] = [row for row in draft.data[sheet] if not references.is_for(sheet, row, key)]
        del draft.data["conditions"][index]


def add_damage_result(user: User, submission: Submission, case: Document) -> str:
    """Adds an empty result for a case in a condition, unless there is one already. Returns the result's key."""
    with editing(user, submission) as draft:
        results = draft.data.setdefault(DAMAGE_RESULTS, [])
        for result in results:
            if key_of(DAMAGE_RESULTS, result) == key_of(DAMAGE_RESULTS, case):
                return str(result["key"])
        key = new_key()
        results.append({**case, "key": key})
        return key


def confirm_damage_results(user: User, submission: Submission, version: str, key: str = "") -> None:
    """Takes the designer's word that an outdated result, or every one, holds for the draft at this version."""
    with editing(user, submission) as draft:
        results = [result for result in outdated_results(draft.data) if key in {"", result["key"]}]
        if results and version != str(draft.version):
            raise Stale("Look over the results again before you confirm them.")
        for result in results:
            del result[OUTDATED]


def remove_unused_damage_results(user: User, submission: Submission, required: Collection[RowKey]) -> None:
    with editing(user, submission) as draft:
        results = draft.data.get(DAMAGE_RESULTS, [])
        draft.data[DAMAGE_RESULTS] = [result for result in results if key_of(DAMAGE_RESULTS, result) in required]


def remove_field(user: User, submission: Submission, name: str) -> None:
    """Removes a field of the draft, such as the hull or a list that came from a spreadsheet."""
    with editing(user, submission) as draft:
        holder, field = holder_of(draft.data, name)
        holder.pop(field, None)


def remove_table(user: User, submission: Submission, name: str) -> None:
    """Removes the table or curve of the `Target` with this name."""
    with editing(user, submission) as draft:
        target = find_target(draft.data, name)
        target.holder.pop(target.field, None)


def remove_document(user: User, submission: Submission, sha256: str) -> None:
    """Removes a supporting document. A file that a table was read from goes only with its table."""
    with editing(user, submission) as draft:
        draft.files = [file for file in draft.files if file["target"] or file["sha256"] != sha256]

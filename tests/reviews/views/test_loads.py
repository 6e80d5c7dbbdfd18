"""The master's page for checking a load, and the API's route for the same."""

import json

import pytest
from django.urls import reverse

from reviews.forms.load import LoadForm
from reviews.models import Approval, Immutable, KeptLoad, Role
from reviews.operations import rows
from reviews.services import accounts, approval, letters, loads, vessels
from stability.vessel.decks import MAX_DECKS
from stability.vessel.load import MAX_LOAD_WEIGHTS
from stability.vessel.tanks import MAX_TANKS
from tests.reviews.api.client import ROOT, post, script
from tests.vessels import changed, example

LOAD = example("tour-boat", "load.json")


class Page:
    """Posts the form as a browser would: what it showed, with some entries changed."""

    def __init__(self, office, submission, user=None, start=""):
        self.client, self.url = office.browser(user or office.colleague), reverse("load", args=[submission.vessel_id])
        self.opened = self.client.get(self.url, {"start": start})
        form = self.opened.context["form"]
        self.entries = {name: form.initial.get(name, "") for name in form.fields}
        self.entries["letter"] = self.opened.context["letter"].pk

    def post(self, changes=None):
        return self.client.post(self.url, self.entries | (changes or {}))

    def answer(self, changes=None):
        return self.post(changes).context["shown"].answer


def test_the_master_starts_from_an_approved_condition_and_hears_what_breaks_the_letter(office):
    submission = office.approved(name="tour-boat")
    page = Page(office, submission, start="Arrival, upper deck only")
    assert [page.entries[name] for name in ("persons-0", "persons-1", "fills-0")] == ["2", "12", "10"]
    assert "not an approved stability instrument" in page.opened.text
    assert page.answer().allowed
    assert "14 persons on “Upper deck”, which is 2 more" in page.post({"persons-1": "14"}).text
    assert page.answer({"fills-0": ""}).allowed is None
    assert not KeptLoad.objects.exists()
    for name, pk in (("vessel", submission.vessel_id), ("submission", submission.pk), ("letter-about", submission.pk)):
        assert page.url in page.client.get(reverse(name, args=[pk])).text


def test_entries_are_in_the_letters_terms(office):
    page = Page(office, office.approved(name="tour-boat"))
    entries = {"weights.0.weight": "112 lb", "weights.0.vcg": "-6 in", "draft": "2 ft 6 in", "list": "Upright"}
    load = page.post(entries | {"weights.0.tcg": "18 in s", "trim": "3 in", "trim-way": "-"}).context["form"].load
    assert load.weights[0].tcg == pytest.approx(-1.5)
    # The deck is 5.5 ft above the baseline.
    figures = load.weights[0].weight, load.weights[0].vcg, load.draft, load.trim, load.list
    assert figures == pytest.approx((0.05, 5.0, 2.5, -0.25, 0))


def test_a_bare_reading_is_in_the_units_of_the_marks(office):
    page = Page(office, office.approved({"details.marks.units": "meters"}))
    assert page.post({"draft": "0.762"}).context["form"].load.draft == pytest.approx(2.5)


def test_a_bad_entry_is_marked_and_nothing_typed_is_lost(office):
    page = Page(office, office.approved(name="tour-boat"))
    blank_row = {"weights.0.name": "", "weights.0.weight": "", "weights.0.vcg": "", "weights.0.lcg": ""}
    for name, typed, marked in [
        ("persons-0", "", "persons-0"),
        ("persons-0", "2.5", "persons-0"),
        ("persons-1", "-1", "persons-1"),
        ("fills-1", "120", "fills-1"),
        ("weights.1.weight", "", "weights.1.weight"),
        ("weights.1.weight", "-3", "weights.1.weight"),
        ("weights.1.kind", "", "weights.1.kind"),
        ("weights.1.vcg", "<b>high", "weights.1.vcg"),
        ("trim", "3 in", "trim-way"),
        ("list", "-1", "list"),
        ("specific_gravity", "1025", "specific_gravity"),
    ]:
        response = page.post(blank_row | {name: typed, "keep": ""})
        form = response.context["form"]
        assert (response.status_code, list(form.errors), form[name].value()) == (400, [marked], typed)
        assert "<b>high" not in response.text
    assert not KeptLoad.objects.exists()


def test_an_item_can_be_added(office):
    page = Page(office, office.approved(name="tour-boat"))
    assert len(page.post({"more": ""}).context["form"].sections["weights"]) == 3
    assert "cargo" in page.answer({"weights.2.kind": "cargo", "weights.2.weight": "1 LT"}).breaches[0]


@pytest.mark.parametrize(
    ("name", "readings"),
    [("launch", {"draft": "2 ft 4 in", "trim": "level", "list": "0"}), ("dive-boat", {"freeboard": "4", "list": "0"})],
)
def test_a_vessel_that_cannot_be_calculated_needs_its_readings(office, name, readings):
    page = Page(office, office.approved(name=name))
    assert page.answer().allowed is None
    answer = page.answer(readings)
    assert (answer.breaches, answer.unchecked) == ((), ())


def test_a_result_is_kept_for_the_owner_and_outlasts_the_letter(office):
    submission = office.approved(name="tour-boat")
    firm = accounts.add_user("firm", Role.SUBMITTER, "Firm")[0]
    vessels.share(office.designer, submission.vessel, firm.organization)
    page = Page(office, submission)
    address = page.post({"persons-1": "13", "note": "<i>Noon</i> trip", "keep": ""}).url
    assert office.browser(firm).get(address).status_code == 404
    with pytest.raises(Immutable):
        KeptLoad.objects.update(note="")
    assert any(b"Noon" in line for line in rows.dump(rows.applied()))

    letters.revoke(office.reviewer, submission, "Altered.")
    listed, kept = page.client.get(page.url).text, office.browser(office.designer).get(address).text
    assert address in listed and "is revoked" in listed and "<i>" not in listed
    assert all(
        words in kept for words in ("&lt;i&gt;Noon", "Not within the letter", "13 persons", "no longer in force")
    )
    refusal = page.post({"note": "Evening trip"})
    assert refusal.status_code == 409 and "Evening trip" in refusal.text


def test_entries_made_for_another_letter_are_refused(office):
    assert Page(office, office.approved()).post({"letter": "999"}).status_code == 409


@pytest.mark.reader_process
def test_a_hull_is_read_in_another_process_and_once_for_each_load(office, monkeypatch):
    document = example("tour-boat", "with-hull.json")
    page = Page(office, office.approved(dict.fromkeys(example("tour-boat")) | document, name="tour-boat"))
    monkeypatch.setattr("stability.vessel.arrangement.HullFile.geometry", None)
    assert page.answer().allowed
    monkeypatch.setattr(loads, "read_in_subprocess", lambda *_: {"problems": []})
    assert page.answer().allowed
    assert "was not checked" in page.post({"persons-0": "3"}).text


def test_a_letter_stored_with_no_envelope_never_allows_a_load(office):
    letter = letters.letter_of(office.approved(name="tour-boat"))
    letter.approval = Approval(run=letter.approval.run, limits=changed(letter.approval.limits, {"envelope": None}))
    terms = loads.terms_of(letter)
    entries = {"persons-0": "20", "persons-1": "12"} | {f"fills-{index}": "50" for index in range(4)}
    for upper_deck, allowed in (("12", None), ("13", False)):
        form = LoadForm(terms, entries | {"persons-1": upper_deck})
        assert form.is_valid() and loads.check(terms, form.load).allowed is allowed


def test_the_api_answers_against_the_letter_as_tightened(office):
    submission, client = office.claimed(name="tour-boat"), script(office.designer)
    url = f"{ROOT}{submission.pk}/loads/"
    assert post(client, url, LOAD).status_code == 409
    approval.edit_letter(office.reviewer, submission, None, tightened={"passengers": "31"})
    approval.approve(office.reviewer, submission, None, {})
    office.work()

    answer = post(client, url, LOAD).json()  # 33 persons, of whom 2 are the crew
    assert (answer["allowed"], answer["breaches"], answer["unchecked"]) == (True, [], [])
    assert all(isinstance(answer[name], float) for name in ("displacement", "kg", "draft", "trim", "list"))
    response = post(client, url, changed(LOAD, {"persons.Main deck": 25}))
    assert (response.status_code, response.json()["allowed"]) == (200, False)

    assert post(client, url, {"persons": {"Roof": 1}}).json()["problems"][0]["place"] == "persons.Roof"
    for body in ("[]", "{", '{"list": 9, "list": 0}', json.dumps({"persons": {"\ud800": 1}}), " " * 2**21):
        assert client.post(url, body, content_type="application/json").status_code == 400
    letters.revoke(office.reviewer, submission, "Altered.")
    assert post(client, url, LOAD).status_code == 409


def test_the_page_and_the_api_share_the_limit_on_uploads(office, settings):
    submission = office.approved()
    page, client = Page(office, submission), script(office.colleague)
    settings.REQUESTS_PER_MINUTE = settings.REQUESTS_PER_MINUTE | {"upload": 2}
    url = f"{ROOT}{submission.pk}/loads/"
    responses = page.post(), post(client, url, {}), page.post(), post(client, url, {})
    assert [each.status_code for each in responses] == [200, 200, 429, 429]


def test_a_restriction_in_words_is_unchecked_until_the_master_confirms_it(office):
    submission, order = office.claimed(name="tour-boat"), "No <b>passengers</b> on the upper deck."
    approval.edit_letter(office.reviewer, submission, None, restrictions=[order])
    approval.approve(office.reviewer, submission, None, {})
    office.work()
    answer = post(script(office.designer), f"{ROOT}{submission.pk}/loads/", LOAD).json()
    assert (answer["allowed"], answer["breaches"], order in answer["unchecked"][0]) == (None, [], True)
    page = Page(office, submission)
    assert page.answer().allowed is None
    assert page.answer({"persons-1": "14"}).allowed is False
    kept = page.client.get(page.post({"keeps_further": "on", "keep": ""}).url)
    assert kept.context["shown"].answer.allowed and ("Confirmed as kept", order) in kept.context["shown"].entries
    public = page.client.get(reverse("verify", args=[Approval.objects.get().code]))
    assert all("No &lt;b&gt;passengers" in each.text for each in (page.opened, kept, public))


def test_the_site_takes_as_many_fields_as_the_longest_load_has(office, settings):
    page = Page(office, office.approved(name="tour-boat"))
    per_weight = sum(name.startswith("weights.0.") for name in page.entries)
    assert per_weight == 6
    longest = len(page.entries) + per_weight * MAX_LOAD_WEIGHTS + MAX_TANKS + MAX_DECKS
    assert longest <= settings.DATA_UPLOAD_MAX_NUMBER_FIELDS

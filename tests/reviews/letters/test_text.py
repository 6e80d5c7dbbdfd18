"""A letter's text: what is bold, what stays together, and that a user's words are never read as markup."""

import pytest

from reviews.templatetags.letters import styled
from stability.results.text import Figure, compose, join


def test_figures_are_bold_and_unbroken():
    text = compose("Keep **at least {gm}** in {wind}.", gm=Figure("2.10 ft"), wind=Figure("35 knots"))
    assert str(text) == "Keep at least 2.10 ft in 35 knots."
    assert styled(text) == "Keep <b>at least 2.10\xa0ft</b> in <b>35\xa0knots</b>."


def test_a_users_words_are_not_parsed():
    typed = "<i>{deck}</i> **100%s**"
    escaped = "&lt;i&gt;{deck}&lt;/i&gt; **100%s**"
    inner = compose("On {deck}.", deck=typed)
    assert styled(compose("{inner} **{deck}**", inner=inner, deck=typed)) == f"On {escaped}. <b>{escaped}</b>"
    assert styled(typed) == styled(join(["", typed])) == escaped


def test_a_missing_value_is_never_printed_as_a_gap():
    with pytest.raises(ValueError, match="no value for plan"):
        compose("Set no more sail than this: {plan}", plan=None)

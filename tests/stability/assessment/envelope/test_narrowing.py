"""The search for limits, on corners whose shortfall is plain arithmetic."""

from stability.assessment.envelope.narrowing import Dial, Narrowing

CARGO, TRIM = Dial([100, 80, 60], [30]), Dial([4, 2, 0])


def narrowed(*corners, last_resort=True, most_steps=None):
    def shortfall(settings, corner):
        return max(corner(CARGO.at(settings), TRIM.at(settings)), 0)

    found = Narrowing([TRIM, CARGO], lambda _: corners, shortfall).from_(
        {}, last_resort=last_resort, most_steps=most_steps
    )
    return found if found is None else (CARGO.at(found), TRIM.at(found))


def test_limits_that_pass_stay_generous():
    assert narrowed(lambda cargo, trim: cargo + trim - 104) == (100, 4)


def test_only_the_limit_that_governs_is_narrowed():
    assert narrowed(lambda cargo, trim: cargo - 70) == (60, 4)
    assert narrowed(lambda cargo, trim: trim - 3) == (100, 2)


def test_where_either_would_do_the_earlier_dial_gives_way():
    assert narrowed(lambda cargo, trim: cargo + 10 * trim - 120) == (100, 2)


def test_two_dials_move_together_where_neither_helps_alone():
    assert narrowed(lambda cargo, trim: int(cargo > 80 or trim > 2)) == (60, 0)


def test_a_corner_that_passed_is_tried_again_under_the_narrower_limits():
    assert narrowed(lambda cargo, trim: int(trim == 2 and cargo == 100), lambda cargo, trim: trim - 2) == (100, 0)


def test_an_approved_load_is_given_up_only_as_a_last_resort():
    assert narrowed(lambda cargo, trim: cargo - 50)[0] == 30
    assert narrowed(lambda cargo, trim: cargo - 50, last_resort=False) is None
    assert narrowed(lambda cargo, trim: cargo - 29) is None


def test_the_search_can_be_held_to_a_number_of_steps():
    assert narrowed(lambda cargo, trim: cargo - 70, most_steps=2) == (60, 4)
    assert narrowed(lambda cargo, trim: cargo - 70, most_steps=1) is None

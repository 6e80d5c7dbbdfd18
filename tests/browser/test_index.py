"""The damage triangle of a ship under SOLAS, and one of its cases."""


def test_the_triangle_leads_to_the_cases_that_lose_most(designer):
    designer.follow("Petrel")
    designer.verdict_is("Refer")
    designer.follow("The damage triangle and its cases")
    designer.inspect("damage-triangle")
    designer.follow("Case 1:")
    designer.sees("Survival factor, s =")
    designer.inspect("damage-index-case")

from inspect import signature

from symrank.provers.loading import find
from symrank.provers.order import PHASES, POINT_FINDERS, REMARKS, STRATEGIES


def test_every_row_names_a_function_of_its_own_that_takes_the_right_arguments():
    methods = [method for phase in PHASES for method in phase.methods]
    takes_two = [*(row.path for row in (*methods, *STRATEGIES)), *POINT_FINDERS]
    assert len(set(takes_two)) == len(takes_two)
    for path in takes_two:
        signature(find(path)).bind("search", "goal or statement")
    for remark in REMARKS:
        signature(find(remark.path)).bind("search", "statement", "evidence")

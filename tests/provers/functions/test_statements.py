"""Angles, floors and functions with branches. The truth values are model-labelled."""

import pytest

from tests.provers.deciding import judged

TRUE = """
cos(pi/12) == (sqrt(6) + sqrt(2))/4
sin(3*x) == 3*sin(x) - 4*sin(x)**3
Abs(Abs(x) - Abs(y)) <= Abs(x - y)
sin(pi*(2*y + 1)/d) == sin(2*pi*y/d)*cos(pi/d) + cos(2*pi*y/d)*sin(pi/d); d > 0
Derivative(tan(x), x) == sec(x)**2; cos(x) != 0
Max(a, b, c) >= (a + b + c)/3
atan(x) > 3*x/(1 + 2*sqrt(1 + x**2)); x > 0
Abs(exp(x) - 1 - x) <= Abs(exp(Abs(x)) - 1 - Abs(x)); -10 <= x <= -1/100
w*x**2 + w*y**2 + w*z**2 - 1.1*w + 1 >= -20.801; -2 <= w <= 2; -2 <= x <= 2; -2 <= y <= 2; -2 <= z <= 2
floor(x) + floor(x + 1/3) + floor(x + 2/3) == floor(3*x)
floor(floor(x)/n) == floor(x/n); n >= 1
cos(2*x) + 2*sin(x)**2 >= 1
floor(sqrt(floor(x))) == floor(sqrt(x)); x >= 0
"""


@pytest.mark.parametrize("line", TRUE.strip().splitlines())
def test_a_textbook_fact_is_proved(line):
    assert judged(line).verdict == "proved"

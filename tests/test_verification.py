import pytest

from symrank import Claim, InputError, real, verify
from symrank.testing import assert_proved, assert_refuted, assert_settled

x = real("x")


def test_only_a_proved_claim_is_true():
    assert verify(x**2 + 1 > 0)
    found = verify("n**2 > n", given="n >= 1", integer="n")
    assert not found
    assert (found.verdict, found.witness) == ("refuted", {"n": "1"})
    assert "fails at n = 1" in repr(found)
    assert "refuted" in found._repr_html_().lower()


def test_an_empty_domain_raises():
    with pytest.raises(InputError, match="empty"):
        verify(x > 0, given=[x > 1, x < 0])


def test_a_correction_is_verified_with_what_it_corrects():
    with pytest.raises(InputError, match="needs no correction"):
        verify(Claim("b", x**2 >= -1, corrects=Claim("a", x**2 >= 0), kind="rounding"))


def test_the_assertions_fail_with_the_evidence(write):
    assert_proved("x > 0", given=["x > 1"])
    with pytest.raises(AssertionError, match="fails at x = 0"):
        assert_proved(x**2 > 0)
    with pytest.raises(AssertionError, match="expected refuted"):
        assert_refuted(x**2 >= 0)
    assert_settled(write("good.py", "from symrank import Claim\nClaim('good', '1 < 2')"))
    with pytest.raises(AssertionError, match="bad: refuted"):
        assert_settled(write("bad.py", "from symrank import Claim\nClaim('bad', '2 < 1')"))

import pkgutil
from collections import Counter

import pytest

import symrank.pagerank as package
from symrank.pagerank import building, graphs, trees


def test_every_export_loads_and_no_submodule_shares_its_name():
    assert {"pagerank", "advise", "optimize", "chain", "graft", "rank"} <= set(package.__all__)
    assert all(getattr(package, name) is not None for name in package.__all__)
    assert not {module.name for module in pkgutil.iter_modules(package.__path__)} & set(package.__all__)


def test_no_export_hides_another():
    names = Counter([*package._HOME_OF, *trees.__all__, *graphs.__all__, *building.__all__])
    assert [name for name, count in names.items() if count > 1] == []


def test_an_unknown_name_is_an_attribute_error():
    with pytest.raises(AttributeError, match="pagerang"):
        _ = package.pagerang

import pytest

from .builder import mentions
from .examples.gas import TEN, book


@pytest.mark.parametrize(
    ("row", "change", "rule"),
    [
        (("Facilities", "Plant"), {"air_basin": "SCAQMD"}, "emissions"),
        (("Units", "G1"), {"type": "Hydro"}, "Hydro units"),
        (("Units", "G3"), {"fuel": "Jet"}, "fuel oil"),
        (("Hourly", "G1", *TEN), {"motoring": 1}, "motoring"),
        (("Preempted Energy", "G1", *TEN, 100, 50, 80), {}, "pre-empted energy"),
        (("Revenue Credits", "G1", "2025-01", 5), {}, "revenue credits"),
        (("Unit Terms", "G1", 2025), {"max_mwh": 100}, "Schedule G"),
        (("Unit Terms", "G1", 2025), {"max_hours": 1}, "Schedule G"),
        (("Unit Terms", "G1", 2025), {"max_starts": 1}, "Schedule G"),
    ],
)
def test_a_rule_that_is_not_built_is_refused_by_name(row, change, rule):
    assert mentions(book().put(*row, **change).errors(), rule)

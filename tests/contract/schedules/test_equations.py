import pytest

from rmr_desktop.contract.assumptions import ASSUMPTIONS
from rmr_desktop.formula import EQUATIONS, Result
from tests.examples import EVERYTHING

EXAMPLES = [(worked, example) for worked in EVERYTHING for example in worked.examples]


@pytest.mark.parametrize(("worked", "example"), EXAMPLES, ids=[f"{e[0]} {e[1]}" for _, e in EXAMPLES])
def test_worked_example(worked, example):
    number, whose, *label, expected = example
    term = next(
        term
        for term in worked.terms
        if isinstance(term, Result) and term.equation.number == number and term.scope.title == whose
    )
    value = term.at(term.axis.labels.index(*label)) if label else term.value
    assert float(value) == pytest.approx(expected, rel=1e-12, abs=1e-12)


def test_every_equation_has_a_worked_example_that_some_document_reaches():
    assert set(EQUATIONS) == {example[0] for _, example in EXAMPLES}


def test_every_assumption_reaches_the_notes_of_some_document():
    assert set(ASSUMPTIONS) == {
        each for worked in EVERYTHING for invoice in worked.invoices for each in invoice.assumptions
    }

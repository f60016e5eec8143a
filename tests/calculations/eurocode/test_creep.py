import pytest
from structuralcodes.codes import ec2_2004 as theirs

from calculations.eurocode import creep
from tests.calculations.eurocode.formulas import gives, mm, mpa, one, refuses


@pytest.mark.parametrize("f_cm", [33, 48])
def test_humidity_factor(f_cm):
    given = one(60), mm(250), mpa(f_cm)
    expected = theirs.phi_RH(250, f_cm, 60, theirs.alpha_1(f_cm), theirs.alpha_2(f_cm))
    gives(creep.humidity_factor, given, one(expected))
    refuses(creep.humidity_factor, given, humidity=30, notional_size=0)


@pytest.mark.parametrize(("days", "cement"), [(7, "S"), (7, "R"), (1, "S")])
def test_adjusted_age(days, cement):
    given = one(days), creep.CEMENT_EXPONENT[cement]
    gives(creep.adjusted_age, given, one(theirs.t0_adj(days, theirs.alpha_cement(cement))))
    refuses(creep.adjusted_age, given, age=0, exponent=0)


def test_notional_creep():
    expected = theirs.phi_0(1.7, theirs.beta_fcm(38), theirs.beta_t0(28))
    gives(creep.notional_creep, (one(1.7), mpa(38), one(28)), one(expected))

from structuralcodes.codes import ec2_2004 as theirs

from calculations.eurocode import materials
from tests.calculations.eurocode.formulas import gives, mpa, one, refuses


def test_mean_compressive_strength():
    gives(materials.mean_compressive_strength, [mpa(30)], mpa(theirs.fcm(30)))
    refuses(materials.mean_compressive_strength, [30], f_ck=100)


def test_design_compressive_strength():
    given = one(0.85), mpa(30), one(1.5)
    gives(materials.design_compressive_strength, given, mpa(theirs.fcd(30, 0.85, 1.5)))
    refuses(materials.design_compressive_strength, given, alpha_cc=1.1, gamma_c=0.9)


def test_design_tensile_strength():
    gives(materials.design_tensile_strength, (mpa(2), one(1.2)), mpa(theirs.fctd(2, 1, 1.2)))


def test_design_yield_strength():
    given = mpa(500), one(1.15)
    gives(materials.design_yield_strength, given, mpa(theirs.fyd(500, 1.15)))
    refuses(materials.design_yield_strength, given, f_yk=700)

"""The same strip in structuralcodes, an independent implementation."""

from structuralcodes.geometry import RectangularGeometry, add_reinforcement
from structuralcodes.materials.basic import ElasticPlasticMaterial, GenericMaterial
from structuralcodes.materials.constitutive_laws import ParabolaRectangle
from structuralcodes.sections import BeamSection

WIDTH = 1000


def their_calculator(strip):
    concrete = GenericMaterial(2400, ParabolaRectangle(fc=strip.f_cd))
    steel = ElasticPlasticMaterial(E=strip.e_s, fy=strip.f_yd, density=7850, eps_su=1.0)
    geometry = RectangularGeometry(WIDTH, strip.thickness, concrete, concrete=True)
    diameter = (4 * strip.area * WIDTH / 3.141592653589793) ** 0.5
    for side in (-1, 1):
        place = (0, side * (strip.depth - strip.thickness / 2))
        geometry = add_reinforcement(geometry, place, diameter, steel)
    return BeamSection(geometry).section_calculator


def their_resistance(calculator, axial):
    """Per mm of width, compression positive."""
    return abs(calculator.calculate_bending_strength(n=-axial * WIDTH).m_y) / WIDTH

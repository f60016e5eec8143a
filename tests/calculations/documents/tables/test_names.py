"""What a load's name says."""

import pytest

from calculations.documents.tables import read_table
from calculations.inputs.fields import specs
from calculations.sheet import Refused
from calculations.shelter.inputs import Shelter
from tests.calculations.documents.tables.files import read


def loads(text):
    table = read_table(specs(Shelter)["load_cases"], text.encode())
    return [entry.inputs for entry in table.entries]


@pytest.mark.parametrize(
    ("name", "cell", "category"),
    [
        ("Nyttig last kat. E", "", "E"),
        ("Brandbil (kategori G)", "", "G"),
        ("Hall, category c5", "", "C5"),
        ("Hus E", "", "A"),
        ("Katedral", "", "A"),
        ("Lager kat. E", "B", "B"),
    ],
)
def test_a_name_gives_the_category_that_the_row_lacks(name, cell, category):
    (load,) = loads(f"Namn;Lasttyp;Kategori;Verkar på;Last\n{name};Nyttig last;{cell};Tak;5")
    assert load.category == category


def test_a_column_of_words_under_load_holds_the_names():
    found = loads(
        "Last;Byggnadsdel;qk (kN/m2)\nSnölast;Takplatta;2,5\nKontor;Golvplatta;3\nSumma;;5,5"
    )
    assert [(it.name, it.action, it.load_kpa) for it in found] == [
        ("Snölast", "snow", 2.5),
        ("Kontor", "imposed", 3),
    ]


def test_a_column_of_numbers_under_load_is_never_taken_for_names():
    with pytest.raises(Refused, match="same field"):
        loads("Last;Lasttyp;Byggnadsdel;Ytlast\n4;Snölast;Takplatta;2,5")


@pytest.mark.parametrize("heading", ["Sida", "Vägg", "Väderstreck", "side"])
def test_a_load_names_its_wall_in_everyday_words(heading):
    sides = {"norr": "north", "Västra gaveln": "west", "innervägg 1": "inner1", "alla": None}
    sides |= {"Alla väggar": None, "every wall": None, "": None}
    rows = "".join(f"Hus;permanent;väggtopp;10;{side}\n" for side in sides)
    cases = read(f"Namn;Lasttyp;Verkar på;Linjelast kN/m;{heading}\n{rows}")

    assert [case.get("side") for case in cases] == list(sides.values())

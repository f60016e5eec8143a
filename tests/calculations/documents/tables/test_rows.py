"""Which rows are entries, what their words mean, and what they get where they say nothing."""

import pytest

from calculations.documents import blank
from calculations.inputs.fields import specs
from calculations.inputs.loads import CATEGORIES
from calculations.kinds import KINDS
from tests.calculations.documents.tables.files import (
    NEIGHBOURS,
    SLABS,
    notes,
    read,
    refused,
    workbook,
)

HEAD = "Namn;Lasttyp;Verkar på;Last\n"
TWO = HEAD + "a;Permanent;Tak;1\nb;Permanent;Tak;2\n"
BLAST = specs(KINDS["blast_wall"].inputs)["loads"]
ON_A_SLAB = specs(KINDS["slab"].inputs)["load_cases"]


def values(text, *names, **more):
    return [tuple(row.get(name) for name in names) for row in read(text, **more)]


@pytest.mark.parametrize(
    "row",
    [
        "Summa;;;3",
        "TOTALT:;;;3,0 kN/m²",
        "S:a;;;99",
        "Σ;;;3",
        "Tak totalt;;;3",
        "Grand total;;;3",
        "Summa hus Ekorren;;;17",
        "Totalt Ekorren;;;3",
        ";Summa;;3",
        ";;Delsumma;3",
        "Summa permanent;Permanent;;3",
        "Summa permanenta laster;Permanent;Tak;3",
        ";;;3",
    ],
)
def test_a_total_is_passed_over_and_named(row):
    assert values(TWO + row, "name") == [("a",), ("b",)]
    assert "Totals are passed over (1): row 4" in notes(TWO + row)


@pytest.mark.parametrize(
    "row",
    [
        "Total installationslast;Permanent;Tak;3",
        "Total snölast;Snö;Tak;3",
        "Summa;Permanent;Tak;4",
        "Total egentyngd;Permanent;Tak;2",
        "Sumpmark;Permanent;Tak;3",
        "Totalentreprenad;Permanent;Tak;3",
    ],
)
def test_a_load_whose_name_is_like_a_total_is_kept(row):
    assert read(TWO + row)[2]["name"] == row.partition(";")[0]


@pytest.mark.parametrize(
    "row", ["Total pelarlast;;;12", "Fasad;;;12", "Fasad;Permanent;Tak;", ";;;7", ";;;se ritning"]
)
def test_a_load_that_lacks_something_is_refused_and_not_passed_over(row):
    assert {cell[-1] for cell in refused(TWO + row)} == {"4"}


@pytest.mark.parametrize(
    "row",
    [
        "Egentyngd",
        "2. Laster på tak",
        ";Permanenta laster",
        ";1. Tak",
        "1);Enligt EKS 12",
        "* Snözon 2",
    ],
)
def test_a_subheading_or_a_footnote_is_passed_over_and_named(row):
    for text in (TWO + row, TWO.replace(HEAD, f"{HEAD}{row}\n")):
        assert values(text, "name") == [("a",), ("b",)]
        assert "without values are passed over (1)" in notes(text)


def test_a_corner_never_goes_to_the_wrong_building():
    rows = [["Namn", "Höjd", "x", "y"]]
    for name in "AB":
        rows += [[name, 9, 20, 0], [None, None, 30, 0], [None, None, 30, 8]]

    def hiding(*numbers):
        return workbook(rows, lambda book: book.active.row_dimensions.group(*numbers, hidden=True))

    assert values(hiding(2, 4), "name", spec=NEIGHBOURS) == [("B",)]
    assert "Only some" in refused(hiding(5), NEIGHBOURS)["5"]
    assert "B6" in refused(
        workbook([*rows[:4], ["Hus B"], *rows[5:], [None, None, 9, 9]]), NEIGHBOURS
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "Benämning;Typ;Byggnadsdel;qk (kN/m²);Linjelast\n"
            "a;Egentyngd;Takplatta;1\nb;Permanent last;Golvplatta;2\nc;Snölast;tak;3\n"
            "d;Vindlast;Väggsida;4\ne;Vattentryck;Bottenplatta;5\nf;Egenvikt (G);Grundsula;;6",
            [
                ("permanent", "roof", 1, None),
                ("permanent", "floor", 2, None),
                ("snow", "roof", 3, None),
                ("wind", "wall_face", 4, None),
                ("water", "floor", 5, None),
                ("permanent", "footing", None, 6),
            ],
        ),
        (
            "Namn;Verkar på;gk;qk\nVind;Tak;3;1\nSnölast;Tak;0;1,6\nFasad;ÖK vägg;12;-\nSumma;;15;2,6",
            [
                ("permanent", "roof", 3, None),
                ("imposed", "roof", 1, None),
                ("snow", "roof", 1.6, None),
                ("permanent", "wall_top", None, 12),
            ],
        ),
        (
            "\tPermanent last\t\tSnölast\nDel\tYtlast\tLinjelast\tYtlast\n\tkN/m²\tkN/m\tkN/m²\n"
            "Tak\t2\t\t1,6*\nSula\t\t9",
            [
                ("permanent", "roof", 2, None),
                ("snow", "roof", 1.6, None),
                ("permanent", "footing", None, 9),
            ],
        ),
        ("Lastfall;Verkar på;Ytlast gk\nx;Tak;2", [("permanent", "roof", 2, None)]),
        ("Lastfall;Verkar på;Last\nSnölast på tak;Tak;2", [("snow", "roof", 2, None)]),
    ],
)
def test_the_words_of_swedish_engineers(text, expected):
    assert values(text, "action", "on", "load_kpa", "load_kn_m") == expected


def test_every_category_of_the_field_is_known():
    text = "Nyttig last;Kategori\n" + "".join(f"2;Kat. {each}\n" for each in CATEGORIES)
    assert values(text + "2;kontor", "category", spec=ON_A_SLAB) == [
        (c,) for c in [*CATEGORIES, "B"]
    ]


@pytest.mark.parametrize("upper", ["Last (kg/m²)", "Dimensionerande last"])
def test_an_upper_heading_that_changes_the_meaning_is_not_dropped(upper):
    assert list(refused(f"Typ;Verkar på;{upper}\n;;Ytlast\nSnö;Tak;2")) == ["C1"]


def test_a_take_down_with_symbols_units_and_a_total():
    text = "Plan;Antal;Tjocklek t;gk;qk;ψ0\n1;2 st;200;1;2;70 %\n2;1;250;1;2\nTotalt;3;650;3;6"
    assert values(text, "count", "psi_0", spec=SLABS) == [(2, 0.7), (1, None)]


def test_a_pasted_blast_load_is_reflected_as_one_added_in_the_form():
    pasted = read("Tryck\tImpuls\n40\t0,36", BLAST)
    assert pasted == blank("blast_wall", "Wall")["loads"]
    assert "“Side-on: reflect it” is not given, and is taken as “Yes” (1): row 2" in notes(
        "Tryck\tImpuls\n40\t0,36", BLAST
    )
    assert values("Tryck;Tid;Reflektera\n40;18;nej", "impulse_kpa_s", "reflect", spec=BLAST) == [
        (None, False)
    ]


def test_a_variable_load_is_imposed_unless_its_name_says_otherwise():
    text = HEAD + "Kontor;Variabel last;Tak;2\nSnölast;Variabel last;Tak;2"
    assert values(text, "action") == [("imposed",), ("snow",)]
    assert "is taken as “Snow” (1): row 3" in notes(text)


@pytest.mark.parametrize(
    "text",
    [
        HEAD + "a;Nyttig last (E);Tak;5",
        HEAD + "a;Nyttig last, kat. E;Tak;5",
        "Namn;Verkar på;Last\nNyttig last (E);Tak;5",
        "Namn;Verkar på;Nyttig last (E)\na;Tak;5",
        "Namn;Verkar på;Nyttig last (E) [kN/m²]\na;Tak;5",
    ],
)
def test_an_imposed_load_may_bring_its_category(text):
    assert values(text, "action", "category", "load_kpa") == [("imposed", "E", 5)]


def test_an_outer_wall_is_its_top_or_its_face_by_the_load():
    head = "Namn;Lasttyp;Verkar på;Ytlast;Linjelast\n"
    rows = "a;Permanent;Yttervägg;;20\nb;Jordtryck;Yttervägg;9;\nc;Vindlast;Yttervägg;1;"
    assert values(head + rows, "on") == [("wall_top",), ("wall_face",), ("wall_face",)]
    for doubtful in (head + "Fasad;Egentyngd;Yttervägg;3;", HEAD + "a;Permanent;Yttervägg;3"):
        assert "Top of the wall" in str(refused(doubtful))


@pytest.mark.parametrize(
    "head", ["Reflekterat tryck (kPa);Impuls", "Reflekterat tryck p;Reflekterad impuls"]
)
def test_a_reflected_pressure_is_not_reflected_again(head):
    assert values(f"{head}\n90;0,8", "pressure_kpa", "reflect", spec=BLAST) == [(90, False)]


def test_words_that_disagree_are_refused():
    for text in ("Reflekterat tryck;Tid;Reflektera\n90;9;ja", "Tryck;Reflekterad impuls\n40;0,8"):
        assert "This disagrees with column" in str(refused(text, BLAST))
    text = "Namn;Lasttyp;Kategori;Verkar på;Last\na;Nyttig last (E);A;Tak;5"
    assert "This disagrees with column C" in str(refused(text))

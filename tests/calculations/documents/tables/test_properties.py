"""Seeded tables for every list of every kind of calculation."""

from contextlib import suppress
from io import BytesIO
from random import Random

from openpyxl import load_workbook

from calculations.documents import start_values
from calculations.documents.tables import column_heading, column_specs, read_table, write_template
from calculations.documents.tables.defaults import applies
from calculations.documents.validation import validate_group
from calculations.inputs.fields import specs
from calculations.sheet import Refused
from projects.forms.field_texts import typed_from
from tests.calculations.documents.tables.files import every_list, ods, ods_row, refused, workbook
from tests.calculations.documents.tables.test_text import written

SEEDS = range(3)
NAMES = ["Total installationslast", "Summa", "Sumpmark", "1,250", "Hus  B", "=A1", "K-003 south"]


def random_data(random, model):
    """Valid, with fields changed one by one, and with groups and lists inside."""
    data = start_values(model)
    for name, spec in specs(model).items():
        with suppress(Refused):
            changed = data | {name: random_value(random, spec, data.get(name))}
            changed = {n: v for n, v in changed.items() if applies(model, specs(model)[n], changed)}
            validate_group(model, changed)
            data = changed
    # With nothing but numbers beside it, "Summa" is a row of totals.
    if data.get("name") == "Summa" and all(
        it.shape in ("text", "number") for it in specs(model).values()
    ):
        data["name"] = "Sumpmark"
    return data


def random_value(random, spec, start):
    if spec.model:
        with suppress(Refused):
            inner = [random_data(random, spec.model) for _ in range(2)]
            return inner if spec.shape == "list" else inner[0]
    if spec.shape in ("number", "integer"):
        number = random.uniform(spec.ask.least or 0, min(spec.ask.most or 100, 3000))
        return round(number, 0 if spec.shape == "integer" else random.choice([0, 2, 17]))
    return random.choice(
        {"text": NAMES, "flag": [True, False]}.get(spec.shape) or spec.options or [start]
    )


def table(random, spec):
    """Some entries, and the rows of their download."""
    entries = [validate_group(spec.model, random_data(random, spec.model)) for _ in range(2)]
    data = write_template(spec, entries, random.choice(["sv", "en"]))
    return entries, [list(row) for row in load_workbook(BytesIO(data)).worksheets[0].values]


def in_any_format(seed, rows, hidden=()):
    """`hidden` are places among the rows. A text cannot hide them, so it lacks them."""
    if seed % 3 == 0:
        return written([row for n, row in enumerate(rows) if n not in hidden], "\t").encode()
    if seed % 3 == 1:
        collapsed = 'table:visibility="collapse"'
        return ods("".join(ods_row(r, collapsed * (n in hidden)) for n, r in enumerate(rows)))

    def hide(book):
        for place in hidden:
            book.active.row_dimensions[place + 1].hidden = True
        for cell in (cell for row in book.active for cell in row if cell.data_type == "f"):
            cell.data_type = "s"

    return workbook(rows, hide)


def inputs(spec, data):
    return [entry.inputs for entry in read_table(spec, data).entries]


@every_list
def test_a_download_comes_back_unchanged(spec):
    for seed in SEEDS:
        random = Random(seed)
        entries = [validate_group(spec.model, random_data(random, spec.model)) for _ in range(3)]
        assert inputs(spec, write_template(spec, entries, random.choice(["sv", "en"]))) == entries


@every_list
def test_rows_that_are_no_entries_change_nothing_and_are_named(spec):
    for seed in SEEDS:
        random = Random(seed)
        entries, (head, *body) = table(random, spec)
        sums = [
            sum(each for each in column if isinstance(each, int | float)) or None
            for column in zip(*body, strict=True)
        ]
        sums = [None if name[:2] in ("x ", "y ") else n for name, n in zip(head, sums, strict=True)]
        total = [random.choice(["Summa", "Totalt", "Sum:", "Delsumma plan 2"]), *sums[1:]]
        rows = [["Hus 2"], head, ["Etapp 1"], *body, *body, total, ["1) Enligt ritning K-20"]]
        hidden = range(3 + len(body), 3 + 2 * len(body))
        found = read_table(spec, in_any_format(seed, rows, hidden))
        assert [entry.inputs for entry in found.entries] == entries
        said = " ".join(map(str, found.notes))
        assert all(f"“{row[0]}" in said for row in (rows[0], rows[2], total, rows[-1]))
        assert (f"Hidden rows are passed over ({len(body)})" in said) == (seed % 3 != 0)


@every_list
def test_headings_in_two_levels_mean_the_same(spec):
    for seed in SEEDS:
        entries, (head, *body) = table(Random(seed), spec)
        upper, lower = zip(*(name.partition(" (")[::2] for name in head), strict=True)
        rows = [upper, [unit.removesuffix(")") or None for unit in lower], *body]
        assert inputs(spec, in_any_format(seed, rows)) == entries


@every_list
def test_a_unit_in_a_number_format_is_never_lost(spec):
    random = Random(0)
    entry = validate_group(spec.model, start_values(spec.model))
    book = load_workbook(BytesIO(write_template(spec, [entry], "en")))
    cells = [cell for cell in book.active[2] if isinstance(cell.value, int | float)]
    for cell in cells:
        unit = book.active.cell(1, cell.column).value.partition(" (")[2].removesuffix(")")
        cell.number_format = f'0.0" {unit}"'
    book.save(right := BytesIO())
    assert inputs(spec, right.getvalue()) == [entry]
    wrong, unit = random.choice(cells), random.choice(["kg/m²", "cm", "ton"])
    wrong.number_format = f'0" {unit}"'
    book.save(file := BytesIO())
    assert unit in refused(file.getvalue(), spec)[wrong.coordinate]


@every_list
def test_a_row_of_only_its_values_is_the_forms_new_row(spec):
    start = validate_group(spec.model, start_values(spec.model))
    head, *body = load_workbook(BytesIO(write_template(spec, [start], "en"))).worksheets[0].values
    optional = [
        each
        for each in column_specs(spec.model)
        if not each.required and (each.ask.start is None or each.shape in ("flag", "choice"))
    ]
    left_out = {str(column_heading(each)) for each in optional}
    rows = [
        [c for name, c in zip(head, row, strict=True) if name not in left_out]
        for row in (head, *body)
    ]
    found = read_table(spec, written(rows).encode())
    assert typed_from(spec.model, found.entries[0].inputs, "en") == typed_from(
        spec.model, None, "en"
    )
    said = " ".join(map(str, found.notes))
    for each in optional:
        is_defaulted = getattr(start, each.name) not in (None, "")
        assert (f"“{column_heading(each)}” is not given" in said) == is_defaulted

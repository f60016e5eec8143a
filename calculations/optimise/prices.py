"""What concrete, steel and formwork cost, in money and in CO₂e."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Literal

from calculations.inputs.fields import Ask, Inputs
from calculations.sheet import Text
from calculations.shelter.construction.quantities import Amount

Goal = Literal["cost", "co2e"]
GOALS: Mapping[Goal, Text] = {"cost": Text("Cost", "Kostnad"), "co2e": Text("CO₂e", "CO₂e")}
UNITS: Mapping[Goal, str] = {"cost": "SEK", "co2e": "kg"}
MOST_RATE = 1_000_000


def _ask(english: str, swedish: str) -> Ask:
    return Ask(Text(english, swedish), 0, MOST_RATE)


def _concrete(name: str) -> Ask:
    return _ask(f"Concrete {name}, per m³", f"Betong {name}, per m³")


class GivenRates(Inputs):
    """For the material in place. What is left out is a placeholder."""

    concrete_c20: Annotated[float | None, _concrete("C20/25")] = None
    concrete_c25: Annotated[float | None, _concrete("C25/30")] = None
    concrete_c30: Annotated[float | None, _concrete("C30/37")] = None
    concrete_c35: Annotated[float | None, _concrete("C35/45")] = None
    concrete_c40: Annotated[float | None, _concrete("C40/50")] = None
    concrete_c45: Annotated[float | None, _concrete("C45/55")] = None
    concrete_c50: Annotated[float | None, _concrete("C50/60")] = None
    steel: Annotated[float | None, _ask("Reinforcement, per kg", "Armering, per kg")] = None
    formwork: Annotated[float | None, _ask("Formwork, per m²", "Form, per m²")] = None
    pile: Annotated[float | None, _ask("Pile, each", "Påle, per styck")] = None
    mountable_column: Annotated[
        float | None, _ask("Mountable column, each", "Monterbar pelare, per styck")
    ] = None


PIECES = frozenset({"pile", "mountable_column"})  # which most shelters have none of


# Round figures of a plausible size, from no price list and no product declaration.
PLACEHOLDERS: Mapping[Goal, Mapping[str, float]] = {
    "cost": dict(
        zip(
            GivenRates.model_fields,
            (1900, 2000, 2100, 2200, 2300, 2400, 2500, 25, 600, 10_000, 8000),
            strict=True,
        )
    ),
    "co2e": dict(
        zip(
            GivenRates.model_fields,
            (230, 260, 290, 320, 350, 380, 410, 0.7, 3, 500, 120),
            strict=True,
        )
    ),
}


@dataclass(frozen=True, slots=True)
class Rates:
    """For one goal and one class of concrete."""

    concrete: float
    steel: float
    formwork: float
    pile: float = 0
    mountable_column: float = 0

    def of(self, amount: Amount) -> float:
        return (
            self.concrete * amount.concrete_m3
            + self.steel * amount.steel_kg
            + self.formwork * amount.formwork_m2
            + self.pile * amount.piles
            + self.mountable_column * amount.mountable_columns
        )


class Prices(Inputs):
    cost: Annotated[GivenRates, Ask(GOALS["cost"])] = GivenRates()
    co2e: Annotated[GivenRates, Ask(GOALS["co2e"])] = GivenRates()

    def given(self, goal: Goal) -> dict[str, float]:
        return (self.cost if goal == "cost" else self.co2e).model_dump(exclude_none=True)

    def rates(self, goal: Goal, concrete: str) -> Rates:
        known = {**PLACEHOLDERS[goal], **self.given(goal)}
        name = f"concrete_{concrete.partition('/')[0].lower()}"
        return Rates(*(known[it] for it in (name, "steel", "formwork", "pile", "mountable_column")))

    def has_placeholders(self, goal: Goal) -> bool:
        return bool(PLACEHOLDERS[goal].keys() - PIECES - self.given(goal).keys())

    def guesses_pieces_of(self, amount: Amount) -> bool:
        counts = {"pile": amount.piles, "mountable_column": amount.mountable_columns}
        return any(
            n and name not in self.given(goal) for name, n in counts.items() for goal in GOALS
        )

    @property
    def caveat(self) -> Text | None:
        """What a reader must be told while a placeholder is left."""
        names = {
            "cost": Text("prices", "priser"),
            "co2e": Text("emission factors", "utsläppsfaktorer"),
        }
        left = [names[goal] for goal in GOALS if self.has_placeholders(goal)]
        if not left:
            return None
        return Text(
            "Placeholders stand in for {what} that the firm has not given. They come from no price "
            "list or product declaration, so the figures only compare designs roughly.",
            "Platshållare ersätter {what} som företaget inte har angett. De kommer inte från någon "
            "prislista eller miljövarudeklaration, så siffrorna duger bara till en grov jämförelse.",
            what=left[0]
            if len(left) == 1
            else Text("{a} and {b}", "{a} och {b}", a=left[0], b=left[1]),
        )

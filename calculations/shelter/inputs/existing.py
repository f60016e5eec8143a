"""A shelter that is already built: its age, its materials, and its loads before the project."""

from collections.abc import Iterator
from typing import Annotated, Literal

from calculations.collapse.inputs import BuildingAbove, Neighbours
from calculations.inputs.concrete import ConcreteName, SteelName
from calculations.inputs.fields import Ask, Inputs
from calculations.inputs.loads import MOST_LOAD_CASES
from calculations.rules.materials import OLD_STEEL
from calculations.sheet import Problem, Text
from calculations.shelter.inputs.load_cases import ShelterLoadCase

BEFORE = "existing.before"
_BY_THE_GRADE, _NOT_KNOWN = Text("by the grade", "enligt kvaliteten"), Text("not known", "okänd")
_MEASURED = Text(
    "The characteristic value from tests. It replaces that of the grade.",
    "Karakteristiskt värde ur provning. Det ersätter kvalitetens.",
)
_OR_MEASURED = Text(
    "As on the drawing. Give the grade, or measured strengths.",
    "Enligt ritningen. Ange kvaliteten, eller uppmätta hållfastheter.",
)


def _measured(label: Text, least: float, most: float, symbol: str) -> Ask:
    return Ask(label, least, most, _MEASURED, symbol, empty=_BY_THE_GRADE)


class Before(Inputs):
    building_above: Annotated[
        BuildingAbove | None, Ask(Text("Building above", "Ovanliggande byggnad"))
    ] = None
    neighbours: Neighbours = []
    load_cases: Annotated[
        list[ShelterLoadCase] | None,
        Ask(
            Text("Load cases", "Lastfall"),
            help=Text(
                "Leave them out if the project does not change them.",
                "Utelämna dem om projektet inte ändrar dem.",
            ),
            item=Text("Load case", "Lastfall"),
            longest=MOST_LOAD_CASES,
        ),
    ] = None


class Existing(Inputs):
    built: Annotated[int, Ask(Text("Year built", "Byggår"), 1900, 2100)]
    concrete: Annotated[
        Literal["K250", "K300", "K350", "K400", "K25", "K30", "K35", "K40", ConcreteName] | None,
        Ask(Text("Concrete", "Betong"), help=_OR_MEASURED, empty=_NOT_KNOWN),
    ] = None
    steel: Annotated[
        Literal["Ss26", "Ks40", "Ks60", "Ps50", "Ns50", "Nps50", "Ps", "Ns", "Nps", SteelName]
        | None,
        Ask(Text("Reinforcement", "Armering"), help=_OR_MEASURED, empty=_NOT_KNOWN),
    ] = None
    f_ck_mpa: Annotated[
        float | None,
        _measured(
            Text("Measured compressive strength", "Uppmätt tryckhållfasthet"), 12, 50, "f_ck"
        ),
    ] = None
    f_ctk_mpa: Annotated[
        float | None,
        _measured(Text("Measured tensile strength", "Uppmätt draghållfasthet"), 0.5, 4, "f_ctk"),
    ] = None
    f_yk_mpa: Annotated[
        float | None,
        _measured(Text("Measured yield strength", "Uppmätt sträckgräns"), 200, 680, "f_yk"),
    ] = None
    before: Annotated[
        Before,
        Ask(
            Text("Before the project", "Före projektet"),
            help=Text(
                "What stands above and around the shelter today. The rest of the form describes "
                "it after the project.",
                "Det som står ovanpå och runt skyddsrummet i dag. Resten av formuläret beskriver "
                "läget efter projektet.",
            ),
        ),
    ]

    def problems(self) -> Iterator[Problem]:
        lacking = [it for it in ("f_ck_mpa", "f_ctk_mpa") if getattr(self, it) is None]
        if lacking and not self.concrete:
            text = Text(
                "Give the concrete's grade, or both its measured strengths.",
                "Ange betongens kvalitet, eller båda dess uppmätta hållfastheter.",
            )
            yield Problem("concrete" if lacking[1:] else lacking[0], text)
        if self.f_yk_mpa is not None:
            return
        if not self.steel:
            text = Text(
                "Give the reinforcement's grade, or its measured yield strength.",
                "Ange armeringens kvalitet, eller dess uppmätta sträckgräns.",
            )
            yield Problem("steel", text)
        elif self.steel in OLD_STEEL and OLD_STEEL[self.steel].f_yk is None:
            text = Text(
                "{s} does not tell the strength. Give it here, or name the grade, such as {s}50.",
                "{s} anger inte hållfastheten. Ange den här, eller välj kvaliteten, såsom {s}50.",
                s=self.steel,
            )
            yield Problem("f_yk_mpa", text)


ASK_EXISTING = Ask(
    Text("Existing shelter", "Befintligt skyddsrum"),
    help=Text(
        "It is assessed as built, before and after a project. Nothing is chosen: give every layer "
        "of bars, or say that there is none.",
        "Det bedöms som det är byggt, före och efter ett projekt. Inget väljs: ange varje "
        "armeringslager, eller att det saknas.",
    ),
)

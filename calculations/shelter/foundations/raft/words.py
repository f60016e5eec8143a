"""A raft's model in words."""

from calculations.analysis.plate import PlateModel
from calculations.sheet import Text
from calculations.sheet.analysis import Model

RAFT = Text("Raft", "Hel bottenplatta")
INTRODUCTION = Text(
    "The floor spreads the load of the walls and the columns to the ground. Each combination is "
    "solved on its own, and one that is only a fraction of another is left out. The upward weapon "
    "load is a case of its own, under the floor's heading.",
    "Golvet sprider lasten från väggar och pelare till marken. Varje kombination löses för sig, och "
    "den som bara är en andel av en annan utelämnas. Den uppåtriktade vapenlasten är ett eget "
    "lastfall, under golvets rubrik.",
)
AS_A_FLOOR = Text(
    "The bars take the raft's cases and the uplift. In the raft's cases the load is the ground "
    "pressure less the floor's own load, and the reactions are the forces of the walls and columns.",
    "Armeringen tar bottenplattans lastfall och den uppåtriktade lasten. I bottenplattans lastfall är "
    "lasten grundtrycket minus golvets egen last, och reaktionerna är väggarnas och pelarnas krafter.",
)
_ELEMENT = Text(
    "A thin elastic plate, uncracked, with Poisson's ratio 0.2, out to the walls' outer faces. The "
    "elements are rectangles with bicubic deflection.",
    "En tunn elastisk platta, osprucken, med tvärkontraktionstalet 0,2, ut till väggarnas "
    "utsidor. Elementen är rektanglar med bikubisk nedböjning.",
)
_GROUND = Text(
    "The ground is springs that take no tension, with one modulus in every case.",
    "Marken är fjädrar som inte tar drag, med samma bäddmodul i alla lastfall.",
)
_WALLS = Text(
    "Each wall is rigid in its plane, so the raft stays straight along its centre line. It takes "
    "no moment from the raft.",
    "Varje vägg är stel i sitt plan, så plattan förblir rak längs väggens mittlinje. Den tar inget "
    "moment från plattan.",
)
_COLUMNS = Text(
    "A column's force acts at its centre. It is the roof's reaction on rigid supports, and is not "
    "changed by settlement.",
    "En pelares kraft verkar i dess mitt. Den är takets reaktion på stela upplag, och ändras inte "
    "av sättningar.",
)
_FLOOR = Text(
    "The floor's load covers the whole raft. The ground pressure is checked with all of it and "
    "without water. Where the raft lifts, it is also solved with water and no imposed floor load.",
    "Golvets last täcker hela plattan. Grundtrycket kontrolleras med hela den lasten och utan "
    "vatten. Där plattan lyfter löses den också med vatten och utan nyttig last på golvet.",
)


def described(model: PlateModel) -> Model:
    return Model(_ELEMENT, [_GROUND, _WALLS], [*[_COLUMNS] * bool(model.supports), _FLOOR])

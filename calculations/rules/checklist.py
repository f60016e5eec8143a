"""The inspector's checklist, as data: SR 15 tables C:1a and C:2a, and sections 2 to 4 of MSB's
checklist for construction documents. The words are ours. The keys are public, and never change."""

from dataclasses import dataclass

from calculations.sheet import Text


@dataclass(frozen=True, slots=True)
class Item:
    key: str
    number: str
    label: Text
    checks: list[str]  # patterns of "role:key"; see shelter/submission/checklist.py
    lines: list[str]  # the keys of those that show it
    needs: list[str]  # the open items that keep it open
    given: str  # the fact of the shelter without which it does not apply
    is_engineers: bool  # no calculation can show all of it


def _item(
    key: str,
    number: str,
    english: str,
    swedish: str,
    checks: str = "",
    *,
    lines: str = "",
    needs: str = "",
    given: str = "",
    confirm: bool = False,
) -> Item:
    label = Text(english, swedish)
    return Item(key, number, label, checks.split(), lines.split(), needs.split(), given, confirm)


_FRAME = "roof:* floor:* wall:* filled_wall:* shared:* inner:* column:* mountable:* beam:* footing:* pad:* raft:* piles:* deep_beam:* cap:* opening:* load_path:* flotation:*"
_EXITS = "escape:*exit* opening:*.from_corner opening:*.needs_shaft opening:*.exit_in_shared_wall"
_DOORS = "access:*.door_capacity opening:*.door_type opening:*.room_height"

# fmt: off
_START = (
    _item("layout", "1:1", "Location and layout are on the coordination drawing", "Läge och planlösning finns på samordningsritningen", lines="size.width", confirm=True),
    _item("peacetime_use", "1:2", "The use in peacetime is described", "Fredsanvändningen är beskriven", confirm=True),
    _item("places", "1:3", "The places are as many as MSB has decided", "Platserna är så många som MSB har beslutat", "size:*.least_places size:*.area", confirm=True),
    _item("area", "1:4", "Floor area for the places", "Area för platserna", "size:*.area size:*.least_places size:*.least_width", lines="size.net_area"),
    _item("site_investigation", "1:5", "A site investigation gives the soil and the groundwater", "En markundersökning ger jordparametrar och grundvatten", confirm=True),
    _item("thicknesses", "1:6", "Thickness of each concrete member", "Tjocklek för varje betongdel", "*:*least_thickness"),
    _item("largest_area", "1:7", "The largest area allowed is calculated", "Största tillåtna area är beräknad", lines="size.area_max"),
    _item("hazards", "1:8", "Explosives, flammable goods and flooding are considered", "Explosiva och brandfarliga varor och översvämning är beaktade", "groundwater:*", confirm=True),
    _item("hot_water", "1:9", "Hot-water mains nearby are shown", "Hetvattenledningar i närheten är redovisade", confirm=True),
    _item("building_section", "1:10", "A section through the building shows the ground levels", "En sektion genom byggnaden visar marknivåerna", needs="surroundings", confirm=True),
    _item("room_height", "1:11", "Height of the room", "Rummets höjd", "size:*_height size:*.under_beams opening:*.room_height"),
    _item("neighbours", "1:12", "Every building nearby is given, in plan and section", "Alla byggnader i närheten är angivna, i plan och sektion", confirm=True),
    _item("access", "1:13", "Ways in: people, widths and lengths", "Vägar in: personer, bredder och längder", "access:*", needs="access closures"),
    _item("exits", "1:14", "Where the emergency exits stand", "Var reservutgångarna sitter", _EXITS, needs="closures escape"),
    _item("escape_openings", "1:15", "The openings for escape, and the distance between them", "Öppningarna för utrymning och avståndet mellan dem", "escape:*distance* escape:*apart* opening:*.sill", needs="closures escape"),
    _item("escape", "1:16", "Ways out, and their points", "Vägar ut och deras poäng", "escape:* opening:*.class_c_*", needs="closures escape"),
    _item("fixed_equipment", "1:17", "Equipment that stays, and any mountable columns, are placed", "Utrustning som sitter kvar, och monterbara pelare, är inritade", needs="fixings", confirm=True),
    _item("escape_slabs", "1:18", "Slabs that protect a way out", "Bjälklag som skyddar en väg ut", "escape_slab:*", given="escape_slab"),
    _item("doors", "1:19", "The doors' types, sizes and swing", "Dörrarnas typer, mått och slagning", _DOORS, needs="closures"),
    _item("protected_doors", "1:20", "Doors said to be protected are built in as figure 6:31a shows", "Dörrar i skyddat läge är kringbyggda som figur 6:31a visar", "opening:*.shielding", needs="closures", given="protected_door", confirm=True),
    _item("closures", "1:21", "Every opening's place and closure", "Varje öppnings läge och igensättning", "opening:*.from_wall opening:*.from_opening* opening:*.closure_size", needs="closures"),
    _item("air_intakes", "1:22", "The air intakes are placed and detailed", "Uteluftskanalerna är inritade och utformade", confirm=True),
    _item("fans", "1:23", "The fans and their connections are placed", "Aggregaten och deras anslutningar är inritade", lines="equipment.fans", confirm=True),
    _item("airlock", "1:24", "The airlock and the overpressure valves are placed", "Luftslussen och övertrycksventilerna är inritade", lines="equipment.fans", confirm=True),
    _item("pressure_gauge", "1:25", "The pressure gauge and its penetration are placed", "Övertrycksmätaren och dess genomföring är inritade", confirm=True),
    _item("sanitation", "1:26", "Toilets, taps and floor drains are placed", "Toaletter, tappställen och golvbrunnar är inritade", lines="equipment.toilets", confirm=True),
    _item("heating", "1:27", "The heating is chosen and placed", "Uppvärmningen är vald och inritad", confirm=True),
    _item("cable_entries", "1:28", "Entries for power, telephone and aerial are placed", "Genomföringarna för el, tele och antenn är inritade", confirm=True),
    _item("store", "1:29", "The store is placed, and holds the equipment", "Förrådet är inritat och rymmer utrustningen", lines="equipment.water", confirm=True),
)
_CONSTRUCTION = (
    _item("general_drawings", "2:1", "Sizes, joints and openings are drawn at 1:50 and 1:20", "Mått, gjutfogar och öppningar är ritade i 1:50 och 1:20", confirm=True),
    _item("assumptions", "2:2", "Loads, materials and competence class are stated", "Laster, material och kompetensklass är angivna", "material:*", lines="weapon.q_towards"),
    _item("radiation", "2:3", "Protection against radiation is calculated", "Skyddet mot strålning är beräknat", "radiation:*", needs="surroundings closures", given="exposed"),
    _item("least_steel", "2:4", "The minimum reinforcement is calculated", "Minsta armering är beräknad", "*:*least_steel"),
    _item("structure", "2:5", "The structure, as calculated, is drawn at 1:50 and 1:20", "Stommen är ritad som den är beräknad, i 1:50 och 1:20", _FRAME, confirm=True),
    _item("escape_structure", "2:6", "Shafts and escape slabs, as calculated, are drawn at 1:50 and 1:20", "Stigschakt och förstärkta vägar är ritade som de är beräknade, i 1:50 och 1:20", "shaft:* escape_slab:*", given="escape_structure", confirm=True),
    _item("ventilation_drawings", "2:7", "The ventilation is sized, and drawn at 1:50 and 1:20", "Ventilationen är dimensionerad, och ritad i 1:50 och 1:20", confirm=True),
    _item("pipe_drawings", "2:8", "Pipes and stop valves are drawn at 1:50 and 1:20", "Rör och avstängningsventiler är ritade i 1:50 och 1:20", confirm=True),
    _item("heating_drawings", "2:9", "The heating is drawn at 1:50 and 1:20", "Uppvärmningen är ritad i 1:50 och 1:20", confirm=True),
    _item("electrical_drawings", "2:10", "Wiring and its penetrations are drawn at 1:50 and 1:20", "El och dess genomföringar är ritade i 1:50 och 1:20", confirm=True),
    _item("cast_in_drawings", "2:11", "Cast-in parts are drawn in plan and elevation at 1:50", "Ingjutningsgodset är ritat i plan och elevation i 1:50", confirm=True),
    _item("fixing_drawings", "2:12", "The fixings, as calculated, are on a drawing", "Infästningarna finns på ritning som de är beräknade", "fixing:*", needs="fixings", given="fixing", confirm=True),
    _item("readying_drawing", "2:13", "A drawing at 1:50, instructions and a list show how it is made ready", "Ritning i 1:50, anvisning och lista visar iordningställandet", confirm=True),
)
_ESCAPE = (
    _item("shaft_size", "2a", "Room inside a shaft", "Utrymme inne i stigschakt", "shaft:*.least_width shaft:*.least_depth shaft:*.least_height opening:*.needs_shaft", needs="closures surroundings", given="shaft"),
    _item("shaft_height", "2b", "A shaft without a landing is at most 3.8 m high", "Stigschakt utan vilplan är högst 3,8 m höga", lines="shaft*.force", needs="closures", given="low_shaft"),
    _item("shaft_landings", "2c", "A shaft over 3.8 m is divided by landings", "Stigschakt över 3,8 m är delade med vilplan", needs="closures", given="tall_shaft", confirm=True),
    _item("outer_landings", "2d", "A sill more than 1.0 m above the ground outside has a landing", "Öppning med underkant mer än 1,0 m över marken utanför har vilplan", needs="closures", given="high_sill", confirm=True),
)
_OUTSIDE = (
    _item("routes_apart", "5:41", "The routes' centre lines keep the openings' least distance", "Utrymningsvägarnas mittlinjer håller öppningarnas minsta avstånd", lines="escape.a_min", needs="escape", given="since_2025", confirm=True),
    _item("routes_clear", "5:41", "Each route is 0.9 × 2.0 m clear, and a door's width + 0.3 m outside it", "Varje väg har 0,9 × 2,0 m fritt, och dörrens bredd + 0,3 m utanför dörr", needs="escape", given="since_2025", confirm=True),
    _item("route_ends_apart", "5:42", "The routes end at least 10 m, and a third of the building's height, apart", "Vägarna mynnar minst 10 m, och en tredjedel av byggnadens höjd, från varandra", needs="escape", given="before_2025", confirm=True),
    _item("routes_wide", "5:41", "Each route is 1.2 × 2.1 m clear", "Varje väg har 1,2 × 2,1 m fritt", needs="escape", given="before_2025", confirm=True),
    _item("own_routes", "5:42", "Each opening that scores has a route of its own", "Varje öppning som ger poäng har en egen väg", lines="escape.points", needs="escape", confirm=True),
    _item("class_b_covered", "5:42", "A route of class B is outdoors, or under an escape slab all the way", "Väg enligt alternativ B går utomhus, eller under förstärkt bjälklag hela vägen", needs="escape", given="class_b", confirm=True),
)
_CALCULATIONS = (
    _item("radiation_parts", "3a", "Radiation through each wall and the roof", "Strålning genom varje vägg och taket", "radiation:*.south radiation:*.north radiation:*.west radiation:*.east radiation:*.side* radiation:*.roof", needs="surroundings closures", given="exposed"),
    _item("radiation_whole", "3b", "Radiation into the shelter as a whole", "Strålning in i skyddsrummet som helhet", "radiation:*whole", needs="surroundings closures", given="exposed"),
    _item("weapon_load", "3c", "The weapon load, in its combinations", "Vapenlasten, i sina kombinationer", "*:*_weapon roof:*_accidental roof:*_suction", lines="weapon.q_towards"),
    _item("ground_type", "3d", "The ground type is that of the site investigation", "Grundtypen är den som markundersökningen visar", lines="weapon.floor_factor", confirm=True),
    _item("floor_load", "3e", "The weapon load on the floor", "Vapenlasten mot golvet", "floor:*_uplift", lines="weapon.q_floor"),
    _item("under_floor", "3f", "Ducts and voids under or near the floor are allowed for", "Ledningar och hålrum under eller nära golvet är medräknade", lines="weapon.floor_factor", confirm=True),
    _item("damping_building", "3g", "A building that lessens the collapse load", "Byggnad som dämpar raslasten", given="damping"),
    _item("neighbours_load", "3h", "Collapse load from the buildings nearby", "Raslast från byggnaderna i närheten", lines="collapse.q", given="neighbour"),
    _item("collapse_load", "3i", "Collapse load on the shelter", "Raslast på skyddsrummet", "*:*_collapse", lines="collapse.q", given="building"),
    _item("arching", "3j", "Collapse load after arching", "Raslast efter kupolverkan", lines="collapse.q_reduced", given="building"),
    _item("escape_slab_load", "3k", "Collapse load on an escape slab", "Raslast på förstärkt utrymningsväg", "escape_slab:*bending* escape_slab:*shear*", given="escape_slab"),
)
_MEMBERS = (
    _item("materials", "4a", "Classes of concrete and steel", "Klasser för betong och armering", "material:*"),
    _item("competence", "4b", "The competence class follows the concrete", "Kompetensklassen följer betongen", "material:*.concrete_class"),
    _item("ductility", "4c", "The steel is ductile enough", "Armeringen är tillräckligt seg", "material:*.steel_class"),
    _item("strengths", "4d", "Design strengths of concrete and steel", "Dimensionerande hållfasthet för betong och armering", lines="material.f_cd_accidental material.f_yd_accidental"),
    _item("ground_pressure", "4e", "Pressure on the ground", "Tryck mot undergrunden", "footing:*.ground_* pad:*.ground_* raft:*.ground_* piles:*.compression_* piles:*.tension"),
    _item("load_path", "4f", "The loads reach the ground, also past the openings", "Lasterna når grunden, även förbi öppningarna", "load_path:* opening:*strip* opening:*beam* flotation:* raft:*.tipping piles:*.equilibrium deep_beam:*"),
    _item("support_moments", "4g", "Support moments against span moments", "Stödmoment i förhållande till fältmoment", "*:*support_to_span"),
    _item("bearing_above", "4h", "Any bearing wall or column that stands on the roof's span is given as a load", "Varje bärande vägg eller pelare som står på takets fält är angiven som last", given="building_above", confirm=True),
    _item("punching", "4i", "Punching of roof and floor", "Genomstansning av tak och golv", "*:*punching*", given="punching"),
    _item("damping_strength", "4j", "Strength of a building that lessens the collapse load", "Hållfasthet hos byggnad som dämpar raslasten", given="damping"),
    _item("roof", "4k", "Roof", "Tak", "roof:*"),
    _item("roof_on_existing", "4l", "Roof cast against an existing slab", "Tak gjutet mot befintligt bjälklag", given="existing"),
    _item("escape_slab", "4m", "Slab over a way out", "Bjälklag över väg ut", "escape_slab:*", given="escape_slab"),
    _item("shared_slab", "4n", "Slab between two shelters", "Bjälklag mellan två skyddsrum", given="shared_slab"),
    _item("middle_slab", "4o", "Slab inside a shelter of two storeys", "Bjälklag inne i skyddsrum med två våningar", given="storeys"),
    _item("floor", "4p", "Floor", "Golv", "floor:*"),
    _item("footings", "4q", "Footings", "Grundsulor", "footing:* pad:* raft:* piles:* deep_beam:* cap:*"),
    _item("free_walls", "4r", "Enclosing walls that are not back-filled", "Begränsningsväggar som inte är motfyllda", "wall:*", given="wall"),
    _item("filled_walls", "4s", "Back-filled enclosing walls", "Motfyllda begränsningsväggar", "filled_wall:*", given="filled_wall"),
    _item("wall_on_brick", "4t", "Wall cast against existing brickwork", "Vägg gjuten mot befintligt tegel", given="existing"),
    _item("wall_on_concrete", "4u", "Wall cast against existing concrete", "Vägg gjuten mot befintlig betong", given="existing"),
    _item("shared_walls", "4v", "Walls shared with another shelter", "Väggar gemensamma med annat skyddsrum", "shared:*", given="shared"),
    _item("inner_walls", "4x", "Inner walls", "Innerväggar", "inner:*", given="inner"),
    _item("escape_walls", "4y", "Walls under an escape slab", "Väggar under förstärkt bjälklag", "escape_slab:*wall*", given="escape_slab"),
    _item("shafts", "4z", "Shafts", "Stigschakt", "shaft:*", needs="closures", given="shaft"),
    _item("links", "4å", "Members with closed links", "Delar med slutna byglar", "*:*link*", given="links"),
    _item("hazard_screen", "4ä", "Dangerous goods are screened off, or there are none", "Farlig vara är avskild, eller förekommer inte", confirm=True),
    _item("fixings", "4ö", "Fixings", "Infästningar", "fixing:*", needs="fixings", given="fixing"),
    _item("mountable_columns", "4aa", "Mountable columns", "Monterbara pelare", "mountable:*", given="mountable"),
)
# fmt: on

PARTS = (
    (Text("Start documents (SR 15 table C:1a)", "Starthandlingar (SR 15 tabell C:1a)"), _START),
    (
        Text("Construction documents (SR 15 table C:2a)", "Bygghandlingar (SR 15 tabell C:2a)"),
        _CONSTRUCTION,
    ),
    (Text("Escape (MSB's checklist, 2)", "Utrymning (MSB:s checklista, 2)"), _ESCAPE),
    (Text("The routes outside (SR 15 5:4)", "Vägarna utanför (SR 15 5:4)"), _OUTSIDE),
    (Text("Calculations (MSB's checklist, 3)", "Beräkningar (MSB:s checklista, 3)"), _CALCULATIONS),
    (
        Text(
            "Materials, sizes and bars (MSB's checklist, 4)",
            "Material, mått och armering (MSB:s checklista, 4)",
        ),
        _MEMBERS,
    ),
)
ITEMS = [item for _, items in PARTS for item in items]
TALLEST_SHAFT, HIGHEST_DROP = 3800, 1000  # without a landing, in mm

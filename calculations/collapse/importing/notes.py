"""What an import left out, changed or assumed: counted, and named."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from enum import Enum
from itertools import islice

from calculations.sheet import Text

_MOST_NAMED = 20


class Note(Enum):
    """Whether it is a warning, and its words, in the order in which they are told."""

    OPEN = (
        True,
        "Lines and polylines that are not closed were left out: {n} ({names}).",
        "Linjer och polylinjer som inte är slutna utelämnades: {n} ({names}).",
    )
    TANGLED = (
        True,
        "Lines that are too many to join into outlines were left out: {n} ({names}). Name a layer, "
        "or shorten the distance.",
        "Linjer som är för många att foga ihop till konturer utelämnades: {n} ({names}). Ange ett "
        "lager eller minska avståndet.",
    )
    SYMBOLS = (
        True,
        "There was no room for all footprints, so small circles, fills and joined lines were taken "
        "for symbols and left out: {n} ({names}). If one is a building, import its layer by name.",
        "Alla konturer fick inte plats, så små cirklar, fyllningar och hopfogade linjer togs för "
        "symboler och utelämnades: {n} ({names}). Importera lagret för sig om någon är en byggnad.",
    )
    CIRCLES = (
        True,
        "Small circles were taken as buildings: {n} ({names}). Remove any that is a tree, a manhole "
        "or another symbol.",
        "Små cirklar togs som byggnader: {n} ({names}). Ta bort dem som är träd, brunnar eller andra "
        "symboler.",
    )
    UNRESOLVED = (
        True,
        "References to blocks or drawings that are not in the file were left out: {n} ({names}). "
        "Bind them, and export again.",
        "Referenser till block eller ritningar som inte finns i filen utelämnades: {n} ({names}). "
        "Bind dem och exportera igen.",
    )
    UNREAD = (
        True,
        "Objects that cannot be read were left out: {n} ({names}). If one is a building, draw a "
        "polyline around it.",
        "Objekt som inte kan läsas utelämnades: {n} ({names}). Rita en polylinje runt dem som är "
        "byggnader.",
    )
    OVER_ROOF = (
        True,
        "Footprints that cover the roof, or part of it: {n} ({names}). Remove any that is the "
        "shelter itself, the building above it or a plot.",
        "Konturer som täcker taket, helt eller delvis: {n} ({names}). Ta bort dem som är själva "
        "skyddsrummet, byggnaden ovanpå eller en tomt.",
    )
    TWICE = (
        True,
        "Buildings that are in the file twice: {n} ({names}). Remove one of each pair.",
        "Byggnader som finns två gånger i filen: {n} ({names}). Ta bort den ena i varje par.",
    )
    ALREADY_THERE = (
        True,
        "Buildings that were already among the neighbours, and are now there twice: {n} ({names}). "
        "Undo the import, or remove one of each pair.",
        "Byggnader som redan var inlagda och nu finns två gånger: {n} ({names}). Ångra importen "
        "eller ta bort den ena i varje par.",
    )
    UNREAD_HEIGHT = (
        True,
        "Heights that could not be read: {n} ({names}).",
        "Höjder som inte kunde läsas: {n} ({names}).",
    )
    OVERLAP = (
        False,
        "Footprints that lie mostly within another: {n} ({names}).",
        "Konturer som till största delen ligger inom en annan: {n} ({names}).",
    )
    USUAL_HEIGHT = (
        False,
        "Buildings that got the height you gave, {height} m, for want of their own: {n} ({names}).",
        "Byggnader som saknar egen höjd och fick den du angav, {height} m: {n} ({names}).",
    )
    NO_HEIGHT = (
        False,
        "Buildings without a height: {n} ({names}).",
        "Byggnader utan höjd: {n} ({names}).",
    )
    UNUSED_PROPERTY = (
        False,
        "Properties that were not taken for a height: {names}.",
        "Egenskaper som inte användes som höjd: {names}.",
    )
    FILE_HEIGHT = (
        False,
        "Heights were taken from the file: {n}. Check that they count from the top of the "
        "shelter's roof.",
        "Höjder hämtades ur filen: {n}. Kontrollera att de räknas från skyddsrumstakets överkant.",
    )
    CONVERTED_HEIGHT = (
        False,
        "Heights that were converted to metres, or are the greatest of several: {n} ({names}).",
        "Höjder som räknades om till meter eller är den största av flera: {n} ({names}).",
    )
    HIDDEN = (
        False,
        "Hidden objects, invisible or on a layer that is off or frozen, were left out: {n} ({names}).",
        "Dolda objekt, osynliga eller på släckta eller frysta lager, utelämnades: {n} ({names}).",
    )
    PAPER = (
        False,
        "Objects in paper space were left out: {n} ({names}).",
        "Objekt i pappersläget utelämnades: {n} ({names}).",
    )
    OTHER_LAYER = (
        False,
        "Objects on other layers were left out: {n} ({names}).",
        "Objekt på andra lager utelämnades: {n} ({names}).",
    )
    NO_POLYGON = (
        False,
        "Objects that are no polygons were left out: {n} ({names}).",
        "Objekt som inte är polygoner utelämnades: {n} ({names}).",
    )
    DISTANT = (
        False,
        "Footprints more than {within} m away were left out: {n} ({names}).",
        "Konturer längre bort än {within} m utelämnades: {n} ({names}).",
    )
    DISTANT_LINES = (
        False,
        "Lines and faces more than {within} m away were left out: {n} ({names}).",
        "Linjer och ytor längre bort än {within} m utelämnades: {n} ({names}).",
    )
    SMALL = (
        False,
        "Outlines less than 1 m across were left out: {n} ({names}).",
        "Konturer som är mindre än 1 m tvärs över utelämnades: {n} ({names}).",
    )
    JOINED = (
        False,
        "Outlines that were joined from loose lines or faces, along the outermost: {n} ({names}).",
        "Konturer som fogades ihop av lösa linjer eller ytor, längs de yttersta: {n} ({names}).",
    )
    HATCHED = (
        False,
        "Fills that lie over their own outline were counted with it: {n} ({names}).",
        "Fyllningar som ligger över sin egen kontur räknades ihop med den: {n} ({names}).",
    )
    COURTYARD = (
        False,
        "Courtyards were filled in, which is on the safe side: {n} ({names}).",
        "Gårdar fylldes igen, vilket är på säker sida: {n} ({names}).",
    )
    SIMPLIFIED = (
        False,
        "Outlines with too many corners were simplified, by at most 50 mm: {n} ({names}).",
        "Konturer med för många hörn förenklades, med högst 50 mm: {n} ({names}).",
    )
    RETRACED = (
        False,
        "Outlines that run back over themselves were taken along their outside: {n} ({names}).",
        "Konturer som går tillbaka över sig själva togs längs sin utsida: {n} ({names}).",
    )

    def __init__(self, is_warning: bool, english: str, swedish: str) -> None:
        self.is_warning, self.words = is_warning, (english, swedish)


class Notes:
    def __init__(self) -> None:
        self.counts = defaultdict[Note, Counter[str]](Counter)
        self._of_file: list[tuple[bool, Text]] = []

    def add(self, note: Note, name: str, count: int = 1) -> None:
        self.counts[note][name] += count

    def add_all(self, note: Note, names: Iterable[str]) -> None:
        self.counts[note].update(names)

    def say(self, text: Text, *, is_warning: bool = False) -> None:
        """Of the file as a whole."""
        self._of_file.append((is_warning, text))

    def total(self, note: Note) -> int:
        return self.counts[note].total()

    def texts(
        self, other_words: Mapping[Note, tuple[str, str]] = {}, /, **fillings: float
    ) -> list[tuple[bool, Text]]:
        """With whether each is a warning. The warnings come first."""
        counted = [
            (note.is_warning, Text(*words, n=str(n), names=self._names(note), **fillings))
            for note in Note
            if (n := self.total(note)) and (words := other_words.get(note, note.words))
        ]
        return sorted(counted + self._of_file, key=lambda each: not each[0])

    def _names(self, note: Note) -> str:
        names = self.counts[note]
        if len(names) == 1:
            return listed(names)
        first = islice(names.items(), _MOST_NAMED + 1)
        return listed(name if count == 1 else f"{name} × {count}" for name, count in first)


def listed(names: Iterable[str]) -> str:
    distinct = list(dict.fromkeys(names))
    return ", ".join(distinct[:_MOST_NAMED]) + (", …" if len(distinct) > _MOST_NAMED else "")

"""What the drawings say of a column and of a beam."""

from calculations.sheet import Text
from calculations.shelter.construction.parts import Beam, Column, Rebar
from calculations.shelter.construction.spans import X, Y, size


def column_size(column: Column) -> Text:
    if not column.mountable:
        return Text("{b} × {h}", "{b} × {h}", b=column.sizes[X], h=column.sizes[Y])
    count = f"{len(column.places)} × " if len(column.places) > 1 else ""
    return Text("{n}mountable {type}", "{n}monterbar {type}", n=count, type=column.mountable)


def column_bars(column: Column) -> list[Text]:
    return [column.bars.bars.notation, _links(column.bars.links)] if column.bars else []


def beam_size(beam: Beam) -> Text:
    return Text("{b} × {h}", "{b} × {h}", b=size(beam.faces), h=size(beam.levels))


def beam_bars(beam: Beam) -> list[Text]:
    bottom, top = (
        layers[0].bars._replace(number=sum(it.bars.number for it in layers)).notation
        for layers in (beam.bottom, beam.top)
    )
    return [Text("{a} bottom, {b} top", "{a} uk, {b} ök", a=bottom, b=top), _links(beam.links)]


def _links(links: Rebar) -> Text:
    return Text("links {bars}", "byglar {bars}", bars=links.notation)

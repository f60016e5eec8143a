"""Finding the code behind a line of a report."""

import pytest

from scripts.where import ROOT, main

EXAMPLE = str(ROOT / "calculations/examples/d03-101.json")


@pytest.mark.parametrize("words", ["footing.overhang", "utkragning"])
def test_a_key_or_a_label_leads_to_the_line_that_wrote_it(words, capsys):
    main([EXAMPLE, words])
    heading, nearest = capsys.readouterr().out.splitlines()[:2]
    path, number = nearest.split()[0].split(":")
    code = (ROOT / path).read_text(encoding="utf-8").splitlines()[int(number) - 1 :]

    assert heading == "footing.overhang: Overhang"
    assert 'Text("Overhang", "Utkragning")' in "".join(code[:2])


def test_words_that_name_nothing_are_said_to():
    with pytest.raises(SystemExit, match="No key or label"):
        main([EXAMPLE, "no such line"])

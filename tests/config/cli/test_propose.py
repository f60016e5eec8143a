from calculations.documents import read_document
from config.cli import main

NEED = ["--places", "40", "--storeys", "2", "--ground-type", "2", "--bearing-kpa", "200"]
NEED += ["--south", "indoors", "--north", "ground", "--west", "outdoors", "--east", "outdoors"]


def test_it_writes_a_document_that_passes_and_lists_what_it_assumed(tmp_path, capsys):
    file = tmp_path / "norra.json"
    assert main(["propose", *NEED, "--stairs-m", "4,5", "-o", str(file)]) == 0
    printed = capsys.readouterr().out
    assert "Assumed, for you to check" in printed
    assert "The submission is complete" in printed
    shelter = read_document(file.read_bytes())
    assert (shelter.name, shelter.access_routes[0].stairs_m) == ("norra", 4.5)
    assert main(["calc", str(file)]) == 0


def test_a_refusal_names_the_flag_and_writes_nothing(tmp_path, capsys):
    assert main(["propose", *NEED, "--language", "sv", "-o", str(tmp_path / "a.json")]) == 2
    assert capsys.readouterr().err.startswith("--outdoor-m: Ange längden")
    assert not any(tmp_path.iterdir())

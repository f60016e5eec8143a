from threadpoolctl import threadpool_info, threadpool_limits

from calculations.analysis.plate import Plate
from calculations.analysis.plate.banded import Factorised
from tests.calculations.plate.plans import box, walled


def threads():
    return {pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas"}


def test_a_plate_is_solved_on_one_thread_and_the_callers_setting_comes_back(monkeypatch):
    plate, seen, solve = Plate(walled(box(4000, 4000))), set(), Factorised.solve
    monkeypatch.setattr(Factorised, "solve", lambda *given: seen.update(threads()) or solve(*given))
    with threadpool_limits(2):
        before = threads()
        plate.solve([])
        assert seen == {1 for _ in before}
        assert threads() == before

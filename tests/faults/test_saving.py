import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.faults.steps import assert_saved


@pytest.mark.parametrize(
    ("step", "is_committed"),
    [
        ("projects.services.shelters.update_shelter", False),
        ("projects.views.workbench._parts", True),
    ],
    ids=["inside the transaction", "before the reply"],
)
def test_a_save_whose_server_is_killed_is_sent_again_and_counts_once(
    start, open_page, calculation, document, step, is_committed
):
    doomed, other, page = start("web", "die", step), start("web"), open_page()
    with pytest.raises(ConnectionError):
        page.type_width(doomed, 4321)
    assert doomed.wait() == -signal.SIGKILL
    width = 4321 if is_committed else document.geometry.inner_width_mm
    assert_saved(calculation, width, saves=int(is_committed))

    assert page.type_width(other, 4321) == 200
    assert_saved(calculation, 4321, saves=1)


def test_of_twenty_saves_at_once_one_is_kept_and_the_others_are_told(start, open_page, calculation):
    servers, together = (start("web"), start("web")), threading.Barrier(20)
    pages = {4001 + number: open_page() for number in range(20)}

    def save(width):
        together.wait()
        return pages[width].type_width(servers[width % 2], width)

    with ThreadPoolExecutor(20) as pool:
        statuses = dict(zip(pages, pool.map(save, pages), strict=True))
    assert sorted(statuses.values()) == [200] + [409] * 19
    assert_saved(calculation, min(statuses, key=statuses.get), saves=1)

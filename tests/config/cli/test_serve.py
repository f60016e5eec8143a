import signal
import socket
import subprocess
import sys
from urllib.request import ProxyHandler, build_opener

import pytest

COMMAND = [sys.executable, "-m", "config"]


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGKILL])
def test_the_first_start_prints_a_working_link_and_no_worker_outlives_it(environment, ending):
    with subprocess.Popen(
        [*COMMAND, "serve", "--port", "0"],
        env=environment,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    ) as server:
        try:
            links = (word for line in server.stdout for word in line.split() if "://" in word)
            address, first_account = next(links), next(links)
            assert address.startswith("http://127.0.0.1:")
            with build_opener(ProxyHandler({})).open(first_account, timeout=60) as reply:
                assert b'name="csrfmiddlewaretoken"' in reply.read()
                assert reply.url == first_account
        finally:
            server.send_signal(ending)
        # The worker shares these pipes, so they close only when it too has ended.
        _, errors = server.communicate(timeout=60)
    assert server.returncode == (0 if ending == signal.SIGTERM else -ending)
    assert "Traceback" not in errors


def test_a_port_in_use_gets_a_plain_message(skyddsrum):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        done = skyddsrum("serve", "--port", str(port))
    assert done.status == 3
    assert done.err.startswith(f"Port {port} is in use.")


@pytest.mark.parametrize(
    ("variable", "value"), [("DATABASE_URL", "nonsense://x"), ("SKYDDSRUM_DATA", __file__)]
)
def test_a_wrong_setting_is_named(environment, variable, value):
    done = subprocess.run(
        [*COMMAND, "migrate"],
        env=environment | {variable: value},
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 3
    assert variable in done.stderr
    assert "Traceback" not in done.stderr


def test_two_commands_can_create_the_database_at_once(environment):
    both = [
        subprocess.Popen([*COMMAND, "migrate"], env=environment, stdout=subprocess.DEVNULL)
        for _ in range(2)
    ]
    assert [each.wait(120) for each in both] == [0, 0]

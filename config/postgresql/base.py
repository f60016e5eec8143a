"""Django's backend, made safe behind a pooler in transaction mode and before a silent server.

Nothing may outlive a transaction, since the next one may run in another session. Django itself
prepares no statements, and sets only the encoding and the time zone, which PgBouncer follows.
"""

from selectors import EVENT_READ, DefaultSelector
from typing import Any

import psycopg
from django.db.backends.postgresql import base
from psycopg.pq import ExecStatus

from projects.health import DatabaseUnavailable

# The URL's query goes before these. The keepalives end the wait for a host that is gone.
_LIMITS = {
    "connect_timeout": 5,
    "keepalives_idle": 15,
    "keepalives_interval": 5,
    "keepalives_count": 3,
    "tcp_user_timeout": 30_000,
}


class DatabaseWrapper(base.DatabaseWrapper):
    def get_connection_params(self) -> dict[str, Any]:
        return _LIMITS | super().get_connection_params()

    def get_new_connection(self, conn_params: dict[str, Any]) -> Any:
        """A pooler lets a client in by itself, so only an answer shows that there is a database."""
        try:
            connection = super().get_new_connection(conn_params)
            self._answer_seconds = max(float(conn_params["connect_timeout"]), 0) or None
            _ping(connection, self._answer_seconds)
        except psycopg.OperationalError as error:
            raise DatabaseUnavailable(error) from None
        return connection

    def is_usable(self) -> bool:
        """Asked of a kept connection before each request."""
        if self.connection is None:
            return False
        try:
            _ping(self.connection, self._answer_seconds)
        except psycopg.Error:
            return False
        return True

    def chunked_cursor(self) -> Any:
        """Outside a transaction, `iterator()` gets all its rows at once."""
        return super().chunked_cursor() if self.in_atomic_block else self.cursor()


def _ping(connection: psycopg.Connection[Any], seconds: float | None) -> None:
    """Through libpq, since psycopg has no time limit for a query."""
    link = connection.pgconn
    link.send_query(b"SELECT 1")
    with DefaultSelector() as selector:
        selector.register(link.socket, EVENT_READ)
        while True:
            if not link.is_busy():
                if (result := link.get_result()) is None:
                    return
                if result.status != ExecStatus.TUPLES_OK:
                    raise psycopg.OperationalError(result.get_error_message())
            elif selector.select(seconds):
                link.consume_input()
            else:
                connection.close()
                raise psycopg.OperationalError(f"no answer within {seconds:g} s")

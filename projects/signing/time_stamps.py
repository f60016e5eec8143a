"""Asking an RFC 3161 service for the time. The only part of signing that uses the network."""

from base64 import b64encode
from http.client import HTTPException
from urllib import request
from urllib.error import HTTPError

from asn1crypto import cms, pem, tsp
from pyhanko.sign.timestamps import TimeStamper, TimestampRequestError

from calculations.sheet import Text
from projects.signing.event_loop import wait_for

_SECONDS = 10
_MOST_BYTES = 200_000
_SILENT = Text("The time-stamp service does not answer.", "Tidsstämpeltjänsten svarar inte.")
_REFUSED = Text(
    "The time-stamp service did not grant a time stamp.",
    "Tidsstämpeltjänsten lämnade ingen tidsstämpel.",
)
_GARBLED = Text(
    "The time-stamp service's answer is not an RFC 3161 time stamp.",
    "Tidsstämpeltjänstens svar är inte en tidsstämpel enligt RFC 3161.",
)


class NoTimeStamp(Exception):
    def __init__(self, message: Text) -> None:
        super().__init__(str(message))
        self.message = message


class HttpTimeStamper(TimeStamper):
    """pyHanko's own clients need packages that we have no other use for."""

    def __init__(self, url: str, username: str = "", password: str = "") -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self._url = url
        self._headers = {"Content-Type": "application/timestamp-query"}
        if username:
            pair = b64encode(f"{username}:{password}".encode()).decode()
            self._headers["Authorization"] = f"Basic {pair}"

    def presented_certificates(self) -> bytes:
        """As PEM: those that the service attaches to a stamp."""
        token = wait_for(self.async_dummy_response("sha256"))
        attached = token["content"]["certificates"]
        return b"".join(pem.armor("CERTIFICATE", each.chosen.dump()) for each in attached)

    async def async_dummy_response(self, md_algorithm: str) -> cms.ContentInfo:
        try:
            return await super().async_dummy_response(md_algorithm)
        except (AssertionError, TypeError, ValueError):  # of the certificates in it
            raise NoTimeStamp(_GARBLED) from None

    async def async_timestamp(self, message_digest: bytes, md_algorithm: str) -> cms.ContentInfo:
        try:
            return await super().async_timestamp(message_digest, md_algorithm)
        except TimestampRequestError:
            raise NoTimeStamp(_REFUSED) from None
        except (AttributeError, KeyError, TypeError, ValueError):
            raise NoTimeStamp(_GARBLED) from None

    async def async_request_tsa_response(self, req: tsp.TimeStampReq) -> tsp.TimeStampResp:
        try:
            asking = request.Request(self._url, req.dump(), self._headers)
            with _opener().open(asking, timeout=_SECONDS) as response:
                return tsp.TimeStampResp.load(response.read(_MOST_BYTES))
        except HTTPError as error:
            error.close()
            message = Text(
                "The time-stamp service answers with HTTP status {status}.",
                "Tidsstämpeltjänsten svarar med HTTP-status {status}.",
                status=str(error.code),
            )
            raise NoTimeStamp(message) from None
        except (OSError, HTTPException):
            raise NoTimeStamp(_SILENT) from None


def _opener() -> request.OpenerDirector:
    """HTTP and HTTPS alone, and no redirect, which would take the password elsewhere."""
    opener = request.OpenerDirector()
    for handler in (
        request.ProxyHandler,
        request.UnknownHandler,
        request.HTTPHandler,
        request.HTTPSHandler,
        request.HTTPDefaultErrorHandler,
        request.HTTPErrorProcessor,
    ):
        opener.add_handler(handler())
    return opener

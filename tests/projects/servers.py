"""A time-stamp service and a mail server, which the tests start on this computer."""

import socketserver
import threading
from contextlib import contextmanager
from email import message_from_bytes, policy
from functools import cache
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from asn1crypto import keys, tsp
from asn1crypto import x509 as asn1
from cryptography import x509
from cryptography.hazmat.primitives.serialization import Encoding, NoEncryption, PrivateFormat
from pyhanko.sign.timestamps import DummyTimeStamper

from tests.projects.signing import samples


@contextmanager
def serving(server):
    thread = threading.Thread(target=server.serve_forever, args=[0.01])
    thread.start()
    with server:
        yield server
        server.shutdown()
    thread.join()


@cache
def clock_root():
    return samples.made("Clock Root", x509.BasicConstraints(True, None))


@cache
def clock(name="Clock"):
    usage = x509.ExtendedKeyUsage([x509.OID_TIME_STAMPING])
    return samples.made(name, usage, issuer=clock_root())


class Stamping(BaseHTTPRequestHandler):
    def do_POST(self):
        asked = tsp.TimeStampReq.load(self.rfile.read(int(self.headers["Content-Length"])))
        service = self.server
        if service.is_down:
            return
        key = service.signer.key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())
        certificate = asn1.Certificate.load(service.signer.certificate.public_bytes(Encoding.DER))
        stamper = DummyTimeStamper(certificate, keys.PrivateKeyInfo.load(key))
        is_let_in = self.headers["Authorization"] == service.authorization
        self.send_response(service.status if is_let_in else 401)
        self.send_header("Location", service.url)
        self.end_headers()
        self.wfile.write(service.answer or stamper.request_tsa_response(asked).dump())

    def log_message(self, *_):
        pass


@pytest.fixture
def time_service(monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    service = HTTPServer(("127.0.0.1", 0), Stamping)
    service.url = f"http://127.0.0.1:{service.server_port}/"
    service.signer, service.is_down, service.status = clock(), False, 200
    service.answer = service.authorization = None
    with serving(service):
        yield service


class Receiving(socketserver.StreamRequestHandler):
    def handle(self):
        if self.server.is_down:
            return
        self.wfile.write(b"220 ready\r\n")
        for line in self.rfile:
            verb, answer = line[:4].upper(), b"250 ok"
            if verb == b"DATA":
                self.wfile.write(b"354 go on\r\n")
                data = b"".join(iter(self.rfile.readline, b".\r\n"))
                self.server.received.append(message_from_bytes(data, policy=policy.default))
            elif verb == b"RCPT":
                answer = self.server.to_recipients
            elif verb == b"QUIT":
                answer = b"221 bye"
            self.wfile.write(answer + b"\r\n")


@pytest.fixture
def mail_server(settings, monkeypatch):
    monkeypatch.setattr("django.core.mail.utils.DNS_NAME._fqdn", "localhost", raising=False)
    server = socketserver.TCPServer(("127.0.0.1", 0), Receiving)
    server.received, server.is_down, server.to_recipients = [], False, b"250 ok"
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = server.server_address
    settings.EMAIL_USE_TLS = settings.EMAIL_USE_SSL = False
    settings.EMAIL_HOST_USER = ""
    with serving(server):
        yield server

"""A small OpenID Connect provider on 127.0.0.1. It signs in whoever `claims` describes."""

import json
import secrets
import time
from base64 import b64encode, urlsafe_b64encode
from hashlib import sha256
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlencode, urlsplit

from joserfc import jwt
from joserfc.jwk import ECKey

CLIENT_ID, CLIENT_SECRET = "skyddsrum", "shared-with-the-tests"


def new_key():
    return ECKey.generate_key("P-256", {"kid": "one"})


class Provider(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.issuer = f"http://127.0.0.1:{self.server_port}"
        self.published_key = self.signing_key = new_key()
        self.claims, self.user_info, self.codes = {}, {}, {}

    def authorize(self, asked):
        code = secrets.token_hex()
        self.codes[code] = asked
        return f"{asked['redirect_uri']}?{urlencode({'code': code, 'state': asked['state']})}"

    def redeem(self, given, authorization):
        asked = self.codes.pop(given["code"], {})
        challenge = urlsafe_b64encode(sha256(given["code_verifier"].encode()).digest())
        if (
            authorization != "Basic " + b64encode(f"{CLIENT_ID}:{CLIENT_SECRET}".encode()).decode()
            or asked.get("code_challenge") != challenge.decode().rstrip("=")
            or asked["redirect_uri"] != given["redirect_uri"]
        ):
            return {"error": "invalid_grant"}
        now = int(time.time())
        claims = {"iss": self.issuer, "aud": CLIENT_ID, "iat": now, "exp": now + 60}
        is_afresh = asked.get("prompt") == "login" and asked.get("max_age") == "0"
        claims |= {"nonce": asked["nonce"], "auth_time": now if is_afresh else now - 3600}
        claims = {key: value for key, value in (claims | self.claims).items() if value is not None}
        token = jwt.encode({"alg": "ES256", "kid": "one"}, claims, self.signing_key)
        return {"access_token": "opaque", "token_type": "Bearer", "id_token": token}


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        provider, address = self.server, urlsplit(self.path)
        if address.path == "/authorization":
            self.answer({}, 302, Location=provider.authorize(dict(parse_qsl(address.query))))
            return
        names = ("authorization", "token", "userinfo")
        metadata = {f"{name}_endpoint": f"{provider.issuer}/{name}" for name in names}
        metadata |= {"issuer": provider.issuer, "jwks_uri": f"{provider.issuer}/keys"}
        pages = {
            "/.well-known/openid-configuration": metadata,
            "/keys": {"keys": [provider.published_key.as_dict(private=False)]},
            "/userinfo": provider.user_info,
        }
        self.answer(pages.get(address.path, {}), 200 if address.path in pages else 404)

    def do_POST(self):
        given = dict(parse_qsl(self.rfile.read(int(self.headers["Content-Length"])).decode()))
        answer = self.server.redeem(given, self.headers["Authorization"])
        self.answer(answer, 400 if "error" in answer else 200)

    def answer(self, body, status, **headers):
        self.send_response(status)
        for name, value in (headers | {"Content-Type": "application/json"}).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(json.dumps(body).encode())

    def log_message(self, *_):
        pass

"""Small OpenID Connect providers on 127.0.0.1. Each signs in whoever `claims` describes.

`Entra` and `Google` follow their vendors' references for ID tokens and for the request.
"""

import json
import secrets
import time
from base64 import b64encode, urlsafe_b64encode
from functools import cache
from hashlib import sha256
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlencode, urlsplit

from joserfc import jwt
from joserfc.jwk import ECKey, RSAKey

CLIENT_ID, CLIENT_SECRET = "skyddsrum", "shared-with-the-tests"


def new_key():
    return ECKey.generate_key("P-256", {"kid": "one"})


@cache
def _rsa_key():
    return RSAKey.generate_key(2048, {"kid": "one"})


class Provider(ThreadingHTTPServer):
    kind, algorithm, make_key = "", "ES256", staticmethod(new_key)

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.origin = self.issuer = f"http://127.0.0.1:{self.server_port}"
        self.published_key = self.signing_key = self.make_key()
        self.claims, self.user_info, self.codes = {}, {}, {}

    def issuer_at(self, path):
        """What the discovery document under this path says, if there is one."""
        return None if path else self.issuer

    def own_claims(self, asked, now):
        is_afresh = asked.get("prompt") == "login" and asked.get("max_age") == "0"
        return {"auth_time": now if is_afresh else now - 3600}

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
        claims |= {"nonce": asked["nonce"], **self.own_claims(asked, now)}
        claims = {key: value for key, value in (claims | self.claims).items() if value is not None}
        token = jwt.encode({"alg": self.algorithm, "kid": "one"}, claims, self.signing_key)
        return {"access_token": "opaque", "token_type": "Bearer", "id_token": token}


class Entra(Provider):
    kind, algorithm, make_key = "entra", "RS256", staticmethod(_rsa_key)
    TENANT, PERSONAL = (
        "aaaabbbb-0000-cccc-1111-dddd2222eeee",
        "9188040d-6c67-4c5b-b112-36a304b66dad",
    )

    def __init__(self):
        super().__init__()
        self.issuer = f"{self.origin}/{self.TENANT}/v2.0"
        self.optional_claims = {"xms_edov", "auth_time"}  # as the application is registered
        self.account = {"oid": "first", "email": "Reviewer@example.com", "name": "Designer One"}
        self.verified_domain = "example.com"

    def issuer_at(self, path):
        tenants = dict.fromkeys(("common", "organizations"), "{tenantid}")
        tenants |= {"consumers": self.PERSONAL}
        return f"{self.origin}/{tenants.get(path.split('/')[1], self.TENANT)}/v2.0"

    def own_claims(self, asked, now):
        account, address = self.account, self.account["email"]
        claims = {"sub": f"pairwise-{account['oid']}", "tid": self.TENANT, "email": address}
        if "profile" in asked["scope"].split():
            claims |= account | {"preferred_username": "reviewer@example.com"}
        optional = {
            "xms_edov": address and address.endswith(f"@{self.verified_domain}"),
            "auth_time": now if asked.get("prompt") == "login" else now - 3600,
        }
        self.user_info = {"sub": claims["sub"], "email": address}
        return claims | {name: optional[name] for name in self.optional_claims}


class Google(Provider):
    """It has nobody sign in again, and sends no `auth_time`."""

    kind, algorithm, make_key = "google", "RS256", staticmethod(_rsa_key)

    def own_claims(self, asked, now):
        address = {"email": "reviewer@example.com", "email_verified": True, "hd": "example.com"}
        return {"sub": "1076915035", "azp": CLIENT_ID, **address}

    def authorize(self, asked):
        if asked.get("prompt", "none") in ("none", "consent", "select_account"):
            return super().authorize(asked)
        return f"{asked['redirect_uri']}?error=invalid_request&state={asked['state']}"


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        provider, address = self.server, urlsplit(self.path)
        if address.path == "/authorization":
            self.answer({}, 302, Location=provider.authorize(dict(parse_qsl(address.query))))
            return
        names = ("authorization", "token", "userinfo")
        metadata = {f"{name}_endpoint": f"{provider.origin}/{name}" for name in names}
        metadata["jwks_uri"] = f"{provider.origin}/keys"
        pages = {
            "/keys": {"keys": [provider.published_key.as_dict(private=False)]},
            "/userinfo": provider.user_info,
        }
        under, is_discovery, _ = address.path.partition("/.well-known/openid-configuration")
        if is_discovery and (issuer := provider.issuer_at(under)):
            pages[address.path] = metadata | {"issuer": issuer}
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

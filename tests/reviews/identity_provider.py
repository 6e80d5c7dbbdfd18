"""A local OpenID Connect provider that signs in whoever it is told to."""

import json
import threading
import time
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qs, urlencode, urlsplit

import jwt


class Provider(BaseHTTPRequestHandler):
    def answer(self, body, status=200):
        self.send_response(status)
        self.send_header("Content-Type", "application/json")
        self.end_headers()
        self.wfile.write(json.dumps(body).encode())

    def do_GET(self):
        url = self.server.url
        if self.path.endswith("openid-configuration"):
            ends = {f"{name}_endpoint": f"{url}/{name}" for name in ("authorization", "token", "userinfo")}
            self.answer({"issuer": url, "jwks_uri": f"{url}/keys", **ends})
        else:
            self.answer(self.server.person, 200 if self.headers["Authorization"] == "Bearer access" else 401)

    def do_POST(self):
        form = parse_qs(self.rfile.read(int(self.headers["Content-Length"])).decode())
        if form["code"] != ["granted"] or "code_verifier" not in form:
            return self.answer({"error": "invalid_grant"}, 400)
        claims = {**self.server.person, "iss": self.server.url, "aud": self.server.audience, "exp": time.time() + 60}
        return self.answer({"access_token": "access", "token_type": "Bearer", "id_token": jwt.encode(claims, "k" * 32)})

    def log_message(self, *_):
        pass


@contextmanager
def providing():
    with HTTPServer(("127.0.0.1", 0), Provider) as server:
        server.url, server.audience = f"http://127.0.0.1:{server.server_port}", "metacenter"
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


def way_back(authorization_url, code="granted"):
    asked = {name: value for name, (value,) in parse_qs(urlsplit(authorization_url).query).items()}
    return f"{asked['redirect_uri']}?{urlencode({'code': code, 'state': asked['state']})}"

"""Any web page can send requests to a loopback port. These checks admit only the app's own."""

import secrets
from urllib.parse import urlencode

from flask import Flask, abort, redirect, request
from werkzeug import Response

from ..messages import app_server as say
from .app_data import Access

_HEADERS = {
    # The preview of the exhibit needs inline styles and data: images, but no inline script.
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; "
        "img-src 'self' data:; connect-src 'self'; form-action 'self'; base-uri 'none'; "
        "frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def add_guards(app: Flask, access: Access) -> None:
    hosts = {f"{name}:{access.port}".removesuffix(":80") for name in ("127.0.0.1", "localhost")}
    # A browser sends one host's cookies to all of its ports, so the cookie is never the token.
    cookie = f"rfreport-{access.port}"

    def matches(text: str | None, secret: str) -> bool:
        return secrets.compare_digest((text or "").encode(errors="replace"), secret.encode())

    @app.before_request
    def admit() -> Response | None:
        host, origin = request.headers.get("Host"), request.headers.get("Origin")
        if host not in hosts:
            abort(403, str(say.wrong_host()))
        only_reads = request.method in ("GET", "HEAD")
        if origin != f"http://{host}" and (origin or not only_reads):
            abort(403, str(say.foreign_page()))
        if only_reads and request.path == "/proof":  # see `Access.is_running`
            return Response(access.proof(request.args.get("challenge", "")))
        if only_reads and matches(request.args.get("token"), access.token):
            # The redirect removes the token from the address bar, where it could be copied.
            rest = urlencode([pair for pair in request.args.items() if pair[0] != "token"])
            response = redirect(f"http://{host}{request.path}?{rest}".rstrip("?"))
            response.set_cookie(cookie, access.session, httponly=True, samesite="Strict")
            return response
        if not matches(request.cookies.get(cookie), access.session):
            abort(403, str(say.no_token()))
        if request.headers.get("Sec-Fetch-Site") in ("cross-site", "same-site"):
            abort(403, str(say.foreign_page()))
        return None

    @app.after_request
    def with_headers(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response

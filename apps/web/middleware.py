from collections.abc import Callable

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.urls import is_valid_path

from apps.web.refusals import is_api
from apps.web.views import POLICY, health

Handler = Callable[[HttpRequest], HttpResponse]


def health_check(get_response: Handler) -> Handler:
    """A container's probe comes by plain HTTP, under any host name, and is never limited."""
    return lambda request: health(request) if request.path_info == "/healthz" else get_response(request)


def back_to_the_form(get_response: Handler) -> Handler:
    """A refused form is shown at an address that takes only the form. Opening that leads to the page above it."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        is_opened = request.method == "GET" and "text/html" in request.headers.get("Accept", "")
        if response.status_code != 405 or not is_opened or is_api(request):
            return response
        steps = request.path_info.strip("/").split("/")
        above = (f"/{'/'.join(steps[:depth])}/" for depth in range(len(steps) - 1, 0, -1))
        return HttpResponseRedirect(next(filter(is_valid_path, above), "/"))

    return middleware


def content_security_policy(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", POLICY)
        return response

    return middleware

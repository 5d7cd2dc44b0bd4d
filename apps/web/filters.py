"""Template filters, available in every template."""

from collections.abc import Mapping
from typing import Any

from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

from apps.web import manual
from frpcalc.checking import numbers
from frpcalc.codes import all_codes
from frpcalc.sheet.symbols import symbol_html, text_html

register = template.Library()
# A full bar is this utilisation, so that the mark at 1.0 has room to be passed.
_FULL_BAR = 1.25


@register.filter
def symbol(name: str) -> SafeString:
    return mark_safe(symbol_html(name) if name else "")


@register.filter
def marked(text: str) -> SafeString:
    return mark_safe(text_html(text))


@register.filter
def figure(value: float | None) -> str:
    return "–" if value is None else numbers.plain(value)


@register.filter
def utilisation(value: float | None, status: str) -> str:
    return numbers.utilisation(value, status == "fail")


@register.filter
def bar(value: float | None, status: str) -> SafeString:
    """A utilisation as a bar with its figure."""
    if value is None:
        return mark_safe('<span class="bar">–</span>')
    return format_html(
        '<span class="bar {}"><svg viewBox="0 0 100 8" preserveAspectRatio="none" aria-hidden="true">'
        '<rect class="track" width="100" height="8"/><rect class="fill" width="{}" height="8"/>'
        '<rect class="limit" x="79.5" width="1" height="8"/></svg><b>{}</b></span>',
        status,
        f"{min(value / _FULL_BAR, 1) * 100:.1f}",
        utilisation(value, status),
    )


@register.filter
def sides(check: Mapping[str, Any]) -> str:
    """A check's demand against its limit."""
    if check["demand"] is None or check["limit"] is None:
        return ""
    demand, limit = numbers.briefly_apart(check["demand"], check["limit"])
    words = numbers.with_unit(f"{demand} against {limit}", check["unit"])
    return f"{sides(check['forces'])} ({words})" if "forces" in check else words


@register.filter
def code_name(code_id: str) -> str:
    return code.name if (code := all_codes().get(code_id)) else code_id


@register.filter
def badge(status: str) -> SafeString:
    return format_html('<span class="badge {}">{}</span>', status, status.replace("_", " "))


@register.simple_tag(takes_context=True)
def help_url(context: template.Context) -> str:
    return manual.help_url(context.get("request"))

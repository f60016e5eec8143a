"""The workbench: the page, and the answer to each edit."""

import json
import logging
from dataclasses import dataclass
from functools import cache
from typing import Any

from django.conf import settings
from django.contrib.staticfiles import finders
from django.http import HttpRequest, HttpResponse, HttpResponseBadRequest, JsonResponse
from django.http.request import RawPostDataException
from django.middleware.csrf import get_token
from django.shortcuts import render
from django.template import TemplateDoesNotExist
from django.template.loader import get_template, render_to_string
from django.templatetags.static import static
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from calculations.documents import validate
from calculations.documents.validation import FORMAT
from calculations.inputs.fields import Document
from calculations.kinds import KINDS, calculate
from calculations.sheet import Problem, Refused, Result, Text
from projects import access
from projects.checklist import checklist
from projects.forms import conflicts
from projects.forms.draft import (
    draft_of,
    form_in,
    is_up_to_date,
    keys_for,
    last_saved_sequence,
    typed_in,
    undo_steps_of,
)
from projects.forms.edit import Edit, read_edit
from projects.forms.field_texts import Typed, data_from, document_from
from projects.forms.layout import label_at, layout, wall_labels
from projects.forms.noted_bars import read_bars
from projects.forms.row_keys import Form, keyed
from projects.language import current_language
from projects.models import Calculation, User, Verdict
from projects.services.calculations import StaleSave, save_inputs
from projects.services.pictures import with_pictures
from projects.views import versions
from projects.views.files import file_name, file_response
from projects.views.notes import note_settings
from projects.views.plan_editor import plan_editor
from projects.views.read_only import read_only_page
from projects.views.workbench_results import overview
from projects.views.workbench_sheet import sheet_html

logger = logging.getLogger(__name__)

_FAULT = Text(
    "A fault in the program stopped the calculation. The inputs are saved and the fault is logged.",
    "Ett programfel stoppade beräkningen. Indata är sparade och felet är loggat.",
)


@dataclass(frozen=True, slots=True)
class Outcome:
    document: Document | None = None
    result: Result | None = None
    problems: tuple[Problem, ...] = ()

    @property
    def calculated(self) -> Document | None:
        return self.document if self.result else None


@require_safe
@never_cache  # Back must not bring an older version's form
def workbench(request: HttpRequest, pk: int) -> HttpResponse:
    calculation, language = access.calculation(request, pk), current_language()
    if not access.may_design(access.user_of(request)):
        return read_only_page(request, calculation)
    typed = typed_in(calculation, language)
    outcome = _outcome(calculation, typed)
    result = outcome.result or _last_result(calculation)
    template, script = _additions(calculation.kind)
    plan = plan_editor(calculation, typed)
    scripts = (script, plan and "js/plan/editor.js", *_field_scripts(calculation.kind))
    context = {
        "calculation": calculation,
        "plan_editor": plan,
        "fields": layout(KINDS[calculation.kind].inputs, typed, language),
        "wall_labels": wall_labels(KINDS[calculation.kind].inputs, language),
        "kind_template": template,
        "is_editable": True,
        "has_checklist": calculation.capabilities.is_submission,
        "settings": {
            "url": reverse("workbench-edit", args=[pk]),
            **_saved(calculation, access.user_of(request)),
            "storageKey": f"workbench.{request.user.pk}.{pk}.{calculation.created_at.timestamp()}",
            "csrfCookie": settings.CSRF_COOKIE_NAME,
            "csrfToken": get_token(request),
            "problems": _problem_messages(calculation, outcome),
            "notes": note_settings(calculation),
            "scripts": [static(name) for name in scripts if name],
        },
    }
    shown = overview(result, outcome.calculated) if result else {}
    return render(request, "workbench/page.html", context | shown)


@require_POST
def edit(request: HttpRequest, pk: int) -> HttpResponse:
    """Saves what was typed, valid or not, and gives its problems or its results."""
    calculation = access.calculation_to_change(request, pk)
    try:
        sent = read_edit(request.body)
    except (ValueError, RawPostDataException):  # the latter, for a form with files
        return HttpResponseBadRequest()
    user, language = access.user_of(request), current_language()
    keys = keys_for(sent.typed, calculation, language) if sent.keys is None else sent.keys
    form = keyed(sent.typed, keys)
    is_new = form != form_in(calculation, language)
    if is_new and not is_up_to_date(sent, calculation):
        return _conflict(calculation, user, sent, form)
    outcome = _outcome(calculation, sent.typed)
    if is_new:
        version, draft = calculation.version, draft_of(sent, keys, calculation)
        try:
            save_inputs(calculation, user, version, draft, outcome.document, outcome.result)
        except StaleSave:
            return _conflict(access.calculation(request, pk), user, sent, form)
    reply = {
        "version": calculation.version,
        "name": calculation.name,
        "problems": _problem_messages(calculation, outcome),
        "parts": _parts(calculation, outcome, sent),
    }
    return JsonResponse(reply)


@require_POST
def bars(request: HttpRequest, pk: int) -> HttpResponse:
    """Reads a drawing's notation. Nothing is stored: the page only fills in the form."""
    model = KINDS[access.calculation_to_change(request, pk).kind].inputs
    path, text, steel = (request.POST.get(it, "") for it in ("path", "text", "steel"))
    reply = read_bars(model, path, text, steel, current_language())
    return JsonResponse(reply) if reply else HttpResponseBadRequest()


@require_safe
def as_typed(request: HttpRequest, pk: int) -> HttpResponse:
    """The document with every edit in it, also while some field needs correcting."""
    calculation = access.calculation(request, pk)
    if not versions.is_current(request, calculation):
        return versions.not_downloaded(request, calculation)
    data = data_from(KINDS[calculation.kind].inputs, typed_in(calculation, current_language()))
    document = {
        "format": FORMAT,
        "kind": calculation.kind,
        **with_pictures(calculation.project_id, data),
    }
    name = file_name(calculation.document_number, calculation.name, extension="json")
    return file_response(json.dumps(document, ensure_ascii=False, indent=2).encode(), name)


def _outcome(calculation: Calculation, typed: Typed) -> Outcome:
    """What the engine refuses counts as invalid, so that it does not replace a result."""
    document = None
    try:
        document = document_from(calculation.kind, typed, calculation.inputs)
        return _calculated(document)
    except Refused as refused:
        has_result = calculation.verdict != Verdict.REFUSED
        return Outcome(None if has_result else document, problems=refused.problems)


def _calculated(document: Document) -> Outcome:
    try:
        return Outcome(document, calculate(document))
    except Refused:
        raise
    except Exception:
        # What was typed must still be saved, and the page must still open to change it.
        logger.exception("A %s could not be calculated", document.kind)
        return Outcome(document, problems=(Problem("", _FAULT),))


def _last_result(calculation: Calculation) -> Result | None:
    try:
        return _calculated(validate(calculation.inputs)).result
    except Refused:  # an earlier release took them
        return None


def _parts(calculation: Calculation, outcome: Outcome, sent: Edit) -> dict[str, str]:
    """Without a result the page keeps what it shows, unless it has more to show."""
    result = outcome.result
    if result is None and (sent.wants_sheet or sent.is_behind):
        result = _last_result(calculation)
    if result is None:
        return {}
    context = overview(result, outcome.calculated) | {"is_editable": True}
    parts: dict[str, str] = {
        name: render_to_string(f"workbench/{name}.html", context)
        for name in ("verdict", "overview")
    }
    if sent.wants_sheet:
        parts["sheet"] = sheet_html(result, current_language(), is_editable=True)
        if result.submission:
            context["checklist"] = checklist(result, current_language())
            parts["checklist"] = render_to_string("workbench/checklist.html", context)
    return parts


def _problem_messages(calculation: Calculation, outcome: Outcome) -> list[dict[str, str]]:
    model, language = KINDS[calculation.kind].inputs, current_language()
    return [
        {
            "field": problem.field,
            "label": label_at(model, problem.field, language),
            "message": problem.shown.to(language),
        }
        for problem in outcome.problems
    ]


def _saved(calculation: Calculation, user: User) -> dict[str, Any]:
    return {
        "version": calculation.version,
        "form": form_in(calculation, current_language()),
        "steps": undo_steps_of(user, calculation),
    }


def _conflict(calculation: Calculation, user: User, sent: Edit, mine: Form) -> HttpResponse:
    """The page merges its edits with what is saved, and shows `html` only if some clash."""
    model, language = KINDS[calculation.kind].inputs, current_language()
    saved = _saved(calculation, user)
    paths = conflicts.conflicting_paths(mine, saved["form"]) if sent.keys is None else sent.clashes
    describe_conflicts = conflicts.describe_conflicts(model, paths, mine, saved["form"], language)
    context = {"calculation": calculation, "clashes": describe_conflicts}
    html = render_to_string("workbench/conflict.html", context)
    typed, heard = typed_in(calculation, language), last_saved_sequence(sent.editor, calculation)
    return JsonResponse(saved | {"typed": typed, "heard": heard, "html": html}, status=409)


@cache
def _field_scripts(kind: str) -> list[str]:
    names = (f"js/fields/{name}.js" for name in KINDS[kind].inputs.model_fields)
    return [name for name in names if finders.find(name)]


@cache
def _additions(kind: str) -> tuple[str, str]:
    """The names of a kind's own template and script, each empty if it has none."""
    template, script = f"workbench/kinds/{kind}.html", f"js/kinds/{kind}.js"
    try:
        get_template(template)
    except TemplateDoesNotExist:
        template = ""
    return template, script if finders.find(script) else ""

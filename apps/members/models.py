from typing import Any

from django.db import models
from django.urls import reverse
from django.utils import timezone

from apps.accounts.models import User
from apps.materials.models import Material
from apps.projects.models import Project
from frpcalc import Case, parse_case
from frpcalc.case import case_hash
from frpcalc.errors import InputError, Problem

LONGEST_MARK = 40


class Member(models.Model):
    """A structural member as it now stands. Each change makes a `Revision`."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="members")
    mark = models.CharField(max_length=LONGEST_MARK, help_text="As on the drawings, and unique in the project.")
    case = models.JSONField()
    revision = models.PositiveIntegerField(default=1)
    # Copied from the case, so that lists need not load it.
    title = models.CharField(max_length=200, blank=True)
    kind = models.CharField(max_length=40)
    code = models.CharField(max_length=40)
    latest_run = models.ForeignKey("checks.Run", models.SET_NULL, null=True, related_name="+")
    updated_at = models.DateTimeField(default=timezone.now)
    deleted_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ("mark", "id")
        constraints = (
            models.UniqueConstraint(fields=("project", "mark"), condition=models.Q(deleted_at=None), name="one_mark"),
        )

    def __str__(self) -> str:
        return self.mark

    def get_absolute_url(self) -> str:
        return reverse("member", args=[self.project_id, self.pk])

    def read(self) -> tuple[Case | None, tuple[Problem, ...]]:
        """The stored case, or else its `problems`."""
        try:
            return parse_case(self.case), ()
        except InputError as error:
            return None, tuple(error.problems)

    @property
    def problems(self) -> tuple[Problem, ...]:
        """Why this version refuses the stored case, if it does. The member can still be opened, edited and exported."""
        return self.read()[1]

    def set_case(self, case: dict[str, Any]) -> None:
        self.case, self.title, self.kind, self.code = case, case.get("title", ""), case["member"]["kind"], case["code"]

    @property
    def version(self) -> int:
        return self.revision

    @property
    def outdated(self) -> str:
        """Why its latest run is out of date, as words that follow its mark. Empty if it is not."""
        return self.latest_run.outdated_for(self) if self.latest_run else ""

    @property
    def status(self) -> str:
        """not_run, out_of_date, or the status of its latest run. An older version's verdict waits to be confirmed."""
        if (run := self.latest_run) is None:
            return "not_run"
        return "out_of_date" if self.outdated else "queued" if run.awaits_review else run.shown_status

    @property
    def verdict(self) -> str:
        """As `status`, but a pass that relies on something is a qualified_pass."""
        status = self.status
        return self.latest_run.verdict if self.latest_run and status == "pass" else status

    @property
    def links(self) -> dict[str, int]:
        """The library materials that it follows, by their path in the case."""
        return {use.path: use.material_id for use in self.material_uses.all()}


def inputs_hash(case: dict[str, Any]) -> str:
    """The same for two cases that differ only in their titles, wherever they are and however they got there."""
    return case_hash({**case, "title": ""})


class Revision(models.Model):
    member = models.ForeignKey(Member, models.CASCADE, related_name="revisions")
    number = models.PositiveIntegerField()
    mark = models.CharField(max_length=LONGEST_MARK)
    case = models.JSONField()
    inputs = models.CharField(max_length=64, blank=True, db_index=True)  # see `inputs_hash`
    reason = models.CharField(max_length=200, blank=True)
    author = models.ForeignKey(User, models.SET_NULL, null=True, related_name="+")
    author_name = models.CharField(max_length=150)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("-number",)
        constraints = (models.UniqueConstraint(fields=("member", "number"), name="one_revision_a_number"),)

    def __str__(self) -> str:
        return f"{self.mark}, revision {self.number}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.inputs = inputs_hash(self.case)
        super().save(*args, **kwargs)


class MaterialUse(models.Model):
    member = models.ForeignKey(Member, models.CASCADE, related_name="material_uses")
    material = models.ForeignKey(Material, models.RESTRICT, related_name="uses")
    path = models.CharField(max_length=100)  # in the case, such as member.flexure_frp.material

    class Meta:
        constraints = (models.UniqueConstraint(fields=("member", "path"), name="one_material_a_place"),)

    def __str__(self) -> str:
        return self.path


class Defaults(models.Model):
    """What the project's new members start from."""

    project = models.OneToOneField(Project, models.CASCADE, related_name="+")
    values = models.JSONField()

    def __str__(self) -> str:
        return f"Defaults of {self.project}"


class DefaultMaterial(models.Model):
    project = models.ForeignKey(Project, models.CASCADE, related_name="default_materials")
    place = models.CharField(max_length=40)  # the field of a member that holds it, such as flexure_frp
    material = models.ForeignKey(Material, models.CASCADE, related_name="+")

    class Meta:
        constraints = (models.UniqueConstraint(fields=("project", "place"), name="one_default_a_place"),)

    def __str__(self) -> str:
        return self.place


class ForceMapping(models.Model):
    """How tables of forces with these headings were last imported into the project."""

    project = models.ForeignKey(Project, models.CASCADE, related_name="force_mappings")
    headings = models.JSONField()
    answers = models.JSONField()  # its columns and signs
    limit_states = models.JSONField()
    members = models.JSONField()
    updated_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("-updated_at", "-id")

    def __str__(self) -> str:
        return ", ".join(self.headings)

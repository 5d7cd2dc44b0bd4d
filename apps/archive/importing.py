"""Import: a new project from a file, whole or not at all."""

import hashlib
from collections import defaultdict
from typing import IO, Any

from django.core.exceptions import ValidationError
from django.db import DataError, IntegrityError, transaction
from django.db.models import DateTimeField, ForeignKey, Model

from apps.accounts.models import User
from apps.archive.reading import Unfit, read_rows, value_for
from apps.archive.tables import RETIRED, Table, may_point_ahead, tables, target
from apps.archive.vetting import vet_project, vet_row
from apps.jobs.models import Job
from apps.projects.access import Access
from apps.projects.models import Membership, Project, Role
from frpcalc import InputError
from frpcalc.case.problems import printable


class _Importer:
    """Every link goes through `_ids`, so a file can point only at its own rows."""

    def __init__(self) -> None:
        self._ids: dict[type[Model], dict[Any, Any]] = defaultdict(dict)  # the file's, and this database's
        self._made: dict[type[Model], set[Any]] = defaultdict(set)
        self._ahead: list[tuple[Table, Any, ForeignKey[Any, Any], Any]] = []
        self._project: Project | None = None

    def add(self, line: dict[str, Any]) -> None:
        label, given_id, given = line.get("model"), line.get("id"), line.get("fields")
        if not isinstance(label, str) or (table := tables().get(label)) is None:
            raise Unfit("This version of FRPcalc does not import such rows.")
        if type(given_id) not in (int, str) or given_id in self._ids[table.model] or not isinstance(given, dict):
            raise Unfit("A row needs an id of its own, and its fields.")
        if (self._project is None) != (table.model is Project):
            raise Unfit("A file holds one project, in its first row.")
        row, ahead = self._row(table, given)
        if not self._is_shared(table, row) or not self._find_in_library(table, row):
            self._save(table, row)
            self._ahead += [(table, row.pk, link, pointed) for link, pointed in ahead]
        self._ids[table.model][given_id] = row.pk
        if isinstance(row, Project):
            self._project = row

    def _row(self, table: Table, given: dict[str, Any]) -> tuple[Model, list[Any]]:
        """A field that an older version did not have takes its default."""
        known = {field.name for field in (*table.values, *table.links)} | RETIRED.get(table.label, set())
        if unknown := given.keys() - known:
            raise Unfit(f"This version of FRPcalc has no field “{printable(min(unknown))}”.")
        row, ahead = table.model(), []
        for field in table.values:
            if field.name in given:
                setattr(row, field.attname, value_for(field, given[field.name]))
            elif not (field.has_default() or field.null or field.blank):
                raise Unfit(f"{field.name} is missing.")
        for link in table.links:
            pointed = given.get(link.name)
            if pointed is not None and may_point_ahead(link):
                ahead.append((link, pointed))
            elif pointed is not None or not (link.null or target(link) is Project):
                setattr(row, link.attname, self._local_id(link, pointed))
        return row, ahead

    def _local_id(self, link: "ForeignKey[Any, Any]", pointed: Any) -> Any:
        if type(pointed) not in (int, str) or pointed not in self._ids[target(link)]:
            raise Unfit(f"{link.name} points at a row that is not in the file.")
        return self._ids[target(link)][pointed]

    def _is_shared(self, table: Table, row: Model) -> bool:
        if table.model in (Project, Job):
            return False
        return table.owner is None or getattr(row, f"{table.owner.partition('__')[0]}_id") is None

    def _find_in_library(self, table: Table, row: Model) -> bool:
        """A file never adds to what projects share. Its row is one that is here, or becomes the project's own."""
        names = [field.attname for field in (*table.values, *table.links) if not isinstance(field, DateTimeField)]
        wanted = {name: getattr(row, name) for name in names}
        # JSON is compared here, since SQLite would compare its text.
        plain = {name: value for name, value in wanted.items() if not isinstance(value, dict | list)}
        for found in table.rows.filter(**plain).reverse().values("pk", *names):
            if found == {**wanted, "pk": found["pk"]}:
                row.pk = found["pk"]
                return True
        own = next((link for link in table.links if target(link) is Project), None)
        if own is None:
            raise Unfit("It is a library row that this server does not have.")
        setattr(row, own.name, self._project)
        return False

    def _save(self, table: Table, row: Model) -> None:
        vet_row(row)
        stamped = [f for f in table.values if getattr(f, "auto_now", False) or getattr(f, "auto_now_add", False)]
        times = {field.name: time for field in stamped if (time := getattr(row, field.name))}
        row.save(force_insert=True)
        if times:
            table.rows.filter(pk=row.pk).update(**times)
        self._made[table.model].add(row.pk)

    def finish(self) -> Project:
        assert self._project  # the header promised a row, and the first must be the project
        for table, pk, link, pointed in self._ahead:
            table.rows.filter(pk=pk).update(**{link.attname: self._local_id(link, pointed)})
        for table in tables().values():
            if table.owner and self._made[table.model] - set(
                table.owned_by(self._project).values_list("pk", flat=True)
            ):
                raise Unfit(f"A row of {table.label} does not belong to the project.")
        vet_project(self._project)
        return self._project


def _read(file: IO[bytes]) -> Project:
    importer = _Importer()
    for number, line in read_rows(file):
        place = f"Line {number} ({printable(line.get('model'))})"
        try:
            importer.add(line)
        except (Unfit, InputError) as error:
            raise Unfit(f"{place}: {str(error).splitlines()[0]}") from None
        except ValidationError as error:
            raise Unfit(f"{place}: {error.messages[0]}") from None
        except (IntegrityError, DataError):
            raise Unfit(f"{place}: It repeats what must be unique, or holds a value out of range.") from None
    return importer.finish()


@transaction.atomic
def import_project(user: User, file: IO[bytes]) -> Access:
    """The person becomes the new project's owner, and its only member."""
    digest = hashlib.sha256()
    while chunk := file.read(1 << 20):
        digest.update(chunk)
    file.seek(0)
    try:
        project = _read(file)
    except Unfit as unfit:
        raise InputError.at("file", str(unfit)) from None
    Membership.objects.create(project=project, user=user, role=Role.OWNER)
    access = Access(user, project, Role.OWNER)
    access.record(f"Imported the project, with every earlier entry, from a file with SHA-256 {digest.hexdigest()}")
    return access

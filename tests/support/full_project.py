"""A project with a row of every model that a project can own. Add to it when you add such a model."""

from apps.materials import services as materials
from apps.materials.batches.services import store
from apps.materials.models import Material
from apps.members.defaults.services import set_defaults
from apps.members.links import with_materials
from apps.members.services import create_member, delete_member, update_member
from apps.projects.letterheads import change_letterhead
from apps.submissions.synopsis.services import add_illustration, write_synopsis
from frpcalc.examples import example
from frpcalc.materials.acceptance import read_results
from tests.materials.results import table
from tests.support.office import GLASS_STRIP
from tests.support.submissions import blank_pdf, failing_case, picture, submit


def linked(office, mark, path, material):
    return create_member(
        office.access(), mark, with_materials(example("a1-slab-flexure"), {path: material}), {path: material}
    )


def fill(office):
    """Jobs must be working."""
    write_synopsis(office.access(), None, "A pier of 1974.")
    add_illustration(office.access(), "Plan", blank_pdf(1))
    change_letterhead(office.access("owner"), None, "Harbour Engineers", picture())
    office.approve(office.run)
    office.approve(office.calculated(office.add("F1", failing_case())), "Propped.")
    submit(office, purpose="For approval")
    submit(office, True)
    update_member(office.access(), office.member, "S1", example("a2-beam-shear"), reason="A beam", based_on=1)
    delete_member(office.access(), office.add("Gone"))
    linked(office, "Own", "member.flexure_frp.material", office.material)
    linked(office, "Built in", "member.concrete", Material.objects.filter(project=None, kind="concrete").last())
    shared = materials.create_material(office.elsewhere, "bonded_frp", "Office strip", GLASS_STRIP)
    materials.set_shared(office.elsewhere, shared, True)
    linked(office, "Shared", "member.flexure_frp.material", shared)
    materials.set_deleted(
        office.access(), materials.create_material(office.access(), "bonded_frp", "Old", GLASS_STRIP), True
    )
    office.project.force_mappings.create(
        headings=["Ref"], answers={"column.member": "Ref"}, limit_states={}, members={}
    )
    store(office.access(), read_results(table("bar_purchaser")))
    set_defaults(
        office.access(),
        {"code": "hk2025", "cover": 50},
        {"flexure_frp": office.material, "steel": Material.objects.get(name="Grade 460")},
    )
    office.project.prices.create(product="Glass strip", amount=412.5)
    office.project.force_mappings.create(
        headings=["Frame", "Case", "M3"],
        answers={"moment": "sagging"},
        limit_states={"ULS1": "uls"},
        members={"S1": [["12"], None, True]},
    )

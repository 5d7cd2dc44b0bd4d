from typing import Any

from django.http.response import HttpResponseBase
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from apps.jobs.api import JobSerializer, waiting_for
from apps.jobs.recovery import recover_if_due
from apps.projects.access import Right
from apps.projects.api_base import ProjectView
from apps.submissions import services, storage
from apps.submissions.lost_passes import lost_passes
from apps.submissions.models import Submission, SubmissionSheet
from apps.web.files import LargeFileSerializer, uploaded_file
from apps.web.serializers import NoUnknownKeys
from frpcalc.sheet.detail import DETAILS


class NewSubmissionSerializer(NoUnknownKeys):
    is_draft = serializers.BooleanField(default=True, help_text="False issues it, which cannot be undone.")
    purpose = serializers.CharField(max_length=services.LONGEST_PURPOSE, allow_blank=True, default="")
    detail = serializers.ChoiceField(list(DETAILS), default="full", help_text="The depth of the sheets in Part II.")
    members = serializers.ListField(child=serializers.IntegerField(), required=False, help_text="By default, all.")


class SubmissionSheetSerializer(serializers.ModelSerializer[SubmissionSheet]):
    mark = serializers.CharField(source="run.title_block.mark")
    revision = serializers.IntegerField(source="run.revision")
    verdict = serializers.CharField(source="run.verdict", help_text="pass, qualified_pass, fail or incomplete.")

    class Meta:
        model = SubmissionSheet
        fields = ("run", "mark", "revision", "verdict", "first_page")


class SubmissionSummarySerializer(serializers.ModelSerializer[Submission]):
    job = JobSerializer()
    lost_passes = serializers.SerializerMethodField(help_text="The marks of issued passes that no longer hold.")
    status = serializers.CharField(help_text="issued, draft or imported. Until there is a PDF, the job's state.")

    class Meta:
        model = Submission
        fields: tuple[str, ...] = (
            *("id", "status", "is_draft", "imported", "number", "purpose", "detail", "date", "pages", "size", "sha256"),
            *("created_by_name", "created_at", "job", "lost_passes"),
        )

    def get_lost_passes(self, submission: Submission) -> list[str]:
        if "lost_passes" not in self.context:  # one query serves every row of a list
            self.context["lost_passes"] = list(lost_passes().filter(submission__project=submission.project_id))
        lost = self.context["lost_passes"]
        return [sheet.run.title_block["mark"] for sheet in lost if sheet.submission_id == submission.pk]


class SubmissionSerializer(SubmissionSummarySerializer):
    sheets = serializers.SerializerMethodField()

    class Meta(SubmissionSummarySerializer.Meta):
        fields = (*SubmissionSummarySerializer.Meta.fields, "sheets")

    @extend_schema_field(SubmissionSheetSerializer(many=True))
    def get_sheets(self, submission: Submission) -> Any:
        return SubmissionSheetSerializer(services.sheets_of(submission), many=True).data


class CoverSerializer(serializers.ModelSerializer[Submission]):
    """Only what the PDF itself says."""

    issued_by = serializers.CharField(source="created_by_name")

    class Meta:
        model = Submission
        fields = ("project_name", "job_number", "number", "date", "issued_by", "pages")


class LaterIssueSerializer(serializers.ModelSerializer[Submission]):
    class Meta:
        model = Submission
        fields = ("number", "date")


class VerificationSerializer(serializers.Serializer[Any]):
    issued = serializers.BooleanField(help_text="Whether this server issued exactly this file.")
    sha256 = serializers.CharField()
    submission = CoverSerializer(allow_null=True)
    later_issue = LaterIssueSerializer(allow_null=True, help_text="The project's latest issue, if it is not this one.")


@extend_schema(tags=["submissions"])
class SubmissionView(ProjectView):
    serializer_class: Any = SubmissionSerializer
    write_right = Right.VIEW  # a draft and an issue each have their own

    def submission(self) -> Submission:
        recover_if_due()
        return services.get_submission(self.access, self.kwargs["submission_id"])


class Submissions(SubmissionView):
    serializer_class = SubmissionSummarySerializer

    @extend_schema(operation_id="submissions_list", responses=SubmissionSummarySerializer(many=True))
    def get(self, request: Request, project_id: int) -> Response:
        recover_if_due()
        return self.listed(services.submissions_of(self.access.project))

    @extend_schema(
        summary="Make a draft submission, or issue one",
        description="Issuing is for an approver or an owner, and needs every run approved and current.",
        request=NewSubmissionSerializer,
        responses={202: SubmissionSerializer},
    )
    def post(self, request: Request, project_id: int) -> Response:
        services.require_right(self.access, is_draft=True)
        given = self.validated(NewSubmissionSerializer)
        made = services.create_submission(
            self.access,
            is_draft=given["is_draft"],
            purpose=given["purpose"],
            member_ids=given.get("members"),
            detail=given["detail"],
        )
        return Response(SubmissionSerializer(services.get_submission(self.access, made.pk)).data, 202)


class SubmissionDetail(SubmissionView):
    def get(self, request: Request, project_id: int, submission_id: int) -> Response:
        return self.answer(self.submission())

    @extend_schema(summary="Discard a draft. An issued submission is never deleted")
    def delete(self, request: Request, project_id: int, submission_id: int) -> Response:
        services.discard(self.access, self.submission())
        return Response(status=204)


class SubmissionPdf(SubmissionView):
    @extend_schema(
        summary="The PDF, or 202 while it is being made",
        responses={(200, "application/pdf"): OpenApiTypes.BINARY, 202: JobSerializer},
    )
    def get(self, request: Request, project_id: int, submission_id: int) -> HttpResponseBase:
        submission = self.submission()
        return storage.pdf_response(submission) if submission.sha256 else waiting_for(submission.job)


class SubmissionCancel(SubmissionView):
    @extend_schema(summary="Stop making a submission", request=None)
    def post(self, request: Request, project_id: int, submission_id: int) -> Response:
        services.cancel(self.access, self.submission())
        return self.answer(self.submission())


class SubmissionRetry(SubmissionView):
    @extend_schema(summary="Try a failed or cancelled one again", request=None, responses={202: SubmissionSerializer})
    def post(self, request: Request, project_id: int, submission_id: int) -> Response:
        services.retry(self.access, self.submission())
        return self.answer(self.submission(), 202)


class Verify(APIView):
    authentication_classes = ()
    permission_classes = (AllowAny,)
    parser_classes = (MultiPartParser,)

    @extend_schema(
        summary="Learn whether a PDF is exactly one that this server issued. It needs no token",
        request=LargeFileSerializer,
        responses=VerificationSerializer,
        tags=["submissions"],
    )
    def post(self, request: Request) -> Response:
        sha256, submission = storage.verify(uploaded_file(request))
        found = {"issued": submission is not None, "sha256": sha256, "submission": submission}
        return Response(VerificationSerializer(found | {"later_issue": submission and submission.later_issue}).data)

"""A stability test's procedure and its report as submissions of their own, and their acceptance."""

import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("reviews", "0007_booklets"),
    ]

    operations = [
        migrations.AddField(
            model_name="submission",
            name="follows",
            field=models.ForeignKey(
                blank=True,
                help_text="The accepted one that it began from.",
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="reviews.submission",
            ),
        ),
        migrations.AddField(
            model_name="submission",
            name="subject",
            field=models.CharField(
                choices=[
                    ("calculations", "Calculations"),
                    ("test-procedure", "Test procedure"),
                    ("test-report", "Test report"),
                ],
                default="calculations",
                max_length=20,
            ),
        ),
        migrations.AlterField(
            model_name="event",
            name="action",
            field=models.CharField(
                choices=[
                    ("create", "Started"),
                    ("share", "Vessel shared"),
                    ("unshare", "Vessel taken back"),
                    ("submit", "Submitted"),
                    ("claim", "Claimed"),
                    ("assign", "Assigned"),
                    ("reassign", "Reassigned"),
                    ("recheck", "Checked again"),
                    ("hold", "Put on hold"),
                    ("resume", "Taken off hold"),
                    ("accept", "Decision recorded"),
                    ("equivalence", "Equivalence recorded"),
                    ("concur", "Equivalence confirmed"),
                    ("retract", "Decision taken back"),
                    ("return", "Returned"),
                    ("revise", "Revision begun"),
                    ("withdraw", "Withdrawn"),
                    ("disapprove", "Disapproved"),
                    ("approve", "Approved"),
                    ("accept_test", "Accepted"),
                    ("issue", "Letter issued"),
                    ("supersede", "Letter superseded"),
                    ("revoke", "Letter revoked"),
                ],
                max_length=20,
            ),
        ),
        migrations.AlterField(
            model_name="submission",
            name="state",
            field=models.CharField(
                choices=[
                    ("draft", "Draft"),
                    ("submitted", "Submitted"),
                    ("in-review", "In review"),
                    ("on-hold", "On hold"),
                    ("returned", "Returned"),
                    ("approved", "Approved"),
                    ("accepted", "Accepted"),
                    ("disapproved", "Disapproved"),
                    ("withdrawn", "Withdrawn"),
                ],
                default="draft",
                max_length=20,
            ),
        ),
        migrations.CreateModel(
            name="Acceptance",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("actor_name", models.CharField(help_text="As it was on the day.", max_length=320)),
                ("decisions", models.JSONField(default=list, help_text="Each matter, with the reviewer's reason.")),
                (
                    "authority",
                    models.CharField(blank=True, help_text="The office's name, as it was on the day.", max_length=200),
                ),
                (
                    "actor",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "filing",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="reviews.filing"
                    ),
                ),
                (
                    "run",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT, related_name="acceptance", to="reviews.checkrun"
                    ),
                ),
                (
                    "submission",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT, related_name="acceptance", to="reviews.submission"
                    ),
                ),
            ],
            options={
                "abstract": False,
                "base_manager_name": "objects",
            },
        ),
        migrations.AddField(
            model_name="reportprinting",
            name="acceptance",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="reviews.acceptance",
            ),
        ),
    ]

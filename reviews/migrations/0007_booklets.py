import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("reviews", "0006_limits_as_found"),
    ]

    operations = [
        migrations.AddField(
            model_name="approval",
            name="booklet_called_for",
            field=models.TextField(blank=True, help_text="Why the rules call for a booklet, if they do."),
        ),
        migrations.CreateModel(
            name="BookletPrinting",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "status",
                    models.CharField(
                        choices=[("queued", "Queued"), ("running", "Running"), ("done", "Done"), ("failed", "Failed")],
                        db_index=True,
                        default="queued",
                        max_length=10,
                    ),
                ),
                ("queue", models.CharField(default="quick", max_length=10)),
                (
                    "request_id",
                    models.CharField(
                        blank=True, help_text="Of the request that queued it, for the log.", max_length=40
                    ),
                ),
                ("attempts", models.PositiveSmallIntegerField(default=0)),
                (
                    "due_at",
                    models.DateTimeField(
                        default=django.utils.timezone.now, help_text="When the sweep gives up on its message or lease."
                    ),
                ),
                ("progress", models.PositiveSmallIntegerField(default=0, help_text="Percent.")),
                ("error", models.TextField(blank=True)),
                ("started_at", models.DateTimeField(blank=True, null=True)),
                ("finished_at", models.DateTimeField(blank=True, null=True)),
                ("data", models.CharField(blank=True, help_text="The booklet's figures, as JSON.", max_length=64)),
                ("sha256", models.CharField(blank=True, help_text="The PDF.", max_length=64)),
                ("workbook", models.CharField(blank=True, help_text="The loading sheet.", max_length=64)),
                (
                    "refusal",
                    models.TextField(blank=True, help_text="Why it ended with no booklet, if the vessel is the cause."),
                ),
                (
                    "filing",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="reviews.filing",
                    ),
                ),
                (
                    "organization",
                    models.ForeignKey(
                        blank=True,
                        help_text="Whose quota it counts in.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="reviews.organization",
                    ),
                ),
                (
                    "run",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="booklet_printings",
                        to="reviews.checkrun",
                    ),
                ),
            ],
            options={
                "abstract": False,
                "base_manager_name": "objects",
            },
        ),
        migrations.AddField(
            model_name="approval",
            name="booklet",
            field=models.ForeignKey(
                blank=True,
                help_text="The booklet that is approved with the letter, as the reviewer could read it.",
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="reviews.bookletprinting",
            ),
        ),
        migrations.CreateModel(
            name="IssuedBooklet",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("sha256", models.CharField(help_text="The PDF.", max_length=64)),
                ("workbook", models.CharField(help_text="The loading sheet.", max_length=64)),
                (
                    "letter",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT, related_name="booklet", to="reviews.letter"
                    ),
                ),
            ],
            options={
                "abstract": False,
                "base_manager_name": "objects",
            },
        ),
    ]

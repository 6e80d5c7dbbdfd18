from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("reviews", "0005_runs_in_parts"),
    ]

    operations = [
        migrations.AddField(
            model_name="checkrun",
            name="workload",
            field=models.CharField(blank=True, help_text="How long it was expected to take, if long.", max_length=200),
        ),
        migrations.AddField(
            model_name="solving",
            name="all_waters",
            field=models.BooleanField(default=False, help_text="Whether the other classes of waters were asked for."),
        ),
        migrations.AlterField(
            model_name="solving",
            name="solution",
            field=models.JSONField(default=dict, help_text="As much as is found, while the job runs."),
        ),
    ]

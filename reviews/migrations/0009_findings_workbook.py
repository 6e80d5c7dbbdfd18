from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("reviews", "0008_subjects"),
    ]

    operations = [
        migrations.AddField(
            model_name="reportprinting",
            name="workbook",
            field=models.CharField(
                blank=True, help_text="The hash of the workbook of findings, if any.", max_length=64
            ),
        ),
    ]

from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("reviews", "0002_rate_limits"),
    ]

    operations = [
        migrations.AddField(
            model_name="user",
            name="signing_name",
            field=models.CharField(
                blank=True,
                help_text="As a reviewer's letters print it.",
                max_length=150,
                verbose_name="name to sign with",
            ),
        ),
    ]

"""Prometheus metrics, read from the jobs' own rows so that every web process gives the same answer."""

from collections.abc import Iterator
from datetime import timedelta

from django.conf import settings
from django.db.models import Count, F, Min, Q, Sum
from django.utils import timezone
from prometheus_client import generate_latest
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily, HistogramMetricFamily, Metric
from prometheus_client.registry import Collector

from reviews.models import Job, Status
from reviews.models.records import UNFINISHED

BUCKETS = (0.25, 1, 5, 15, 60, 300, 1800)  # seconds


class Jobs(Collector):
    def collect(self) -> Iterator[Metric]:
        by_queue = ["kind", "queue"]
        depth = GaugeMetricFamily("metacenter_queue_depth", "Jobs waiting or running.", labels=by_queue)
        oldest = GaugeMetricFamily("metacenter_queue_oldest_seconds", "Age of the oldest of those.", labels=by_queue)
        times = HistogramMetricFamily("metacenter_job_seconds", "Run time of the jobs that finished.", labels=["kind"])
        failures = CounterMetricFamily("metacenter_job_failures", "Jobs that were given up.", labels=["kind"])
        retries = CounterMetricFamily("metacenter_job_retries", "Tries after a job's first.", labels=["kind"])
        for model in Job.__subclasses__():
            kind, now = str(model._meta.model_name), timezone.now()
            for queue in settings.JOB_SECONDS:
                waiting = model.objects.filter(status__in=UNFINISHED, queue=queue)
                found = waiting.aggregate(count=Count("pk"), since=Min("created_at"))
                depth.add_metric([kind, queue], found["count"])
                oldest.add_metric([kind, queue], (now - (found["since"] or now)).total_seconds())
            done = model.objects.filter(status=Status.DONE).annotate(took=F("finished_at") - F("started_at"))
            within = {str(most): Count("pk", filter=Q(took__lte=timedelta(seconds=most))) for most in BUCKETS}
            counts = done.aggregate(**within, count=Count("pk"), total=Sum("took", default=timedelta(0)))
            buckets = [*((most, counts[most]) for most in within), ("+Inf", counts["count"])]
            times.add_metric([kind], buckets, counts["total"].total_seconds())
            failures.add_metric([kind], model.objects.filter(status=Status.FAILED).count())
            again = model.objects.filter(attempts__gt=1).aggregate(count=Sum(F("attempts") - 1, default=0))
            retries.add_metric([kind], again["count"])
        yield from (depth, oldest, times, failures, retries)


def exposition() -> bytes:
    return generate_latest(Jobs())

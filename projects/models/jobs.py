"""The queue of background work; projects.services.jobs moves it."""

from django.db import models


class Job(models.Model):
    class State(models.TextChoices):
        WAITING = "waiting"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    kind = models.CharField(max_length=40)
    subject = models.CharField(max_length=200)  # what it is about; queued once for each
    arguments = models.JSONField(default=dict)
    state = models.CharField(max_length=10, choices=State, default=State.WAITING)
    # When a worker may take it: at once, after a pause between attempts, or when a lease ends.
    due_at = models.DateTimeField()
    claim = models.UUIDField(null=True)  # new for each attempt; only its holder may write
    attempts = models.PositiveSmallIntegerField(default=0)
    stage = models.CharField(max_length=40, blank=True)
    share = models.FloatField(default=0)
    checkpoint = models.BinaryField(default=b"")  # work that the next attempt need not repeat
    error = models.JSONField(default=dict)  # language to message
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("kind", "subject"), name="one_job_each"),)
        indexes = (models.Index(fields=("state", "due_at"), name="jobs_due"),)

    def __str__(self) -> str:
        return f"{self.kind} {self.subject}"

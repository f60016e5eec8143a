"""Who can sign. Nothing here is deleted, so that an old report can always be verified."""

from django.db import models

from projects.models.people import User


class Authority(models.Model):
    """Issues people's certificates. A replaced one stays trusted for what it has issued."""

    certificates = models.TextField()  # PEM: its own, then any issuers', nearest first
    encrypted_key = models.BinaryField()
    expires_at = models.DateTimeField()
    is_current = models.BooleanField(default=True)
    is_supplied = models.BooleanField(default=False)  # by the firm, and not made here
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = (
            models.UniqueConstraint(
                fields=("is_current",), condition=models.Q(is_current=True), name="one_authority"
            ),
        )

    def __str__(self) -> str:
        return f"Authority {self.pk}"


class Certificate(models.Model):
    user = models.ForeignKey(User, models.PROTECT, related_name="certificates")
    authority = models.ForeignKey(Authority, models.PROTECT, related_name="issued")
    name = models.TextField()
    organisation = models.TextField(blank=True)
    certificate = models.TextField()  # PEM
    encrypted_key = models.BinaryField()
    expires_at = models.DateTimeField()
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.name


class TimeStampService(models.Model):
    """An RFC 3161 service. A replaced one stays trusted for what it has stamped."""

    url = models.URLField(max_length=500)
    username = models.CharField(max_length=200, blank=True)
    encrypted_password = models.BinaryField(default=b"")
    certificates = models.TextField()  # PEM: those by which its stamps are trusted
    is_current = models.BooleanField(default=True)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = (
            models.UniqueConstraint(
                fields=("is_current",), condition=models.Q(is_current=True), name="one_clock"
            ),
        )

    def __str__(self) -> str:
        return self.url

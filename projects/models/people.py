"""The firm and those who work in it."""

from __future__ import annotations

from typing import Any, ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.utils.translation import gettext_lazy as _

LANGUAGES = [("sv", "Svenska"), ("en", "English")]


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> User:
        return self.get(email=(username or "").lower())

    def create_user(self, email: str, password: str | None = None, **fields: Any) -> User:
        user = self.model(email=email, **fields)
        user.set_password(password)
        user.save()
        return user


class User(AbstractBaseUser):
    """Deactivated and never deleted, since the record names them."""

    email = models.EmailField(_("E-mail"), unique=True)
    # 64 characters is the most that a certificate's common name holds.
    full_name = models.CharField(_("Full name"), max_length=64)
    language = models.CharField(_("Language"), max_length=2, choices=LANGUAGES, default="sv")
    is_active = models.BooleanField(default=True)
    # Roles add up. Someone with none of them is a reader.
    is_designer = models.BooleanField(_("Designer"), default=True)
    is_reviewer = models.BooleanField(_("Reviewer"), default=False)
    is_administrator = models.BooleanField(_("Administrator"), default=False)
    expert_certificate = models.CharField(
        _("Shelter expert's certificate number"), max_length=40, blank=True
    )
    joined_at = models.DateTimeField(auto_now_add=True)

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = "email"
    EMAIL_FIELD = "email"
    REQUIRED_FIELDS: ClassVar[list[str]] = ["full_name"]

    def __str__(self) -> str:
        return self.full_name

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.email = self.email.lower()
        super().save(*args, **kwargs)

    @property
    def roles(self) -> list[str]:
        held = {
            _("Designer"): self.is_designer,
            _("Reviewer"): self.is_reviewer,
            _("Administrator"): self.is_administrator,
        }
        return [str(role) for role, is_held in held.items() if is_held] or [str(_("Reader"))]


class Firm(models.Model):
    """One row: the firm that runs this installation."""

    id = models.PositiveSmallIntegerField(primary_key=True, default=1)
    name = models.CharField(_("Name of the firm"), max_length=64)
    logo = models.BinaryField(default=b"", blank=True)  # PNG
    is_set_up = models.BooleanField(default=False)  # the one-time link has been used
    number_pattern = models.CharField(max_length=30, default="K-{year}-{number}")
    number_digits = models.PositiveSmallIntegerField(default=4)
    last_document_number = models.PositiveIntegerField(default=0)

    class Meta:
        constraints = (models.CheckConstraint(condition=models.Q(id=1), name="one_firm"),)

    def __str__(self) -> str:
        return self.name

    @classmethod
    def load(cls) -> Firm:
        return cls.objects.get_or_create(pk=1)[0]

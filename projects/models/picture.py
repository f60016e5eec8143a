from django.db import models

from projects.models.project import Project


class Picture(models.Model):
    """Of a note. Inputs name it by its key, so no edit and no event carries its bytes.

    It outlasts the note, since undoing and the history can bring that back.
    """

    project = models.ForeignKey(Project, models.CASCADE, related_name="pictures")
    key = models.CharField(max_length=32, db_index=True)
    content = models.BinaryField()

    class Meta:
        constraints = (models.UniqueConstraint(fields=("project", "key"), name="one_picture_each"),)

    def __str__(self) -> str:
        return self.key

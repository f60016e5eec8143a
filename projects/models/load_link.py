from django.db import models

from projects.models.calculation import Calculation


class LoadLink(models.Model):
    """A calculation takes load, or a site plan, from another in its project.

    The numbers are ordinary inputs in the target's document, marked with `origin`, so the
    document and its revisions stand alone. The link holds while the document names its origin,
    and lies idle otherwise, so restoring a document restores its links.
    """

    target = models.ForeignKey(Calculation, models.CASCADE, related_name="load_links")
    # Empty once the source is deleted, so that the target can say so.
    source = models.ForeignKey(Calculation, models.SET_NULL, null=True, related_name="+")
    edge = models.CharField(max_length=10, blank=True)  # of a slab, or a shelter's wall
    is_spread = models.BooleanField(default=False)  # the edge's mean reaction, not its peak
    origin = models.CharField(max_length=200)

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("target", "origin"), name="one_link_an_origin"),
            models.CheckConstraint(
                condition=~models.Q(source=models.F("target")), name="no_load_from_itself"
            ),
        )

    def __str__(self) -> str:
        return self.origin

import re
from hashlib import sha256
from io import BytesIO
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from PIL import Image, ImageFile, ImageOps

from projects.forms.concurrent_edits import EditForm
from projects.models import Firm
from projects.services import numbering

MOST_LOGO_BYTES = 2_000_000
MOST_LOGO_PIXELS = 16_000_000
_STORED_SIZE = (1200, 600)


class FirmForm(EditForm):
    name = forms.CharField(label=_("Name of the firm"), max_length=64)
    logo = forms.FileField(
        label=_("Logo"),
        required=False,
        help_text=_("PNG or JPEG, at most 2 MB."),
        widget=forms.FileInput(attrs={"accept": "image/png,image/jpeg"}),
    )
    remove_logo = forms.BooleanField(label=_("Remove the logo"), required=False)

    def __init__(self, firm: Firm, *args: Any) -> None:
        logo = sha256(firm.logo).hexdigest()
        super().__init__(*args, initial={"name": firm.name}, beside={"logo": logo})
        if not firm.logo:
            del self.fields["remove_logo"]

    def clean_logo(self) -> bytes | None:
        """Drawn anew as a PNG, so that nothing but the pixels of the upload is kept."""
        upload = self.cleaned_data["logo"]
        if upload is None:
            return None
        if upload.size > MOST_LOGO_BYTES:
            raise forms.ValidationError(_("The file is larger than 2 MB."))
        too_large = forms.ValidationError(_("The picture has more than 16 million pixels."))
        ImageFile.LOAD_TRUNCATED_IMAGES = False  # importing WeasyPrint switches it on
        try:
            with Image.open(upload, formats=("PNG", "JPEG")) as image:
                if image.width * image.height > MOST_LOGO_PIXELS:
                    raise too_large
                pixels = _as_rgba(ImageOps.exif_transpose(image))
        except Image.DecompressionBombError:
            raise too_large from None
        except (OSError, ValueError, SyntaxError):
            raise forms.ValidationError(_("The file is not a readable PNG or JPEG.")) from None
        if pixels.getbbox() is None:
            raise forms.ValidationError(_("The picture is wholly transparent."))
        pixels.thumbnail(_STORED_SIZE)
        pixels.info.clear()
        encoded = BytesIO()
        pixels.save(encoded, "PNG")
        return encoded.getvalue()


def _as_rgba(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I"):  # 16 bits of grey, which a plain conversion clips to white
        image = image.point(lambda grey: grey / 257)
    return image.convert("RGBA")


class NumberingForm(EditForm):
    pattern = forms.CharField(
        label=_("Pattern"),
        help_text=_("{number} stands for the running number, and {year} for the year."),
        max_length=30,
    )
    digits = forms.IntegerField(label=_("Least number of digits"), min_value=1, max_value=9)
    next_number = forms.IntegerField(
        label=_("Continue from number"),
        help_text=_("Leave it empty to go on counting."),
        min_value=1,
        max_value=999_999_999,
        required=False,
    )

    def __init__(self, firm: Firm, *args: Any) -> None:
        initial = {"pattern": firm.number_pattern, "digits": firm.number_digits}
        super().__init__(*args, initial=initial)

    def clean_pattern(self) -> str:
        pattern: str = self.cleaned_data["pattern"]
        if pattern.count("{number}") != 1:
            raise forms.ValidationError(_("The pattern needs {number}, once."))
        if not re.fullmatch(r"([\w ./:-]|\{number\}|\{year\})+", pattern):
            raise forms.ValidationError(
                _("Besides {number} and {year}, use letters, digits, spaces and - _ . / :")
            )
        return pattern

    def clean(self) -> dict[str, Any] | None:
        given = self.cleaned_data
        if not self.errors and given["next_number"]:
            first = numbering.formatted(given["pattern"], given["digits"], given["next_number"])
            if numbering.is_taken(first):
                self.add_error("next_number", _("%(number)s has been used.") % {"number": first})
        return super().clean()

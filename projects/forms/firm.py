from io import BytesIO

from django import forms
from django.utils.translation import gettext_lazy as _
from PIL import Image, ImageOps

from projects.forms.plain import PlainForm

MOST_LOGO_BYTES = 2_000_000
MOST_LOGO_PIXELS = 16_000_000
_STORED_SIZE = (1200, 600)


class FirmForm(PlainForm, forms.Form):
    name = forms.CharField(label=_("Name of the firm"), max_length=64)
    logo = forms.FileField(
        label=_("Logo"),
        required=False,
        help_text=_("PNG or JPEG, at most 2 MB."),
        widget=forms.FileInput(attrs={"accept": "image/png,image/jpeg"}),
    )
    remove_logo = forms.BooleanField(label=_("Remove the logo"), required=False)

    def clean_logo(self) -> bytes | None:
        """Drawn anew as a PNG, so that nothing but the pixels of the upload is kept."""
        upload = self.cleaned_data["logo"]
        if upload is None:
            return None
        if upload.size > MOST_LOGO_BYTES:
            raise forms.ValidationError(_("The file is larger than 2 MB."))
        too_large = forms.ValidationError(_("The picture has more than 16 million pixels."))
        try:
            with Image.open(upload, formats=("PNG", "JPEG")) as image:
                if image.width * image.height > MOST_LOGO_PIXELS:
                    raise too_large
                pixels = ImageOps.exif_transpose(image).convert("RGBA")
        except Image.DecompressionBombError:
            raise too_large from None
        except (OSError, ValueError, SyntaxError):
            raise forms.ValidationError(_("The file is not a readable PNG or JPEG.")) from None
        pixels.thumbnail(_STORED_SIZE)
        pixels.info.clear()
        encoded = BytesIO()
        pixels.save(encoded, "PNG")
        return encoded.getvalue()

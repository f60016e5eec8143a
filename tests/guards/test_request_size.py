from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse

from calculations.collapse import importing
from calculations.documents.reading import MOST_DOCUMENT_BYTES
from calculations.inputs import pictures
from projects.forms.firm import MOST_LOGO_BYTES
from projects.forms.signatures import AuthorityForm, VerifyForm
from projects.guards.sizes import MEGABYTE, UPLOAD_MEGABYTES


class Unread(BytesIO):
    def read(self, *_):
        pytest.fail("the body was read")

    readline = read


def test_the_limits_are_those_of_the_files():
    assert {name: size * MEGABYTE for name, size in UPLOAD_MEGABYTES.items()} == {
        "calculation-new": MOST_DOCUMENT_BYTES,
        "firm": MOST_LOGO_BYTES,
        "signing": AuthorityForm.base_fields["file"].megabytes * MEGABYTE,
        "verify": VerifyForm.base_fields["file"].megabytes * MEGABYTE,
        "workbench-footprints": importing.MOST_BYTES,
        "workbench-outlines": importing.MOST_BYTES,
        "workbench-pictures": pictures.MOST_FILE_BYTES,
    }


@pytest.mark.parametrize(("name", "megabytes"), [*UPLOAD_MEGABYTES.items(), ("sign-in", 0)])
def test_an_oversized_body_is_refused_unread(user, settings, name, megabytes):
    client = Client(enforce_csrf_checks=True)
    client.force_login(user)
    client.cookies[settings.CSRF_COOKIE_NAME] = "a" * 32  # or the check would not look further
    path = reverse(name, args=[1] if name.startswith(("calculation-", "workbench-")) else [])
    response = client.request(
        REQUEST_METHOD="POST",
        PATH_INFO=path,
        CONTENT_TYPE="multipart/form-data; boundary=b",
        CONTENT_LENGTH=str((megabytes + 1) * MEGABYTE + 1),
        **{"wsgi.input": Unread()},
    )
    assert response.status_code == 413
    assert f"The file is larger than {megabytes or 1} MB." in response.text


def test_a_file_just_too_large_gets_its_form_back(signed_in):
    logo = SimpleUploadedFile("logo.png", bytes(MOST_LOGO_BYTES + 1))
    response = signed_in.post("/firm/", {"name": "A new name", "logo": logo})
    assert "larger than 2 MB" in response.text
    assert 'value="A new name"' in response.text

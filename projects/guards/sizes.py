"""How large an upload may be. It needs no Django, so a server can be set up from it."""

MEGABYTE = 1_000_000
# By the name of the URL. Each form has the exact limit of its own files.
UPLOAD_MEGABYTES = {
    "calculation-new": 6,
    "firm": 2,
    "signing": 1,
    "verify": 25,
    "workbench-footprints": 10,
    "workbench-outlines": 10,
    "workbench-pictures": 10,
}


def most_bytes(url_name: str) -> int:
    """With a megabyte for the other fields, which is all that a form without files gets."""
    return (UPLOAD_MEGABYTES.get(url_name, 0) + 1) * MEGABYTE


MOST_REQUEST_BYTES = max(map(most_bytes, UPLOAD_MEGABYTES))

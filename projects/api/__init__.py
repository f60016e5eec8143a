"""The HTTP API, as docs/api.md describes it. Nothing here is imported until it is first called."""

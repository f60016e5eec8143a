"""The scan remembers which looks have passed, and must still find each that fails."""

import pytest

GOOD = "<p>Roof</p>"


@pytest.fixture(scope="module")
def show(browser):
    def show(body):
        frame = '<html lang="en"><title>Test</title><main><h1>Shelter</h1>{}</main></html>'
        page.set_content(frame.format(body))
        return page

    with browser.new_page() as page:
        yield show


@pytest.mark.parametrize(
    "bad",
    [
        '<p style="color: #aaa">Wall</p>',
        '<p style="opacity: .3">Wall</p>',
        '<input aria-label="Width" value="4000" style="color: #aaa">',
        '<div style="background: #333"><p>Wall</p></div>',
        '<div style="color: #aaa"><p style="text-indent: -999em">Hidden</p><p>Wall</p></div>',
    ],
)
def test_poor_contrast_is_found_after_good_and_found_again(show, assert_accessible, bad):
    assert_accessible(show(f"{GOOD}<div>{GOOD}</div>"))
    for _ in range(2):
        with pytest.raises(AssertionError, match="color-contrast"):
            assert_accessible(show(GOOD + bad))

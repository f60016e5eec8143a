from tests.browser.conftest import BREACH


def test_an_inline_script_does_not_run_and_is_noticed(browser, live_server, transactional_db):
    """Not the `page` fixture, which this would fail."""
    with browser.new_context() as context:
        page = context.new_page()
        page.goto(f"{live_server.url}/sign-in/")
        with context.expect_event("console", lambda said: bool(BREACH.search(said.text))):
            page.evaluate(
                """() => document.head.append(Object.assign(
                    document.createElement("script"), { text: "window.hasRun = true" }))"""
            )
        assert page.evaluate("() => window.hasRun") is None

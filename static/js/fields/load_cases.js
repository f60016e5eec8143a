// Keeps the marks of linked loads fresh: after an edit here, and after one in another tab.

const PAUSE_MS = 500;

export default function (api) {
  const panel = document.getElementById("load-path");
  if (!panel) return;
  let timer = null;
  let latest = 0;

  async function refresh() {
    const turn = ++latest;
    try {
      const response = await fetch(panel.dataset.url, { redirect: "error" });
      const fresh = new DOMParser().parseFromString(await response.text(), "text/html").body;
      // Left alone if it says the same, so that a button keeps the focus.
      const isSame = fresh.textContent.trim() === panel.textContent.trim();
      if (response.ok && turn === latest && !isSame) panel.replaceChildren(...fresh.childNodes);
    } catch {
      // The workbench already tells when the server is away.
    }
  }

  function refreshSoon() {
    clearTimeout(timer);
    if (panel.children.length) timer = setTimeout(refresh, PAUSE_MS);
  }

  api.onResults(refreshSoon);
  addEventListener("focus", refreshSoon);
}

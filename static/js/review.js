// Commenting on a line or an input, on a revision's page and in a comparison.
// A place is named by its anchor: a line's key, "check:" and a key, or "input:" and a path.

const viewer = document.querySelector(".wb-viewer") && (await import("./result-viewer.js")).viewer;
const PLACES = "[data-anchor], [data-defines]";
const panel = () => document.getElementById("review");
const form = () => document.getElementById("rv-new");
const anchorOf = (place) => place.dataset.anchor ?? place.dataset.defines;

function placeOf(anchor) {
  const quoted = CSS.escape(anchor);
  return document.querySelector(`[data-anchor="${quoted}"], .wb-sheet [data-defines="${quoted}"]`);
}

function nameOf(place) {
  const label = place.querySelector("[data-label]") ?? place.firstElementChild;
  const words = [...label.childNodes].filter((node) => !node.matches?.(".wb-source, .rv-mark"));
  const group = place.closest("table")?.caption?.textContent;
  return [group, words.map((node) => node.textContent).join("").trim()].filter(Boolean).join(" › ");
}

/** Gives each place its speech bubble, with the number of open comments on it. */
function mark() {
  const open = [...panel().querySelectorAll(".rv-thread.is-open")].map((one) => one.dataset.about);
  for (const place of document.querySelectorAll(PLACES)) {
    const count = open.filter((anchor) => anchor === anchorOf(place)).length;
    place.classList.toggle("has-comments", count > 0);
    place.querySelector(".rv-mark")?.remove();
    if (!form()) continue;
    const button = Object.assign(document.createElement("button"), {
      type: "button",
      className: "rv-mark",
      textContent: count || "",
      title: panel().dataset.commentLabel,
      ariaLabel: `${panel().dataset.commentLabel}: ${nameOf(place)}${count ? ` (${count})` : ""}`,
    });
    place.firstElementChild.prepend(button);
  }
  pointAt(form()?.elements.anchor.value);
}

function pointAt(anchor) {
  if (!form()) return;
  const place = anchor && placeOf(anchor);
  const about = form().querySelector(".rv-about");
  form().elements.anchor.value = anchor;
  about.hidden = !anchor;
  about.firstElementChild.textContent = place ? nameOf(place) : anchor;
}

/** False if this page does not hold the place. */
function show(anchor) {
  const place = placeOf(anchor);
  if (!place) return false;
  if (place.closest(".wb-unlisted")) {
    viewer.open(anchor);
    return true;
  }
  viewer?.reveal(place);
  place.closest("details")?.setAttribute("open", "");
  document.querySelector(".is-shown")?.classList.remove("is-shown");
  place.classList.add("is-shown");
  place.scrollIntoView({ block: "center" });
  place.querySelector("button")?.focus({ preventScroll: true });
  return true;
}

document.addEventListener("click", (event) => {
  const bubble = event.target.closest(".rv-mark");
  const link = event.target.closest("[data-show]");
  if (bubble || event.target.closest("#rv-new [data-clear]")) {
    pointAt(bubble ? anchorOf(bubble.closest(PLACES)) : "");
    form().elements.text.focus();
  } else if (link && show(link.dataset.show)) {
    event.preventDefault();
  }
});

document.addEventListener("keydown", ({ key, ctrlKey, metaKey, target }) => {
  if (key === "Enter" && (ctrlKey || metaKey) && target.matches("#review textarea")) {
    target.form.requestSubmit();
  }
});

// Anything but a panel, such as the sign-in page, must not replace what was typed.
let scrolled = 0;
const showUnsent = () => {
  const notice = document.getElementById("rv-unsent");
  notice.hidden = false;
  notice.scrollIntoView({ block: "nearest" });
};
document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (detail.target.id !== "review") return;
  scrolled = panel().scrollTop;
  detail.shouldSwap &&= detail.serverResponse.includes('<aside id="review"');
  if (!detail.shouldSwap) showUnsent();
});
document.addEventListener("htmx:beforeOnLoad", (event) => {
  // Nor may a poll reload the page over it.
  const isTyping = [...panel().querySelectorAll("textarea")].some((field) => field.value);
  if (isTyping && event.detail.xhr.getResponseHeader("HX-Refresh")) event.preventDefault();
});
document.addEventListener("htmx:sendError", ({ target }) => {
  if (panel().contains(target)) showUnsent();
});
document.addEventListener("htmx:configRequest", ({ detail }) => {
  // Signing in again changes the token.
  const token = document.cookie.match(/(?:^|; )[^=;]*csrf[^=;]*=([^;]+)/)?.[1];
  if (token && detail.verb === "post") detail.formData.set("csrfmiddlewaretoken", token);
});
document.addEventListener("htmx:afterSettle", ({ target }) => {
  if (target.id !== "review") return;
  panel().scrollTop = scrolled;
  mark();
  panel().querySelector(".notice.error:not([hidden])")?.scrollIntoView({ block: "nearest" });
  if (document.activeElement === document.body) panel().focus({ preventScroll: true });
});

mark();
const wanted = new URLSearchParams(location.hash.slice(1)).get("at");
if (wanted) show(wanted);

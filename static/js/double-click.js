// The server acts once on a form that is sent twice. What it cannot know is that the second half
// of a double click repeated what a script does, or fell on whatever had just moved in under the
// pointer. So on a button or a link, a double click is one click.

const DOUBLE_CLICK_MS = 500;
const NEAR_PX = 4;
const ACTS = "a[href], button, summary, [data-line]";
const LEAVES_THE_PAGE = "a[href], form[method=post] button:not([type=button])";
let first; // what the first half fell on, if it was on this page
let last;

function isSecondHalf(click) {
  const leaves = click.target.closest?.(LEAVES_THE_PAGE);
  // One who goes on clicking Undo means it.
  if (click.detail > 2 && first?.matches("[data-repeats]")) return false;
  if (click.detail !== 1) return click.detail > 1 && Boolean(first || leaves);
  // A touch screen may not count its taps.
  return (
    leaves &&
    last?.target.isConnected === false &&
    click.timeStamp - last.timeStamp < DOUBLE_CLICK_MS &&
    Math.hypot(click.clientX - last.clientX, click.clientY - last.clientY) < NEAR_PX
  );
}

function ignoreSecondHalf(click) {
  const { type, detail, timeStamp, clientX, clientY } = click;
  if (isSecondHalf(click)) {
    click.preventDefault();
    click.stopPropagation();
  } else if (type === "mousedown" && detail === 1) {
    first = click.target.closest?.(ACTS);
  } else if (type === "click") {
    const target = click.target.closest?.(LEAVES_THE_PAGE);
    if (target?.matches("button")) last = { target, timeStamp, clientX, clientY };
  }
}

for (const type of ["mousedown", "click", "dblclick"]) addEventListener(type, ignoreSecondHalf, { capture: true });
addEventListener("input", () => (last = undefined));

// Whoever goes back to a form and sends it again means it.
addEventListener("pageshow", ({ persisted }) => {
  if (!persisted && performance.getEntriesByType("navigation")[0]?.type !== "back_forward") return;
  for (const ticket of document.getElementsByName("ticket")) {
    ticket.value = crypto.getRandomValues(new Uint32Array(4)).join("-");
  }
});

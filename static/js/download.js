// Starts the download that the page has been waiting for.

document.addEventListener("htmx:afterSettle", () => {
  const link = document.querySelector("[data-download-at-once]");
  link?.removeAttribute("data-download-at-once");
  link?.click();
});

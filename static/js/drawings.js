// A large drawing takes a few seconds to write, so the page says that it is on its way.

const waiting = document.querySelector(".dr-waiting");

async function download(link) {
  const response = await fetch(link.href);
  const name = response.headers.get("Content-Disposition")?.match(/filename\*?=(?:utf-8''|")([^"]+)/i);
  if (!name) throw new Error("not a file");
  const saver = document.createElement("a");
  saver.href = URL.createObjectURL(await response.blob());
  saver.download = decodeURIComponent(name[1]);
  saver.click();
  setTimeout(() => URL.revokeObjectURL(saver.href), 60_000);
}

for (const link of document.querySelectorAll("[data-slow-file]")) {
  link.addEventListener("click", async (event) => {
    event.preventDefault();
    waiting.hidden = false;
    try {
      await download(link);
    } catch {
      location.assign(link.href); // which shows what is wrong
    } finally {
      waiting.hidden = true;
    }
  });
}

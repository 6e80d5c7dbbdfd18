// Lets files be dropped anywhere on the page, adds each drop to those already chosen, and lists them.
"use strict";

(() => {
  const zone = document.querySelector("[data-drop]");
  const input = zone.querySelector("input");
  const hasFiles = (event) => event.dataTransfer?.types.includes("Files");

  input.addEventListener("change", () => {
    const names = [...input.files].map(({ name }) => Object.assign(document.createElement("li"), { textContent: name }));
    zone.querySelector("ul").replaceChildren(...names);
  });

  document.addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    zone.classList.add("over");
  });
  document.addEventListener("dragleave", () => zone.classList.remove("over"));

  // The files in a dropped file or folder. A folder gives its entries a batch at a time.
  async function filesIn(entry) {
    if (entry.name.startsWith(".")) return [];
    if (entry.isFile) return [await new Promise((resolve, reject) => entry.file(resolve, reject))];
    const reader = entry.createReader();
    const files = [];
    for (;;) {
      const batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
      if (!batch.length) return files;
      for (const each of batch) files.push(...(await filesIn(each)));
    }
  }

  document.addEventListener("drop", async (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    zone.classList.remove("over");
    const dropped = [...event.dataTransfer.items]
      .filter((item) => item.kind === "file")
      .map((item) => (item.webkitGetAsEntry()?.isDirectory ? filesIn(item.webkitGetAsEntry()) : [item.getAsFile()]));
    const chosen = new DataTransfer();
    for (const file of [...input.files, ...(await Promise.all(dropped)).flat()]) chosen.items.add(file);
    input.files = chosen.files;
    for (const name of ["input", "change"]) input.dispatchEvent(new Event(name, { bubbles: true }));
  });
})();

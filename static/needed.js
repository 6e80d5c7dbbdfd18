// Adds the questions that an answer has brought in, and takes away those that have gone. Without this script, the
// page's own button does the same.
"use strict";

(() => {
  let pressed = false;

  function isFilled(part) {
    const inputs = [...part.querySelectorAll("input:not([type=hidden]), select, textarea")];
    return inputs.some((input) => (input.type === "checkbox" ? input.checked : input.value));
  }

  function grow(holder, fresh) {
    const ids = new Set([...fresh.children].map((part) => part.id));
    for (const part of [...holder.children]) {
      if (!ids.has(part.id) && !isFilled(part) && !part.contains(document.activeElement)) part.remove();
    }
    let last = null;
    for (const part of fresh.children) {
      const present = document.getElementById(part.id) ?? document.importNode(part, true);
      if (!present.isConnected) last ? last.after(present) : holder.prepend(present);
      last = present;
    }
  }

  document.addEventListener("saved", ({ detail: { page } }) => {
    for (const fresh of page.querySelectorAll("[data-grows]")) {
      const holder = document.getElementById(fresh.id);
      if (holder) grow(holder, fresh);
    }
    for (const button of document.querySelectorAll("button[name=accept]")) {
      // A press waits for the last save, and must not come to stand for more than was shown when it was made.
      if (!pressed) button.value = page.getElementById(button.id)?.value ?? "";
    }
  });

  document.addEventListener("click", (event) => {
    if (event.target.closest("button[name=accept]")) pressed = true;
  });
})();

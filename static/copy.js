// A button that copies a text area. Without this script, or over plain HTTP, the text is selected and copied by hand.
"use strict";

document.addEventListener("click", async (event) => {
  const button = event.target.closest("[data-copy]");
  if (!button) return;
  const text = document.getElementById(button.dataset.copy);
  text.select();
  try {
    await navigator.clipboard.writeText(text.value);
    button.nextElementSibling.textContent = "Copied";
  } catch {
    button.nextElementSibling.textContent = "Selected. Press Ctrl+C to copy.";
  }
});

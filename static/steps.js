// Unfolds the list of steps, which would fill the first screen of a phone.
"use strict";

document.querySelector(".all-steps").addEventListener("click", ({ currentTarget: button }) => {
  button.setAttribute("aria-expanded", button.getAttribute("aria-expanded") !== "true");
});

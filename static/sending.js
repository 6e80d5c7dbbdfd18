// Helps every form on its way. Without this script, the server still loses nothing and does nothing twice.
"use strict";

(() => {
  const DOUBLE_CLICK = 2000; // milliseconds
  let last = null;

  // A second click would make the browser drop the first answer, and only that one can show a new API token or set
  // the cookie of a sign-in. This listens on the window, to come after every script that may put the form off.
  window.addEventListener("submit", (event) => {
    if (event.defaultPrevented) return;
    const same = last?.target === event.target && last.submitter === event.submitter;
    if (same && event.timeStamp - last.timeStamp < DOUBLE_CLICK) event.preventDefault();
    else last = { target: event.target, submitter: event.submitter, timeStamp: event.timeStamp };
  });
  for (const change of ["input", "pageshow"]) window.addEventListener(change, () => (last = null));

  // Signing in again in another tab changes the CSRF token. The form's key still keeps it from any other account.
  window.addEventListener("formdata", ({ formData }) => {
    const token = document.cookie.match(/(?:^|; )csrftoken=(\w+)/)?.[1];
    if (token && formData.has("csrfmiddlewaretoken")) formData.set("csrfmiddlewaretoken", token);
  });
})();

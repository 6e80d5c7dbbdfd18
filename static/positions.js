// Writes a coordinate in the notation of another entry: by frame, with a letter, or as a plain figure.
"use strict";

window.positions = (() => {
  const BY_FRAME = /^\s*fr/i;
  const LETTERED = /[^a-z](a|aft|f|fwd|forward|p|port|s|stbd|starboard)\.?\s*$/i;
  const rounded = (value) => Number(value.toFixed(3));
  const lettered = (distance, letters) => rounded(Math.abs(distance)) + letters[distance < 0 ? 1 : 0];

  // From the last frame by number before the place, or from the first if it is before them all.
  function byFrame(x, frames, unit) {
    const numbers = Object.keys(frames).map(Number).sort((a, b) => a - b);
    const onward = Math.sign(frames[numbers.at(-1)] - frames[numbers[0]]);
    const before = numbers.findLast((number) => rounded((x - frames[number]) * onward) >= 0);
    const number = before ?? numbers[0];
    const distance = rounded(x - frames[number]);
    if (!distance) return `Fr ${number}`;
    const isBeyond = before === undefined || before === numbers.at(-1);
    const size = `${Math.abs(distance)}${isBeyond ? ` ${unit} ` : ""}`;
    const offset = onward > 0 ? `${distance < 0 ? "-" : "+"}${size}` : `+${size}${distance < 0 ? "a" : "f"}`;
    return `Fr ${number}${offset}`.trim();
  }

  // `value` is forward of the aft perpendicular for the axis "x", and to port for "y".
  function write(value, axis, like = "") {
    const { frames, origin, unit } = JSON.parse(document.getElementById("datum").textContent);
    if (axis === "x" && BY_FRAME.test(like) && Object.keys(frames).length) return byFrame(value, frames, unit);
    if (axis === "x" && LETTERED.test(like) && origin !== null) return lettered(value - origin, "fa");
    if (axis === "y" && LETTERED.test(like)) return lettered(value, "ps");
    return String(rounded(value));
  }

  const isAnchored = (text) => BY_FRAME.test(text) || LETTERED.test(text);

  return { write, isAnchored };
})();

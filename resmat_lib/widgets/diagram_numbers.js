// The editor's numbers: round scales, and reading what is typed.
import { tidy } from "./diagram_pieces.js";

const SCALES = [1, 1.5, 2, 3, 5, 10];

/** The least round number that is at least `least`. */
export function roundUp(least, leads = [1, 2, 5, 10]) {
  const decade = 10 ** Math.floor(Math.log10(least));
  return tidy(decade * leads.find((lead) => lead * decade >= least * (1 - 1e-9)));
}

export const scaleFor = (least) => roundUp(least, SCALES);

export const onGrid = (value, step) => tidy(Math.round(value / step) * step);

/** The next multiple of `step` above (1) or below (−1) a value. */
export const stepped = (value, step, way) =>
  tidy(way * step * (Math.floor((way * value) / step + 1e-6) + 1));

export function written(value, figures = 4) {
  const whole = Math.abs(value) >= 10 ** figures;
  return String(whole ? Math.round(value) : Number(value.toPrecision(figures))).replace("-", "−");
}

const NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
const IN_DOUBT = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** A typed number or fraction as {value, note}. With no value, the note says what is wrong. */
export function readNumber(typed, unit) {
  const plain = (text) => text.replace(/[\s·*]/g, "");
  const [, number, rest] = typed.replace(/[−–]/g, "-").match(/^(.*?)(\p{L}[\p{L}\s·*]*)?$/su);
  const parts = number.split("/").map((part) => part.trim().replace(/^([+-])\s+/, "$1"));
  if (rest && plain(rest) !== plain(unit) && /\d/.test(number)) {
    return { note: `Type the number alone${unit && `, in ${unit}`}.` };
  }
  const [above, below = 1] = parts.map((part) => Number(part.replace(",", ".")));
  const value = above / below;
  if (parts.length > 2 || !parts.every((part) => NUMBER.test(part)) || !Number.isFinite(value)) {
    return { note: "Type a number such as −2.5, −2,5 or 20/3, with no mark for thousands." };
  }
  if (value && (Math.abs(value) > 1e12 || Math.abs(value) < 1e-9)) {
    return { note: "That number is too large or too small to draw." };
  }
  const doubt = parts.find((part) => IN_DOUBT.test(part));
  if (!doubt) return { value, note: "" };
  const thousands = doubt.replace(/[.,]/, "");
  return { value, note: `The mark in ${doubt} is read as decimal. For ${thousands}, type no mark.` };
}

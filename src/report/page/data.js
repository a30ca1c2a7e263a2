// The data that page_data.cpp wrote. Users' text reaches the page through textContent and fillText alone.

const element = (id) => document.getElementById(id);
const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
const rounded = (value, digits) => String(Number(value.toPrecision(digits)));

function decodeArray(text, ArrayType) {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let k = 0; k < bytes.length; k++) bytes[k] = characters.charCodeAt(k);
  return new ArrayType(bytes.buffer);
}

/** Where there is no layout: the points of the conflict, or else all, on a circle. Others are NaN, and not drawn. */
function placeOnCircle(count, flagged) {
  const shown = flagged.length > 0 ? [...new Set(flagged)] : [...Array(count).keys()];
  const coordinates = new Float64Array(3 * count).fill(NaN);
  shown.forEach((point, k) => {
    const angle = (2 * Math.PI * k) / shown.length;
    coordinates.set([Math.cos(angle), Math.sin(angle), 0], 3 * point);
  });
  return coordinates;
}

/** `coordinates` has three numbers for each point; `edges` and `flagged` have two points for each distance. */
function readData() {
  const data = JSON.parse(element("data").textContent);
  for (const key of ["edges", "flagged", "undetermined"]) data[key] = decodeArray(data[key], Uint32Array);
  data.pattern.counts = decodeArray(data.pattern.counts, Uint32Array);
  data.hasLayout = "coordinates" in data;
  data.coordinates = data.hasLayout
    ? decodeArray(data.coordinates, Float64Array)
    : placeOnCircle(data.labels.length, data.flagged);
  return data;
}

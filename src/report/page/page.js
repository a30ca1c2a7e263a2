function fillText(data) {
  const sizes = `${counted(data.labels.length, "point")}, ${counted(data.distances, "distance")}`;
  document.title = `${data.source || "edmc"}: ${data.kind}`;
  document.body.className = data.kind;
  element("subject").textContent = data.source ? `${data.source}: ${sizes}` : sizes;
  element("verdict").textContent = data.lines[0];
  for (const line of data.lines.slice(1)) element("details").appendChild(document.createElement("p")).textContent = line;

  const flaggedName = data.kind === "fit" ? "outliers" : "conflict";
  element("flagged-key").textContent = flaggedName;
  element("show-flagged").textContent = `Show the ${flaggedName}`;
  element("flagged-key").hidden = element("show-flagged").hidden = data.flagged.length === 0;
  element("undetermined-key").hidden = data.undetermined.length === 0;
  element("layout-title").textContent = layoutTitle(data);
  element("controls").textContent =
    data.dimension >= 3 ? "Drag to turn, shift-drag to pan, scroll to zoom." : "Drag to pan, scroll to zoom.";
}

function layoutTitle(data) {
  if (!data.hasLayout) return "No layout: a diagram, not to scale";
  const title = data.kind === "no" || data.kind === "unknown" ? "Best fit found (not a solution)" : "Layout";
  return data.dimension > 3 ? `${title} (the first 3 of ${data.dimension} coordinates)` : title;
}

function fillCharts(data, layout) {
  const { block } = data.pattern;
  drawPattern(element("pattern"), data.pattern, data.flagged);
  element("pattern-caption").textContent =
    `The matrix in input order; gaps are white.${block > 1 ? ` A cell stands for ${block} × ${block} entries.` : ""}`;
  element("histogram-section").hidden = element("worst-section").hidden = !data.hasLayout;
  if (!data.hasLayout) return;
  drawHistogram(element("histogram"), data.histogram);
  element("histogram-caption").textContent =
    `The ${data.squared ? "squared " : ""}length in the layout, less the given one.` +
    (data.flagged.length > 0 ? " Red ones beyond the range are counted at its ends." : "");
  fillWorst(element("worst"), data.worst, data.labels, (points) => {
    layout.show(points);
    element("stage").scrollIntoView({ block: "nearest" });
  });
}

function showTip(data, camera, x, y) {
  const tip = element("tip");
  const point = camera.pointAt(x, y, 12);
  tip.hidden = point < 0;
  if (tip.hidden) return;
  const place = [...data.coordinates.subarray(3 * point, 3 * point + Math.min(data.dimension ?? 0, 3))];
  const mark = data.undetermined.includes(point) ? " (undetermined)" : "";
  tip.textContent = `${data.labels[point]}${mark}\n${place.map((value) => rounded(value, 9)).join(", ")}`;
  tip.style.left = `${x < camera.width / 2 ? x + 14 : x - 14 - tip.offsetWidth}px`;
  tip.style.top = `${Math.min(y + 10, camera.height - tip.offsetHeight)}px`;
}

function followPointer(data, layout) {
  const { canvas, camera } = layout;
  let last = null;
  canvas.addEventListener("pointerdown", (event) => (last = event));
  for (const end of ["pointerup", "pointercancel"]) window.addEventListener(end, () => (last = null));
  window.addEventListener("pointermove", (event) => {
    element("tip").hidden = true;
    if (last === null) return event.target === canvas && showTip(data, camera, event.offsetX, event.offsetY);
    const [dx, dy] = [event.clientX - last.clientX, event.clientY - last.clientY];
    if (layout.turns && !event.shiftKey && event.buttons === 1) camera.turn(dx, dy);
    else camera.pan(dx, dy);
    last = event;
    layout.moved();
  });
  const zoom = (factor, event) => {
    event.preventDefault();
    camera.zoom(factor, event.offsetX, event.offsetY);
    layout.moved();
  };
  const pixels = (event) => event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
  canvas.addEventListener("wheel", (event) => zoom(Math.exp(-pixels(event) / 400), event), { passive: false });
  canvas.addEventListener("dblclick", (event) => zoom(2, event));
}

function connectControls(data, layout) {
  element("reset").addEventListener("click", () => (layout.reset(), layout.draw()));
  element("mirror").addEventListener("click", () => (layout.camera.mirror(), layout.draw()));
  element("show-flagged").addEventListener("click", () => layout.show(layout.flaggedPoints));
  element("find").addEventListener("input", ({ target }) => {
    const point = data.labels.indexOf(target.value);
    if (point >= 0 && !Number.isNaN(data.coordinates[3 * point])) layout.show([point]);
  });
  window.addEventListener("resize", () => (layout.resize(), layout.draw()));
  const drawn = data.edges.length / 2;
  const sampled = drawn < data.distances ? `The lines are a sample of ${counted(drawn, "distance")}.` : "";
  layout.onDrawn = (hasLines) => (element("omitted").textContent = hasLines ? sampled : "Zoom in to see the distances.");
}

const data = readData();
fillText(data);
const layout = new Layout(element("layout"), data);
fillCharts(data, layout);
followPointer(data, layout);
connectControls(data, layout);
layout.draw();

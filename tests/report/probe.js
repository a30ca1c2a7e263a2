// Added to a report page: uses it as a reader would, and leaves what it saw in the element "probe".
(() => {
  const canvas = element("layout");
  const { camera } = layout;
  const at = (x, y) => {
    const box = canvas.getBoundingClientRect();
    return { clientX: box.left + x, clientY: box.top + y, bubbles: true, cancelable: true };
  };
  const pointer = (type, x, y, more) => canvas.dispatchEvent(new PointerEvent(type, { ...at(x, y), ...more }));
  const drag = (more) => {
    pointer("pointerdown", 100, 100, { buttons: 1 });
    pointer("pointermove", 160, 130, { buttons: 1, ...more });
    pointer("pointerup", 160, 130);
  };
  const pixelsOf = (target, name) => {
    const wanted = colour(name).match(/\w\w/g).map((hex) => parseInt(hex, 16));
    const pixels = target.getContext("2d").getImageData(0, 0, target.width, target.height).data;
    let count = 0;
    for (let k = 0; k < pixels.length; k += 4) count += wanted.every((value, c) => Math.abs(pixels[k + c] - value) < 12);
    return count;
  };
  /** Where an action takes the first two points on the screen. */
  const after = (action) => {
    element("reset").click();
    action();
    layout.draw();
    return [0, 1].map((point) => [camera.x[point], camera.y[point]]);
  };

  const seen = {
    verdict: element("verdict").textContent,
    title: element("layout-title").textContent,
    omitted: element("omitted").textContent,
    pixels: Object.fromEntries(["point", "flagged", "undetermined"].map((name) => [name, pixelsOf(canvas, name)])),
    pattern: pixelsOf(element("pattern"), "point"),
    bars: [...document.querySelectorAll("#histogram rect")].map((bar) => bar.textContent),
    rows: [...element("worst").rows].map((row) => [...row.cells].map((cell) => cell.textContent)),
    scripts: document.scripts.length,
    images: document.images.length,
    requests: performance.getEntriesByType("resource").length,
    start: after(() => {}),
    hovered: (pointer("pointermove", camera.x[0], camera.y[0]), element("tip").textContent),
    dragged: after(() => drag()),
    shiftDragged: after(() => drag({ shiftKey: true })),
    zoomed: after(() => canvas.dispatchEvent(new WheelEvent("wheel", { ...at(300, 300), deltaY: -1200 }))),
    omittedWhenZoomed: element("omitted").textContent,
  };
  const probe = document.body.appendChild(document.createElement("pre"));
  probe.id = "probe";
  probe.textContent = JSON.stringify(seen);
})();

function addShape(svg, tag, attributes) {
  const shape = svg.appendChild(document.createElementNS(svg.namespaceURI, tag));
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, value);
  return shape;
}

function drawHistogram(svg, { reach, plain, flagged }) {
  const [width, floor] = [svg.viewBox.baseVal.width, 110];
  const step = width / plain.length;
  const tallest = Math.max(...plain.map((count, bin) => count + flagged[bin]));
  plain.forEach((plainCount, bin) => {
    let top = floor;
    for (const [kind, count] of [["plain", plainCount], ["flagged", flagged[bin]]]) {
      if (count === 0) continue;
      const height = Math.max(3, (100 * count) / tallest); // A single reading must not vanish.
      top -= height;
      const bar = addShape(svg, "rect", { x: bin * step, y: top, width: step - 1, height, class: kind });
      addShape(bar, "title", {}).textContent = counted(count, "distance");
    }
  });
  for (const [share, anchor] of [[0, "start"], [0.5, "middle"], [1, "end"]]) {
    const tick = addShape(svg, "text", { x: share * width, y: floor + 16, "text-anchor": anchor });
    tick.textContent = rounded((2 * share - 1) * reach, 2);
  }
}

function drawPattern(canvas, { block, side, counts }, flagged) {
  canvas.width = canvas.height = Math.max(side, 1);
  const pen = canvas.getContext("2d");
  const fullest = counts.reduce((most, count) => Math.max(most, count), 1);
  pen.fillStyle = colour("point");
  counts.forEach((count, cell) => {
    if (count === 0) return;
    pen.globalAlpha = block === 1 ? 1 : 0.25 + (0.75 * count) / fullest;
    pen.fillRect(cell % side, Math.floor(cell / side), 1, 1);
  });
  pen.globalAlpha = 1;
  pen.fillStyle = colour("flagged");
  // Position k ^ 1 holds the other end of the same distance.
  flagged.forEach((point, k) => pen.fillRect(Math.floor(point / block), Math.floor(flagged[k ^ 1] / block), 1, 1));
}

function fillWorst(body, rows, labels, onChosen) {
  for (const { a, b, given, fitted, residual, flagged } of rows) {
    const row = body.insertRow();
    for (const text of [labels[a], labels[b], given, fitted, residual]) row.insertCell().textContent = text;
    row.classList.toggle("flagged", flagged);
    row.addEventListener("click", () => onChosen([a, b]));
  }
}

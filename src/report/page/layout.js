// Lines cost far more to draw than points, so a crowded view leaves them out, and more so while it moves.
const MOST_LINES = { still: 30000, moving: 6000 };
const MOST_ROUND_POINTS = 4000;
const MOST_LABELS = 40;
const DEPTH_LAYERS = 5;

/** Draws the points and distances of `data` on a canvas. */
class Layout {
  constructor(canvas, data) {
    this.canvas = canvas;
    this.data = data;
    this.pen = canvas.getContext("2d");
    this.camera = new Camera(data.coordinates);
    this.turns = data.dimension >= 3;
    this.allPoints = [...data.labels.keys()];
    this.flaggedPoints = [...new Set(data.flagged)];
    this.chosen = [];
    this.onDrawn = () => {};
    this.resize();
    this.reset();
  }

  resize() {
    const { clientWidth, clientHeight } = this.canvas;
    this.canvas.width = clientWidth * devicePixelRatio;
    this.canvas.height = clientHeight * devicePixelRatio;
    this.camera.resize(clientWidth, clientHeight);
  }

  reset() {
    this.chosen = [];
    this.camera.resetRotation();
    this.camera.frame(this.allPoints, this.turns ? 0.96 : 0.85, this.turns);
  }

  /** Brings these points into view, and names them. */
  show(points) {
    this.chosen = points;
    this.camera.frame(points, 0.5, this.turns);
    this.draw();
  }

  /** Draws at the next frame, and in full once the movement has ended. */
  moved() {
    cancelAnimationFrame(this.nextFrame);
    clearTimeout(this.nextRest);
    this.nextFrame = requestAnimationFrame(() => this.draw(MOST_LINES.moving));
    this.nextRest = setTimeout(() => this.draw(), 200);
  }

  draw(mostLines = MOST_LINES.still) {
    const { camera, pen, data } = this;
    camera.project();
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen.clearRect(0, 0, camera.width, camera.height);
    const seen = this.allPoints.filter((point) => camera.sees(point));
    const lines = this.linesInView(data.edges, mostLines);
    const size = Math.max(0.6, Math.min(4, 45 / Math.sqrt(seen.length)));
    this.drawByDepth(seen, lines ?? [], size);
    pen.globalAlpha = 1;
    const undetermined = [...data.undetermined].filter((point) => camera.sees(point));
    this.drawRings(undetermined, size + 3, colour("undetermined"));
    const flagged = this.linesInView(data.flagged, Infinity);
    const stride = Math.ceil(flagged.length / mostLines);
    this.drawLines(data.flagged, flagged.filter((_, k) => k % stride === 0), colour("flagged"), flagged.length > 200 ? 1 : 2.5);
    this.drawDots(this.flaggedPoints.filter((point) => camera.sees(point)), size * 1.3, colour("flagged"));
    this.drawRings(this.chosen, size + 6, colour("ink"));
    this.drawLabels(seen, size);
    this.onDrawn(lines !== null);
  }

  /** The positions in `ends` of the distances that may cross the view, or null if there are more than `most`. */
  linesInView(ends, most) {
    const { x, y, width, height } = this.camera;
    const meets = (from, to, size) => Math.max(from, to) >= 0 && Math.min(from, to) <= size;
    const lines = [];
    for (let k = 0; k < ends.length; k += 2) {
      if (!meets(x[ends[k]], x[ends[k + 1]], width) || !meets(y[ends[k]], y[ends[k + 1]], height)) continue;
      if (lines.push(k) > most) return null;
    }
    return lines;
  }

  /** Back to front, with far things paler. */
  drawByDepth(seen, lines, size) {
    const { z } = this.camera;
    const { edges } = this.data;
    const far = seen.reduce((least, point) => Math.min(least, z[point]), Infinity);
    const near = seen.reduce((most, point) => Math.max(most, z[point]), -Infinity);
    const front = DEPTH_LAYERS - 1;
    const isFlat = !(near - far > 1 / this.camera.scale);
    const layerOf = (depth) =>
      isFlat ? front : Math.max(0, Math.min(front, Math.floor((DEPTH_LAYERS * (depth - far)) / (near - far))));
    const layers = Array.from({ length: DEPTH_LAYERS }, () => ({ points: [], lines: [] }));
    for (const point of seen) layers[layerOf(z[point])].points.push(point);
    for (const k of lines) layers[layerOf((z[edges[k]] + z[edges[k + 1]]) / 2)].lines.push(k);
    layers.forEach((layer, k) => {
      this.pen.globalAlpha = 0.12 + 0.88 * (k / front) ** 2;
      this.drawLines(edges, layer.lines, colour("edge"), lines.length > 500 ? 0.5 : 1);
      this.drawDots(layer.points, size, colour("point"), seen.length <= MOST_ROUND_POINTS);
    });
  }

  drawLines(ends, lines, style, width) {
    const { pen } = this;
    const { x, y, height } = this.camera;
    pen.strokeStyle = style;
    pen.lineWidth = width;
    for (const k of lines) {
      const [a, b] = [ends[k], ends[k + 1]];
      pen.beginPath();
      pen.moveTo(x[a], y[a]);
      // On a line, straight distances would hide each other.
      const rise = Math.min(Math.abs(x[a] - x[b]) / 2, 0.9 * height);
      if (this.data.dimension === 1) pen.quadraticCurveTo((x[a] + x[b]) / 2, y[a] - rise, x[b], y[b]);
      else pen.lineTo(x[b], y[b]);
      pen.stroke();
    }
  }

  traceCircle(point, radius) {
    this.pen.beginPath();
    this.pen.arc(this.camera.x[point], this.camera.y[point], radius, 0, 2 * Math.PI);
  }

  drawDots(points, radius, style, round = points.length <= MOST_ROUND_POINTS) {
    const { x, y } = this.camera;
    this.pen.fillStyle = style;
    for (const point of points) {
      if (round) this.traceCircle(point, radius), this.pen.fill();
      else this.pen.fillRect(x[point] - radius, y[point] - radius, 2 * radius, 2 * radius);
    }
  }

  drawRings(points, radius, style) {
    if (points.length > MOST_ROUND_POINTS) return this.drawDots(points, 1, style);
    this.pen.strokeStyle = style;
    this.pen.lineWidth = 1.5;
    for (const point of points) this.traceCircle(point, radius), this.pen.stroke();
  }

  /** Names the points that matter most and, if the view is not crowded, the nearest ones, where there is room. */
  drawLabels(seen, size) {
    const { pen, camera } = this;
    const nearest = seen.length > 500 ? [] : seen.slice().sort((a, b) => camera.z[b] - camera.z[a]);
    const marked = new Set([...this.chosen, ...this.flaggedPoints.slice(0, MOST_LABELS)]);
    const boxes = [];
    Object.assign(pen, { font: "12px system-ui, sans-serif", strokeStyle: "white", lineWidth: 3, lineJoin: "round" });
    for (const point of new Set([...marked, ...nearest])) {
      if (!camera.sees(point) || (boxes.length >= MOST_LABELS && !marked.has(point))) continue;
      const label = this.data.labels[point];
      const text = label.length > 30 ? `${label.slice(0, 29)}…` : label;
      const width = pen.measureText(text).width;
      const left = Math.min(camera.x[point] + size + 4, camera.width - width);
      const box = { left, right: left + width, base: Math.max(camera.y[point] - size - 2, 12) };
      const gap = seen.length > MOST_LABELS && !marked.has(point) ? 18 : 0;
      const overlaps = (other) =>
        box.left < other.right + gap && other.left < box.right + gap && Math.abs(box.base - other.base) < 12 + gap;
      if (boxes.some(overlaps)) continue;
      boxes.push(box);
      pen.fillStyle = colour("ink");
      pen.strokeText(text, box.left, box.base);
      pen.fillText(text, box.left, box.base);
    }
  }
}

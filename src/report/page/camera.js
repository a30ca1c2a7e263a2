/** A parallel projection of the points, which can be panned, zoomed and turned. */
class Camera {
  constructor(coordinates) {
    this.coordinates = coordinates;
    this.count = coordinates.length / 3;
    // For each point: pixels from the left and from the top, and nearness to the viewer.
    [this.x, this.y, this.z] = [0, 1, 2].map(() => new Float64Array(this.count));
    this.resetRotation();
  }

  /** The rows are the directions of right, up and towards the viewer. */
  resetRotation() {
    this.rotation = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];
  }

  resize(width, height) {
    if (this.scale) this.scale *= Math.min(width, height) / Math.min(this.width, this.height);
    [this.width, this.height] = [width, height];
  }

  /** Fills `share` of the view with these points. If `turns`, they stay in view however they are turned. */
  frame(points, share, turns) {
    const at = (point, axis) => this.coordinates[3 * point + axis];
    const placed = points.filter((point) => !Number.isNaN(at(point, 0)));
    const low = [0, 1, 2].map((axis) => placed.reduce((least, point) => Math.min(least, at(point, axis)), Infinity));
    const high = [0, 1, 2].map((axis) => placed.reduce((most, point) => Math.max(most, at(point, axis)), -Infinity));
    this.centre = low.map((least, axis) => (least + high[axis]) / 2);
    const fromCentre = (point) => Math.hypot(...this.centre.map((middle, axis) => at(point, axis) - middle));
    const diameter = turns ? 2 * placed.reduce((most, point) => Math.max(most, fromCentre(point)), 0) : 0;
    const extent = (axis) => Math.max(high[axis] - low[axis], diameter);
    const scale = share * Math.min(this.width / extent(0), this.height / extent(1));
    this.scale = Number.isFinite(scale) ? scale : this.scale || 1;
  }

  pan(dx, dy) {
    const [right, up] = this.rotation;
    this.centre = this.centre.map((middle, axis) => middle - (dx * right[axis] - dy * up[axis]) / this.scale);
  }

  /** The pixel (x, y) stays where it is. */
  zoom(factor, x, y) {
    const [dx, dy] = [x - this.width / 2, y - this.height / 2];
    this.pan(-dx, -dy);
    this.scale *= factor;
    this.pan(dx, dy);
  }

  turn(dx, dy) {
    const radiansPerPixel = 0.008;
    for (const [row, pixels] of [[0, dx], [1, -dy]]) {
      const [cos, sin] = [Math.cos(pixels * radiansPerPixel), Math.sin(pixels * radiansPerPixel)];
      const [side, front] = [this.rotation[row], this.rotation[2]];
      this.rotation[row] = side.map((value, axis) => cos * value + sin * front[axis]);
      this.rotation[2] = front.map((value, axis) => cos * value - sin * side[axis]);
    }
  }

  mirror() {
    this.rotation[0] = this.rotation[0].map((value) => -value);
  }

  project() {
    const { coordinates, centre, scale, x, y, z } = this;
    const [right, up, front] = this.rotation;
    for (let point = 0; point < this.count; point++) {
      const a = coordinates[3 * point] - centre[0];
      const b = coordinates[3 * point + 1] - centre[1];
      const c = coordinates[3 * point + 2] - centre[2];
      x[point] = this.width / 2 + scale * (a * right[0] + b * right[1] + c * right[2]);
      y[point] = this.height / 2 - scale * (a * up[0] + b * up[1] + c * up[2]);
      z[point] = a * front[0] + b * front[1] + c * front[2];
    }
  }

  sees(point) {
    return this.x[point] >= 0 && this.x[point] <= this.width && this.y[point] >= 0 && this.y[point] <= this.height;
  }

  /** The point nearest to a pixel, within `reach` pixels, or -1. */
  pointAt(x, y, reach) {
    let [found, least] = [-1, reach ** 2];
    for (let point = 0; point < this.count; point++) {
      const squared = (this.x[point] - x) ** 2 + (this.y[point] - y) ** 2;
      if (squared < least) [found, least] = [point, squared];
    }
    return found;
  }
}

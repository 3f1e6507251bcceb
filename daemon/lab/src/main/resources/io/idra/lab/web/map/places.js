// Where each domain goes on the map.
import { sum } from '../shared/format.js';
import { NODE_HEIGHT } from '../shared/graph-style.js';

/** The room round a name, enough for a link between two neighbours to be seen and clicked. */
const CLEARANCE = 24;
/** How much of the canvas the names may cover; beyond that it is enlarged, and shown smaller. */
const MAX_COVER = 0.4;
/** How far a map may be stretched one way, to fill the canvas. */
const MAX_STRETCH = 2.2;
const MAX_ROUNDS = 200;
const MAX_LINES = 200;
/** Between a name and a link that passes it. */
const LINE_CLEARANCE = 7;

export function arrangeOnMap(cy, canvas) {
  const nodes = cy.nodes();
  const located = nodes.filter((node) => node.data('latitude') != null);
  if (2 * located.length > nodes.length) project(nodes, located);
  else relax(cy);
  const covered = sum(nodes.map((node) => (node.data('width') + CLEARANCE) * (NODE_HEIGHT + CLEARANCE)));
  const scale = Math.max(1, Math.sqrt(covered / (MAX_COVER * canvas.width * canvas.height)));
  const widest = Math.max(...nodes.map((node) => node.data('width')));
  const points = nodes.map((node) => ({ ...node.position(), width: node.data('width') }));
  stretch(points, scale * canvas.width - widest, scale * canvas.height - 2 * NODE_HEIGHT);
  const index = new Map(nodes.map((node, i) => [node.id(), points[i]]));
  const lines = cy.edges().map((edge) => [index.get(edge.data('source')), index.get(edge.data('target'))]);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    // Not every link can be cleared in a dense lab, so the last rounds are for the names alone.
    const cleared = round < MAX_ROUNDS / 2 && lines.length <= MAX_LINES && clearLines(points, lines);
    if (!separate(points) && !cleared) break;
  }
  nodes.positions((_, i) => points[i]);
}

/** Equirectangular, true at the mean latitude. A domain with no coordinates goes among its neighbours. */
function project(nodes, located) {
  const mean = (some, value) => sum(some.map(value)) / some.length;
  const squeeze = Math.cos((mean(located, (node) => node.data('latitude')) * Math.PI) / 180);
  located.positions((node) => ({ x: node.data('longitude') * squeeze, y: -node.data('latitude') }));
  nodes.difference(located).positions((node) => {
    const near = node.neighborhood().intersection(located);
    const guides = near.nonempty() ? near : located;
    return { x: mean(guides, (guide) => guide.position('x')), y: mean(guides, (guide) => guide.position('y')) };
  });
}

/** Springs, started from a breadth-first layout rather than at random, so that a lab looks the same each time. */
function relax(cy) {
  const boundingBox = { x1: 0, y1: 0, w: 900, h: 600 };
  cy.layout({ name: 'breadthfirst', boundingBox, fit: false }).run();
  cy.layout({ name: 'cose', animate: false, randomize: false, fit: false, boundingBox, idealEdgeLength: 60, nodeRepulsion: 400_000 }).run();
}

function stretch(points, width, height) {
  const span = (axis) => Math.max(...points.map((point) => point[axis])) - Math.min(...points.map((point) => point[axis])) || 1e-6;
  const [x, y] = [width / span('x'), height / span('y')];
  for (const point of points) {
    point.x *= Math.min(x, MAX_STRETCH * y);
    point.y *= Math.min(y, MAX_STRETCH * x);
  }
}

/** Pushes names that crowd each other apart, along the line between them so that their bearing stays true. Says if any did. */
function separate(points) {
  let moved = false;
  points.forEach((a, i) => points.slice(i + 1).forEach((b) => {
    const [dx, dy] = [b.x - a.x, b.y - a.y || 1];
    const apart = Math.max(Math.abs(dx) / ((a.width + b.width) / 2 + CLEARANCE), Math.abs(dy) / (NODE_HEIGHT + CLEARANCE));
    if (apart >= 1) return;
    const push = Math.min(1.01 / apart - 1, 8 / Math.hypot(dx, dy)) / 2;
    move(a, -dx * push, -dy * push);
    move(b, dx * push, dy * push);
    moved = true;
  }));
  return moved;
}

/** Nudges names off the links that would pass under them, and seem to end there. Says if any did. */
function clearLines(points, lines) {
  let moved = false;
  for (const [a, b] of lines) {
    const length = Math.hypot(b.x - a.x, b.y - a.y) || 1;
    const [ux, uy] = [(b.x - a.x) / length, (b.y - a.y) / length];
    for (const point of points.filter((each) => each !== a && each !== b)) {
      const along = (point.x - a.x) * ux + (point.y - a.y) * uy;
      const aside = (point.y - a.y) * ux - (point.x - a.x) * uy;
      const reach = (Math.abs(uy) * (point.width - NODE_HEIGHT) + NODE_HEIGHT) / 2 + LINE_CLEARANCE;
      if (along <= 0 || along >= length || Math.abs(aside) >= reach) continue;
      const step = aside < 0 ? -1 : 1;
      move(point, -uy * step, ux * step);
      [a, b].forEach((end) => move(end, (uy * step) / 2, (-ux * step) / 2));
      moved = true;
    }
  }
  return moved;
}

function move(point, dx, dy) {
  point.x += dx;
  point.y += dy;
}

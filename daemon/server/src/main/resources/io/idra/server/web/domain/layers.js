// Places the domain's own nodes on a ring, and the other domains in layers by their distance from it.
import { byName, sum } from '../shared/format.js';
import { NODE_HEIGHT } from '../shared/graph-style.js';

const GAP = 22;
const SWEEPS = 6;

/** Layers run across a wide canvas and down a tall one. */
export function arrangeInLayers(cy, { width, height }) {
  const across = width >= height;
  const [length, breadth] = across ? [width, height] : [height, width];
  const depthOf = (nodes) => (across ? Math.max(...nodes.map((node) => node.data('width'))) : NODE_HEIGHT);
  const breadthOf = (nodes) => (across ? NODE_HEIGHT : Math.max(...nodes.map((node) => node.data('width')))) + GAP / 2;
  const put = (node, along, aside) => node.position(across ? { x: along, y: aside } : { x: aside, y: along });
  const asideOf = (node) => node.position(across ? 'y' : 'x');

  const own = cy.nodes('.local');
  const layers = layersFrom(own);
  const radius = own.length < 2 ? 0 : Math.max(50, (own.length * (depthOf(own) + breadthOf(own))) / 7);
  ring(own).forEach(([node, angle]) => put(node, radius * Math.cos(angle), radius * Math.sin(angle)));

  const start = radius + depthOf(own) / 2 + GAP;
  const spare = length - 2 * start - sum(layers.map(depthOf));
  const gap = Math.min(Math.max(GAP, spare / layers.length), 140);
  // What is too long is shown smaller, which leaves more room to the sides.
  const room = breadth * Math.max(1, (length - spare + gap * layers.length) / length);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    let along = start;
    layers.forEach((layer, i) => {
      // Near the middle of its neighbours, which removes most crossings. At first only the layer before has a place,
      // and the peers always follow the border nodes, so that their links do not run through the ring.
      const guides = sweep > 0 && i > 0 ? cy.nodes() : layers[i - 1] ?? own;
      const pull = new Map(layer.map((node) => {
        const near = node.neighborhood().intersection(guides);
        return [node.id(), sum(near.map(asideOf)) / Math.max(1, near.length)];
      }));
      const step = Math.max(breadthOf(layer), Math.min(room / layer.length, 150));
      along += gap + depthOf(layer) / 2;
      layer.sort((a, b) => pull.get(a.id()) - pull.get(b.id()) || byName(a.id(), b.id()))
        .forEach((node, place) => { put(node, along, (place - (layer.length - 1) / 2) * step); });
      along += depthOf(layer) / 2;
      bendWithin(layer, step, asideOf, (across ? -1 : 1) * (depthOf(layer) + gap / 2));
    });
  }
}

function layersFrom(own) {
  const layers = [];
  let rest = own.cy().nodes(':childless').difference(own);
  for (let last = own; rest.nonempty(); rest = rest.difference(last)) {
    const next = last.neighborhood().intersection(rest);
    last = next.nonempty() ? next : rest;
    layers.push(last);
  }
  return layers;
}

/** Each node with its angle. Border nodes face the layers. */
function ring(own) {
  const isBorder = (node) => node.neighborhood('node').not('.local').nonempty();
  const sorted = own.toArray().sort((a, b) => byName(a.id(), b.id()));
  const borders = sorted.filter(isBorder);
  return [...borders, ...sorted.filter((node) => !isBorder(node))]
    .map((node, i) => [node, (2 * Math.PI * (i - (borders.length - 1) / 2)) / own.length]);
}

/** A straight line within a layer would run through the domains between its ends. */
function bendWithin(layer, step, asideOf, bend) {
  layer.edgesWith(layer).forEach((edge) => {
    const apart = (asideOf(edge.target()) - asideOf(edge.source())) / step;
    if (Math.abs(apart) > 1.5) edge.data('bend', Math.sign(apart) * bend);
    else edge.removeData('bend');
  });
}

// How a graph looks. Every state differs in width, dash or shape as well as in colour.

export const FONT_PX = 13;
export const NODE_HEIGHT = 26;

/** The colours are the page's, so this is read again when the colour scheme changes. */
export function graphStyle() {
  const page = getComputedStyle(document.body);
  const colour = (name) => page.getPropertyValue(`--${name}`).trim();
  const rules = {
    node: {
      label: 'data(label)', color: colour('text'), 'font-family': page.fontFamily, 'font-size': FONT_PX,
      'text-valign': 'center', shape: 'round-rectangle', 'corner-radius': NODE_HEIGHT / 2,
      'background-color': colour('card'), 'border-width': 1.5, 'border-color': colour('line'),
    },
    'node[width]': { width: 'data(width)', height: NODE_HEIGHT },
    'node.local': { 'corner-radius': 3 },
    'node.area': { 'border-style': 'double', 'border-width': 4, 'border-color': colour('accent') },
    ':parent': {
      'text-valign': 'top', 'text-margin-y': -5, 'font-weight': 'bold', padding: 14, 'corner-radius': 10,
      'background-color': colour('tint'), 'border-color': colour('accent'), 'border-width': 1, events: 'no',
    },
    'node.traced': { 'border-width': 2.5, 'border-color': colour('trace') },
    'node.chosen': { 'background-color': colour('text'), 'border-color': colour('text'), color: colour('card') },
    'node.down': { 'border-style': 'dashed', 'border-color': colour('bad'), color: colour('bad') },
    edge: { width: 1.5, 'line-color': colour('line'), 'curve-style': 'bezier', 'control-point-step-size': 22 },
    'edge.learned': { width: 1, 'line-opacity': 0.6 },
    'edge[bend]': { 'curve-style': 'unbundled-bezier', 'control-point-distances': 'data(bend)', 'control-point-weights': 0.5 },
    'edge.lit': { width: 3.5, 'line-color': colour('accent'), 'line-opacity': 1, 'z-index': 1 },
    'edge.backup': { width: 4, 'line-color': colour('trace'), 'line-style': 'dashed', 'line-dash-pattern': [3, 4], 'line-opacity': 1, 'z-index': 2 },
    'edge.traced': { width: 7, 'line-color': colour('trace'), 'line-style': 'solid', 'line-opacity': 1, 'z-index': 3 },
    'edge.down': {
      width: 2, 'line-color': colour('bad'), 'line-style': 'dashed', 'line-dash-pattern': [7, 5],
      label: '×', color: colour('bad'), 'font-size': 26, 'font-weight': 'bold', 'text-events': 'yes',
      'text-outline-color': colour('card'), 'text-outline-width': 3,
    },
    'edge.hover': { 'underlay-color': colour('text'), 'underlay-opacity': 0.15, 'underlay-padding': 7 },
    'node.hover': { 'border-color': colour('text') },
    ':active': { 'overlay-opacity': 0 },
  };
  return Object.entries(rules).map(([selector, style]) => ({ selector, style }));
}

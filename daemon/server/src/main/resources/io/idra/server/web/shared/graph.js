import cytoscape from '../library/cytoscape.js';
import { button, el } from './dom.js';
import { fold } from './format.js';
import { FONT_PX, graphStyle } from './graph-style.js';

const PADDING = 16;
const MAX_FIT = 1.2;
const ZOOM_STEP = 1.4;
const PAN_STEP = 60;
const PANS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const LEGEND = { plain: 'Link', lit: 'Carries light', traced: 'Picked path', backup: 'Its backup', down: 'Down' };

const ruler = document.createElement('canvas').getContext('2d');

export const domainId = (name) => `domain/${fold(name)}`;

/** A link's name is unique only between its two domains. */
export const linkId = (name, a, b) => `link/${[fold(a), fold(b)].sort().join('/')}/${fold(name)}`;

/**
 * The links between a path's domains, as `{id, name, a, b}`. Parallel ones that would serve alike come as `x|y`, and an
 * announced route begins with the link that it came over, which is left out.
 */
export const linksOf = ({ domainPath, links }) =>
  links.slice(links.length - (domainPath.length - 1)).flatMap((names, i) => {
    const [a, b] = domainPath.slice(i);
    return names.split('|').map((name) => ({ id: linkId(name, a, b), name, a, b }));
  });

const linkIds = (path) => (path ? linksOf(path).map((link) => link.id) : []);

/** Gives the classes that {@link Lightpaths#marks} puts on each domain and inter-domain link. */
export function marker({ lit, path, backup }) {
  const sets = Object.entries({
    lit: new Set(lit.flatMap(linkIds)),
    backup: new Set(linkIds(backup)),
    traced: new Set([...linkIds(path), ...(path?.domainPath ?? []).map(domainId)]),
  });
  return (id) => sets.filter(([, ids]) => ids.has(id)).map(([name]) => name);
}

/** A card with a graph. An element is `{id, classes, title, label | source and target}`; one with a title can be clicked. */
export class Graph {
  #canvas;
  #cy;
  #arrange;
  #shape = '';
  #fitted = 1;

  /** `arrange(cy, {width, height})` places the nodes; it is called when elements come or go, or the size changes. */
  constructor(holder, { title, description, hint, arrange, onTap, legend = LEGEND }) {
    this.#arrange = arrange;
    this.#canvas = el('div', { class: 'canvas', role: 'img', tabindex: 0, 'aria-label': description, onkeydown: (event) => this.#pan(event) });
    holder.append(el('section', { class: 'card graph' },
      el('header', {}, el('h2', {}, title), hint, el('div', { class: 'zoom' },
        button('−', () => this.#zoom(1 / ZOOM_STEP), { 'aria-label': 'Zoom out' }),
        button('+', () => this.#zoom(ZOOM_STEP), { 'aria-label': 'Zoom in' }),
        button('Fit', () => this.#fit()))),
      this.#canvas,
      el('footer', { class: 'legend' }, Object.entries(legend).map(([name, text]) => el('span', {}, el('i', { class: `line ${name}` }), text)))));
    // The wheel and a dragging finger scroll the page, until the graph is zoomed in.
    this.#cy = cytoscape({
      container: this.#canvas, style: graphStyle(), userZoomingEnabled: false, userPanningEnabled: false,
      boxSelectionEnabled: false, autounselectify: true, autoungrabify: true,
    });
    this.#cy.on('tap', '[?title]', ({ target }) => onTap(target.data()));
    this.#cy.on('mouseover', '[?title]', ({ target }) => this.#hover(target));
    this.#cy.on('mouseout', () => this.#hover(null));
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => this.#cy.style(graphStyle()));
    new ResizeObserver(() => this.#place()).observe(this.#canvas);
    // Cytoscape remembers where the canvas is. If a banner moved it unnoticed, a click would hit the wrong link.
    this.#canvas.addEventListener('pointerdown', () => this.#cy.resize(), { capture: true });
    this.#canvas.addEventListener('pointerenter', () => this.#cy.resize());
  }

  /** Nodes come before the edges and children that name them. */
  show(elements) {
    const cy = this.#cy;
    const shape = elements.map(({ id, source, target }) => [id, source, target]).sort().join();
    const reshaped = shape !== this.#shape;
    this.#shape = shape;
    ruler.font = `${FONT_PX}px ${getComputedStyle(document.body).fontFamily}`;
    cy.batch(() => {
      if (reshaped) cy.elements().remove();
      for (const { classes, ...data } of elements) {
        const element = reshaped ? cy.add({ data }) : cy.getElementById(data.id).data({ title: data.title });
        if (reshaped && data.label) element.data('width', Math.ceil(ruler.measureText(data.label).width) + 18);
        element.classes([...classes, element.hasClass('hover') && 'hover'].filter(Boolean));
      }
    });
    if (reshaped) this.#place();
  }

  #place() {
    const { clientWidth, clientHeight } = this.#canvas;
    if (clientWidth === 0 || this.#cy.nodes().empty()) return;
    this.#cy.resize();
    this.#arrange(this.#cy, { width: clientWidth - 2 * PADDING, height: clientHeight - 2 * PADDING });
    this.#fit();
  }

  #fit() {
    this.#cy.fit(undefined, PADDING);
    this.#fitted = Math.min(this.#cy.zoom(), MAX_FIT);
    this.#cy.zoom(this.#fitted).center().userPanningEnabled(false);
  }

  #zoom(factor) {
    const level = Math.min(this.#cy.zoom() * factor, 3);
    if (level <= this.#fitted * 1.01) return this.#fit();
    return this.#cy.zoom({ level, renderedPosition: { x: this.#cy.width() / 2, y: this.#cy.height() / 2 } }).userPanningEnabled(true);
  }

  #pan(event) {
    if (!(event.key in PANS) || !this.#cy.userPanningEnabled()) return;
    event.preventDefault();
    const [x, y] = PANS[event.key];
    this.#cy.panBy({ x: x * PAN_STEP, y: y * PAN_STEP });
  }

  #hover(element) {
    this.#cy.$('.hover').removeClass('hover');
    element?.addClass('hover');
    this.#canvas.title = element?.data('title') ?? '';
    this.#canvas.classList.toggle('pointing', Boolean(element));
  }
}

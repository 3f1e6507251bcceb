import { button, el, facts, fill, note } from '../shared/dom.js';
import { count, fold, quantity } from '../shared/format.js';
import { domainId, Graph } from '../shared/graph.js';
import { actionsTitle, Listing } from '../shared/table.js';
import { crossingsOf, domainOf, readAbstracts } from './abstracts.js';
import { arrangeInLayers } from './layers.js';
import { MAX_DOMAINS } from './topology.js';

const idOf = (abstract) => (abstract.areaLevel ? `area/${fold(abstract.name)}` : domainId(abstract.name));
const nameOf = (abstract) => (abstract.areaLevel ? `Area ${abstract.name}` : abstract.name);
const keyOf = (abstract) => [idOf(abstract), abstract.origin, abstract.scope].join();
const isFlooded = (abstract) => abstract.sequence !== '0';
const number = (value) => value.toLocaleString('en');

/** What this speaker knows of the network: a graph, the abstracts, and the links of the chosen one. */
export class Network {
  #hint = el('p', { class: 'hint' });
  #summary = el('footer');
  #chosen = null;
  #known = null;
  #domain;
  #api;
  #graph;

  #abstracts = new Listing({
    label: 'Abstracts',
    empty: 'Nothing is known of the network yet.',
    pageSize: 15,
    footer: this.#summary,
    key: keyOf,
    text: (each) => [nameOf(each), each.origin, each.scope],
    columns: [
      { title: 'Of', class: 'name', cell: (each) => [el('b', {}, nameOf(each)), each.areaLevel && note(`Led by ${each.origin}`), each.unused && note('Not used here')] },
      { title: 'Flooded in', class: 'extra', cell: (each) => (isFlooded(each) ? each.scope || 'Everywhere' : '–') },
      { title: 'Endpoints', class: 'number', cell: (each) => each.nodes.filter((node) => node.endpoint).length },
      { title: 'Crossings', class: 'number', cell: (each) => each.links.filter((link) => link.crossing).length },
      { title: 'Passages', class: 'number extra', cell: (each) => each.links.filter((link) => !link.crossing).length },
      { title: 'Cost', class: 'number extra', cell: (each) => quantity(each.cost, 3) },
      { title: 'Bytes', class: 'number extra', cell: (each) => (isFlooded(each) ? number(each.bytes) : '–') },
      { title: 'Age', class: 'number extra', cell: (each) => (isFlooded(each) ? quantity(each.ageSeconds, 0, 's') : '–') },
      { title: actionsTitle(), class: 'buttons', cell: (each) => button('Hops', () => this.#choose(idOf(each)), { 'aria-label': `Hops of ${nameOf(each)}` }) },
    ],
  });

  #links = new Listing({
    label: 'Hops',
    empty: 'It has no crossing or passage.',
    pageSize: 25,
    key: (link) => link.key,
    text: (link) => [link.from, link.to, ...link.links],
    columns: [
      { title: 'From', class: 'name', cell: (link) => link.from },
      { title: 'To', class: 'name', cell: (link) => link.to },
      { title: 'Over', cell: (link) => (link.crossing ? [link.links.join(', '), note(link.relation)] : 'The interior') },
      { title: 'Cost', class: 'number', cell: (link) => (link.full ? 'Full' : quantity(link.cost, 3)) },
      { title: 'Delay', class: 'number extra', cell: (link) => quantity(link.delayMs, 2, 'ms') },
      { title: 'ENAW by channel', class: 'extra', cell: (link) => link.enaw.join(' ') || '–' },
    ],
  });

  constructor(holder, api) {
    this.#api = api;
    this.#graph = new Graph(holder, {
      title: 'Network',
      description: 'The domains and areas that this speaker knows of. The tables below list the same.',
      hint: this.#hint,
      legend: { plain: 'Link between domains' },
      arrange: arrangeInLayers,
      onTap: ({ id }) => this.#choose(id),
    });
    holder.append(this.#abstracts.element, this.#links.element);
  }

  async refresh(domain) {
    this.#known = await readAbstracts(this.#api);
    this.#domain = domain;
    this.#draw();
  }

  #choose(id) {
    this.#chosen = id;
    this.#draw();
    this.#links.element.scrollIntoView({ block: 'nearest' });
  }

  #draw() {
    const known = this.#known;
    const chosen = known.abstracts.find((each) => idOf(each) === this.#chosen)
      ?? known.abstracts.find((each) => idOf(each) === domainId(this.#domain.name))
      ?? known.abstracts[0];
    const drawn = inUse(known, this.#domain.name);
    this.#graph.show(elements(drawn.slice(0, MAX_DOMAINS), this.#domain.name, chosen));
    fill(this.#hint, known.more || drawn.length > MAX_DOMAINS
      ? 'Only some are shown; idra topology has them all.'
      : 'Click a domain or an area to list its hops.');
    this.#abstracts.show(known.abstracts);
    this.#links.show((chosen ? hopsOf(chosen) : []).map((link, key) => ({ ...link, key })));
    fill(this.#links.element.querySelector('h2'), chosen ? `Hops of ${nameOf(chosen)}` : 'Hops');
    fill(this.#summary, known.databaseAbstracts === 0
      ? `${known.strategy} floods nothing. This is what the ${count(known.routes, 'route')} held here reveal.`
      : facts([
        ...known.areas.map((area) => [`Leader of ${area.name}`, area.leader]),
        ['Facts', number(known.databaseFacts)],
        ['Bytes', number(known.databaseBytes)],
        ['Versions issued', number(known.originated)],
        ['Floods sent', number(known.floodsSent)],
        ['Bytes sent', number(known.floodBytesSent)],
      ]));
  }
}

/** Under nas a border node stands for all the passages from it. */
const hopsOf = ({ links, nodes }) => [
  ...links,
  ...nodes.filter((node) => node.delayMs != null).map(({ name, delayMs, enaw }) => ({ from: name, to: 'Any border node', links: [], delayMs, enaw })),
];

/** Those that routes are computed from, our own domain first. */
function inUse({ abstracts }, here) {
  const own = { name: here, nodes: [], links: [] };
  return [...new Map([own, ...abstracts.filter((each) => !each.unused)].map((each) => [idOf(each), each])).values()];
}

function elements(abstracts, here, chosen) {
  // A domain is drawn as itself if its own abstract is held, and otherwise as the area that lists it.
  const places = new Map([
    ...abstracts.filter((each) => each.areaLevel).flatMap((each) => each.nodes.map((node) => [domainId(domainOf(node.name)), idOf(each)])),
    ...abstracts.filter((each) => !each.areaLevel).map((each) => [idOf(each), idOf(each)]),
  ]);
  return [
    ...abstracts.map((each) => ({
      id: idOf(each),
      label: nameOf(each),
      title: `List the hops of ${nameOf(each)}`,
      classes: [idOf(each) === domainId(here) && 'local', each.areaLevel && 'area', chosen && idOf(each) === idOf(chosen) && 'chosen'],
    })),
    ...crossingsOf(abstracts)
      .map(({ id, a, b }) => ({ id, source: places.get(domainId(a)), target: places.get(domainId(b)), classes: [] }))
      .filter(({ source, target }) => source && target && source !== target),
  ];
}

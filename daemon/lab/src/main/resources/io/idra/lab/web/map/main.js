// A lab's map: joins its parts, and feeds them from every daemon's API.
import { Api, at } from '../shared/api.js';
import { button, byId, el, fill, option } from '../shared/dom.js';
import { EventLog } from '../shared/event-log.js';
import { count } from '../shared/format.js';
import { domainId, Graph, marker } from '../shared/graph.js';
import { Lightpaths } from '../shared/lightpaths.js';
import { Occupancy } from '../shared/occupancy.js';
import { Planner } from '../shared/planner.js';
import { attempt, goLive, isShown, notify, showFigures, showProblems, tabs } from '../shared/shell.js';
import { domainListing, pageLink } from './domains.js';
import { Mesh } from './mesh.js';
import { arrangeOnMap } from './places.js';

const api = new Api();
const mesh = new Mesh(api, onRead);
let frame = 0;
/** The name of the domain that was clicked first, until a second one is. */
let start = null;

const log = new EventLog();
const domains = domainListing();
const lightpaths = new Lightpaths({ apiOf: ({ origin }) => mesh.member(origin).api, onTrace: draw, onChange: () => refreshSoon() });
const planner = new Planner({
  source: (from) => ({ api: mesh.member(from.split(':')[0]).api, node: from.split(':')[1] }),
  onPath: (path) => lightpaths.traceComputed(path),
  onLit: (lightpath) => lightpaths.trace(lightpath),
});
const occupancy = new Occupancy({ action: (link) => (link.up ? 'Cut' : 'Repair'), onToggle: toggle });
const hint = el('p', { class: 'hint', role: 'status' });
const graph = new Graph(byId('map-view'), {
  title: 'Map',
  description: 'The lab’s domains and links. The Links and Domains views list the same.',
  hint,
  arrange: arrangeOnMap,
  onTap: ({ id, label }) => (label ? pick(label) : toggle(id)),
});

byId('map-view').append(lightpaths.element);
byId('links-view').append(occupancy.element);
byId('domains-view').append(domains.element);
byId('side').append(planner.element, log.element);
addEventListener('keydown', (event) => event.key === 'Escape' && startAt(null));

const refreshSoon = goLive(api, { refresh, onEvent });
tabs(refreshSoon);

function onEvent(event) {
  mesh.changed(event.domain);
  // Every domain on a lightpath reports it, as `origin:name`, and both ends report a link. One account is enough.
  const echo = (event.kind === 'LIGHTPATH' && event.subject.includes(':')) || (event.kind === 'LINK' && event.message.startsWith('reported by'));
  if (event.subject && !echo) log.add(event);
}

async function refresh() {
  await mesh.refresh();
  show();
}

function onRead(changedAgain) {
  cancelAnimationFrame(frame);
  frame = requestAnimationFrame(show);
  if (changedAgain) refreshSoon();
}

function show() {
  const { members, answering, links } = mesh;
  const silent = members.filter((member) => member.error);
  fill(byId('subtitle'), `${count(members.length, 'domain')} · ${count(links.length, 'link')}`);
  showProblems(silent.slice(0, 3).map((member) => `${member.name}: ${member.error}`));
  showFigures([
    ['Domains up', `${answering.length}/${members.length}`],
    ['Links up', `${links.filter((link) => link.up).length}/${links.length}`],
    ['Lightpaths', mesh.lightpaths.length],
  ]);
  planner.offer(
    answering.flatMap(({ name, domain }) => domain.nodes.map((node) => option(`${name}:${node.name}`))),
    answering.flatMap(endpoints));
  planner.follow(mesh.lightpaths);
  lightpaths.show(mesh.lightpaths, answering.some((member) => member.lightpaths.more));
  draw();
  if (isShown('links')) occupancy.show(links);
  if (isShown('domains')) domains.show(members);
}

function draw() {
  const marked = marker(lightpaths.marks);
  graph.show([
    ...mesh.members.map(({ name, latitude, longitude, error }) => ({
      id: domainId(name), label: name, latitude, longitude, title: start ? `Light a path to ${name}` : `Start at ${name}`,
      classes: [...marked(domainId(name)), name === start && 'chosen', error && 'down'],
    })),
    ...mesh.links.filter((link) => mesh.member(link.b)).map(({ id, name, a, b, up }) => ({
      id, source: domainId(a), target: domainId(b), title: `${up ? 'Cut' : 'Repair'} ${name}`, classes: [...marked(id), !up && 'down'],
    })),
  ]);
  fill(hint, start
    ? ['From ', el('b', {}, start), ': click a second domain.', pageLink(mesh.member(start), 'Open its page'), button('Cancel', () => startAt(null))]
    : 'Click two domains to light a path. Click a link to cut or repair it.');
}

function endpoints({ name, domain }) {
  return domain?.nodes.filter((node) => node.advertised && node.up).map((node) => `${name}:${node.name}`) ?? [];
}

function startAt(name) {
  start = name;
  draw();
}

function pick(name) {
  const from = start;
  startAt(from ? null : name);
  if (!from || from === name) return;
  const ends = [from, name].map((each) => endpoints(mesh.member(each))[0]);
  if (ends.includes(undefined)) {
    notify(`${ends[0] ? name : from} has no endpoint that is up`, true);
    return;
  }
  planner.choose({ from: ends[0], to: ends[1] });
  planner.light();
}

/** One end tells the other of a cut. A repair goes to both, since either may have reported it. */
function toggle(id) {
  const { name, a, b, up } = mesh.links.find((link) => link.id === id);
  const ends = [a, b].map((end) => mesh.member(end)).filter((member) => member && !member.error);
  attempt(async () => {
    if (ends.length === 0) throw new Error(`neither end of ${name} answers`);
    for (const end of up ? ends.slice(0, 1) : ends) await end.api.post(at`links/${name}/${up ? 'down' : 'up'}`);
    return `${up ? 'Cut' : 'Repaired'} ${name}`;
  });
}

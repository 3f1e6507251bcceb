// One daemon's page: joins its parts, and feeds them from the API.
import { Api, at } from '../shared/api.js';
import { confirmed } from '../shared/dialog.js';
import { byId, el, fill, option } from '../shared/dom.js';
import { EventLog } from '../shared/event-log.js';
import { count, fold } from '../shared/format.js';
import { Graph } from '../shared/graph.js';
import { Lightpaths } from '../shared/lightpaths.js';
import { Occupancy } from '../shared/occupancy.js';
import { Planner } from '../shared/planner.js';
import { attempt, goLive, isShown, notify, showFigures, showProblems, tabs } from '../shared/shell.js';
import { arrangeInLayers } from './layers.js';
import { Network } from './network.js';
import { peerListing } from './peers.js';
import { Reach } from './reach.js';
import { Rib } from './rib.js';
import { idOfLink, MAX_DOMAINS, topology } from './topology.js';

const api = new Api();
const reach = new Reach();
let state = null;

const log = new EventLog();
const peers = peerListing();
const lightpaths = new Lightpaths({ apiOf: () => api, onTrace: draw, onChange: () => refreshSoon() });
const planner = new Planner({
  source: (node) => ({ api, node }),
  onPath: (path) => lightpaths.traceComputed(path),
  onLit: (lightpath) => lightpaths.trace(lightpath),
});
const rib = new Rib(api, reach, compute);
const network = new Network(byId('network-view'), api);
const occupancy = new Occupancy({ action: (link) => (link.up ? 'Report cut' : 'Report repair'), onToggle: toggle });
const hint = el('p', { class: 'hint' });
const graph = new Graph(byId('overview-view'), {
  title: 'Topology',
  description: 'The domain and the routes beyond it. The Links and Routes views list the same.',
  hint,
  arrange: arrangeInLayers,
  onTap: ({ id, node, domain }) => {
    if (node) planner.choose({ from: node });
    else if (!domain) toggle(id);
    else if (reach.endpoints.has(fold(domain))) compute({ to: reach.endpoints.get(fold(domain))[0] });
    else notify(`There is no route to an endpoint in ${domain}`, true);
  },
});

byId('overview-view').append(lightpaths.element);
byId('routes-view').append(rib.element);
byId('links-view').append(occupancy.element);
byId('peers-view').append(peers.element);
byId('side').append(planner.element, log.element);

const refreshSoon = goLive(api, { refresh, onEvent: (event) => log.add(event) });
tabs(refreshSoon);

async function refresh() {
  const [domain, peerList, linkList, lit] = await Promise.all([
    api.get('domain'), api.get('peers'), api.get('links'), api.list('lightpaths', 'lightpaths'),
  ]);
  const links = linkList.links.map((link) => ({ ...link, id: idOfLink(domain, link), ends: link.between.join(' – '), grid: domain }));
  await reach.refresh(api, domain, peerList.peers);
  state = { domain, peers: peerList.peers, links };
  showSummary();
  lightpaths.show(lit.items, lit.more);
  planner.follow(lit.items);
  peers.show(state.peers);
  planner.offer(domain.nodes.map((node) => option(node.name)), reach.destinations);
  rib.offer(domain.nodes);
  draw();
  if (isShown('links')) occupancy.show(links);
  if (isShown('routes')) await rib.refresh();
  if (isShown('network')) await network.refresh(domain);
}

function showSummary() {
  const { domain, links } = state;
  document.title = `${domain.name} · idra`;
  fill(byId('title'), domain.name);
  fill(byId('subtitle'), `AS${domain.asn} · ${domain.strategy} · ${count(domain.channels, 'channel')}`);
  showProblems(domain.problems);
  showFigures([
    ['Peers up', `${state.peers.filter((peer) => peer.state === 'ESTABLISHED').length}/${state.peers.length}`],
    ['Links up', `${links.filter((link) => link.up).length}/${links.length}`],
    ['Routes', domain.routes.toLocaleString('en')],
    ['Lightpaths', domain.lightpaths.toLocaleString('en')],
  ]);
  fill(hint, reach.partial || reach.endpoints.size > MAX_DOMAINS
    ? 'Only some of the domains are drawn; Routes has them all.'
    : 'Click a node to start there, and a domain to compute a path to it.');
}

function draw() {
  if (state) graph.show(topology(state, reach, lightpaths.marks));
}

function compute(ends) {
  planner.choose(ends);
  planner.compute();
  planner.element.scrollIntoView({ block: 'nearest' });
}

/** This may be a live network, so a stray click must not move circuits. */
function toggle(id) {
  const { name, up, lightpaths: carried } = state.links.find((link) => link.id === id);
  attempt(async () => {
    const agreed = up
      ? await confirmed(`Report ${name} as cut?`, `It carries ${count(carried, 'lightpath')}. Nothing will use it until you report a repair.`, 'Report cut')
      : await confirmed(`Report ${name} as repaired?`, 'Lightpaths may use it again.', 'Report repair');
    if (!agreed) return null;
    const link = await api.post(at`links/${name}/${up ? 'down' : 'up'}`);
    refreshSoon();
    return up || link.up ? `${name} is ${link.up ? 'up' : 'down'}` : `${name} is still down: ${link.problem}`;
  });
}

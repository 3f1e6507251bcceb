// The domain's nodes and links, and the domains that its routes cross, as elements of a graph.
import { fold } from '../shared/format.js';
import { domainId, linkId, linksOf, marker } from '../shared/graph.js';

/** More than this cannot be read, and takes long to draw. */
export const MAX_DOMAINS = 150;

const nodeId = (name) => `node/${fold(name)}`;

export const idOfLink = (domain, link) => linkId(link.name, domain.name, link.peer || domain.name);

export function topology({ domain, peers, links }, reach, marks) {
  const marked = marker(marks);
  const here = domainId(domain.name);
  const booked = new Set(marks.bookings.map((booking) => fold(booking.link)));
  const paths = [marks.path, marks.backup, ...marks.lit].filter(Boolean);
  const beyond = [...new Map([...reach.links, ...paths.flatMap(linksOf).map((link) => [link.id, link])]).values()]
    .filter(({ a, b }) => domainId(a) !== here && domainId(b) !== here);
  const remote = nearest(peers.map((peer) => peer.name), beyond);
  const lost = new Set(peers.filter((peer) => peer.state !== 'ESTABLISHED').map((peer) => domainId(peer.name)));

  const nodes = [
    { id: here, label: domain.name, classes: [] },
    ...domain.nodes.map(({ name, up }) => ({
      id: nodeId(name), parent: here, label: name, node: name, title: `Start at ${name}`, classes: ['local', !up && 'down'],
    })),
    ...[...remote].map(([id, name]) => ({
      id, label: name, domain: name, title: `Compute a path to ${name}`, classes: [...marked(id), lost.has(id) && 'down'],
    })),
  ];
  const edges = [
    ...links.map((link) => {
      const id = idOfLink(domain, link);
      return {
        id,
        source: nodeId(link.between[0]),
        target: link.peer ? domainId(link.peer) : nodeId(link.between[1]),
        title: `${link.name}: report a ${link.up ? 'cut' : 'repair'}`,
        classes: [...marked(id), link.lightpaths > 0 && 'lit', booked.has(fold(link.name)) && 'traced', !link.up && 'down'],
      };
    }),
    ...beyond.map(({ id, a, b }) => ({ id, source: domainId(a), target: domainId(b), classes: ['learned', ...marked(id)] })),
  ];
  const ids = new Set(nodes.map((node) => node.id));
  return [...nodes, ...edges.filter((edge) => ids.has(edge.source) && ids.has(edge.target))];
}

/** Names by id, breadth first from the peers. A Map's iterator also visits what is added meanwhile. */
function nearest(peers, links) {
  const neighbours = new Map();
  const join = (from, to) => neighbours.set(domainId(from), (neighbours.get(domainId(from)) ?? new Set()).add(to));
  links.forEach(({ a, b }) => join(a, b) && join(b, a));
  const found = new Map(peers.map((name) => [domainId(name), name]));
  for (const id of found.keys()) {
    neighbours.get(id)?.forEach((name) => found.size < MAX_DOMAINS && found.set(domainId(name), name));
  }
  return found;
}

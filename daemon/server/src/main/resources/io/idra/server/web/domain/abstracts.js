// What `GET /v1/topology` gives: an abstract of each domain, or of each area further off.
import { fold } from '../shared/format.js';
import { linkId } from '../shared/graph.js';

const PAGE_SIZE = 1000;
const MAX_PAGES = 5;

export const domainOf = (node) => node.split(':')[0];

/** The first page's figures, with the abstracts of the first few pages. `more` says that some were left out. */
export async function readAbstracts(api) {
  const known = await api.get('topology', { pageSize: PAGE_SIZE });
  let pageToken = known.nextPageToken;
  for (let page = 1; pageToken && page < MAX_PAGES; page++) {
    const reply = await api.get('topology', { pageSize: PAGE_SIZE, pageToken });
    known.abstracts.push(...reply.abstracts);
    pageToken = reply.nextPageToken;
  }
  return { ...known, more: Boolean(pageToken) };
}

/** Each link between two domains once, as `{id, name, a, b, from, to}`. */
export function crossingsOf(abstracts) {
  const all = abstracts.flatMap((each) => each.links).filter((link) => link.crossing).flatMap(({ from, to, links }) => {
    const [a, b] = [domainOf(from), domainOf(to)];
    return links.map((name) => ({ id: linkId(name, a, b), name, a, b, from, to }));
  });
  return [...new Map(all.map((link) => [link.id, link])).values()];
}

export const endpointsOf = (abstracts) =>
  [...new Map(abstracts.flatMap((each) => each.nodes).filter((node) => node.endpoint).map((node) => [fold(node.name), node.name])).values()];

import { badge, el, note } from '../shared/dom.js';
import { Listing } from '../shared/table.js';

export const pageLink = (member, text) => el('a', { href: member.page, target: '_blank', rel: 'noopener' }, text);

function state({ error, domain }) {
  if (error) return [badge('bad', 'No answer'), note(error)];
  if (!domain) return badge('busy', 'Waiting');
  return domain.problems.length ? [badge('busy', 'Needs attention'), domain.problems.map(note)] : badge('good', 'Running');
}

const figure = (value) => (member) => (member.error || !member.domain ? '–' : value(member));

export const domainListing = () => new Listing({
  label: 'Domains',
  empty: 'No domains.',
  key: (member) => member.name,
  text: (member) => [member.name, `AS${member.domain?.asn}`],
  footer: el('footer', {}, 'A name opens that domain’s own page.'),
  columns: [
    { title: 'Domain', class: 'name', cell: (member) => pageLink(member, member.name) },
    { title: 'State', cell: state },
    { title: 'AS', class: 'number extra', cell: (member) => member.domain?.asn },
    { title: 'Peers up', class: 'number', cell: figure(({ peers }) => `${peers.filter((peer) => peer.state === 'ESTABLISHED').length}/${peers.length}`) },
    { title: 'Nodes', class: 'number extra', cell: figure(({ domain }) => domain.nodes.length) },
    { title: 'Lightpaths', class: 'number', cell: figure(({ domain }) => domain.lightpaths) },
  ],
});

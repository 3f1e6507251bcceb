import { badge, el, note } from '../shared/dom.js';
import { moment, words } from '../shared/format.js';
import { Listing } from '../shared/table.js';

function state(peer) {
  if (peer.disabled) return badge('idle', 'Disabled');
  if (peer.restarting) return badge('busy', 'Restarting');
  if (peer.state !== 'ESTABLISHED') return badge('bad', `Down (${words(peer.state).toLowerCase()})`);
  return peer.ready ? badge('good', 'Established') : badge('busy', 'Synchronising');
}

const inOut = (received, sent) => `${received.toLocaleString('en')} / ${sent.toLocaleString('en')}`;

export const peerListing = () => new Listing({
  label: 'Peers',
  empty: 'This domain has no peers.',
  key: (peer) => peer.name,
  text: (peer) => [peer.name, `AS${peer.asn}`, peer.address, peer.relation, peer.state, peer.description],
  columns: [
    { title: 'Peer', class: 'name', cell: (peer) => [el('b', {}, peer.name), note(`AS${peer.asn}, ${peer.relation}`), note(peer.description)] },
    { title: 'Session', cell: (peer) => [
      state(peer), peer.since && note(`Since ${moment(peer.since)}`), peer.lastError && note(`Last error: ${peer.lastError}`),
    ] },
    { title: 'Address', class: 'extra', cell: (peer) => peer.address },
    { title: 'Routes in / out', class: 'number', cell: (peer) => [
      inOut(peer.routesReceived, peer.routesAdvertised), peer.routesFiltered > 0 && note(`${peer.routesFiltered} filtered`),
    ] },
    { title: 'Updates in / out', class: 'number extra', cell: (peer) => inOut(peer.updatesReceived, peer.updatesSent) },
    { title: 'Flaps', class: 'number extra', cell: (peer) => peer.flaps },
  ],
});

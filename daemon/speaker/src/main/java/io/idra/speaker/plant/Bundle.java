package io.idra.speaker.plant;

import io.idra.rwa.budget.Impairment;
import io.idra.rwa.route.Crossing;
import io.idra.rwa.route.Endpoint;
import io.idra.rwa.route.Name;
import io.idra.rwa.state.Border;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The parallel links between one of our border nodes and one of a neighbour's: a single loose hop. */
public final class Bundle implements Border {
    private final Neighbour neighbour;
    private final Node local;
    private final Endpoint remote;
    private Link[] links;

    Bundle(Neighbour neighbour, List<Link> links) {
        this.neighbour = neighbour;
        this.local = links.get(0).local();
        this.remote = new Endpoint(neighbour.name(), links.get(0).config().b());
        setLinks(links);
    }

    /** With none, it has left the configuration. */
    void setLinks(List<Link> members) {
        links = members.stream().sorted(Comparator.comparing(Link::name)).toArray(Link[]::new);
    }

    public Neighbour neighbour() {
        return neighbour;
    }

    public Node local() {
        return local;
    }

    public Endpoint remote() {
        return remote;
    }

    public List<Link> links() {
        return List.of(links);
    }

    public boolean working() {
        for (Link link : links) {
            if (link.working()) {
                return true;
            }
        }
        return false;
    }

    @Override
    public int free(int channel) {
        int sum = 0;
        for (Link link : links) {
            sum += link.available(channel);
        }
        return sum;
    }

    @Override
    public Impairment floor(int channel) {
        Impairment least = null;
        for (Link link : links) {
            if (link.available(channel) > 0) {
                Impairment own = link.impairment().on(channel);
                least = least == null ? own : least.min(own);
            }
        }
        return least == null ? Impairment.NONE : least;
    }

    /** The least that any channel gathers here when nothing is lit. */
    public Impairment idleFloor() {
        Impairment least = Impairment.UNLIMITED;
        for (Link link : links) {
            least = link.working() ? least.min(link.impairment().best()) : least;
        }
        return least;
    }

    /** This hop as we take it. */
    public Crossing outbound() {
        Crossing back = inbound(0);
        return new Crossing(back.to(), back.from(), neighbour.config().asn().value(), back.links(), back.srlg());
    }

    /** This hop as the neighbour takes it. */
    public Crossing inbound(long ownAsn) {
        List<Name> common = new ArrayList<>(links[0].srlg());
        links().forEach(link -> common.retainAll(link.srlg()));
        return new Crossing(
                remote,
                local.endpoint(),
                ownAsn,
                links().stream().map(Link::name).toList(),
                common);
    }
}

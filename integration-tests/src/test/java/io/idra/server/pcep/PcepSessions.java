package io.idra.server.pcep;

import io.idra.rwa.route.Name;
import io.idra.server.config.PcepConfig;
import io.idra.server.host.Requests;
import io.netty.channel.Channel;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/** Lets the fuzz target put a session on a channel of its own. */
public final class PcepSessions {
    private PcepSessions() {}

    public static void begin(Name domain, PcepConfig config, Requests requests, Channel channel) {
        InetSocketAddress peer = new InetSocketAddress(InetAddress.getLoopbackAddress(), 1);
        new Session(new Pce(domain, config, requests), channel, peer, false).begin();
    }
}

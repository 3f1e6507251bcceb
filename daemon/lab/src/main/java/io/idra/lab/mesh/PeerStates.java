package io.idra.lab.mesh;

import com.google.protobuf.util.JsonFormat;
import io.idra.protocol.api.ListPeersResponse;
import io.idra.protocol.api.Peer;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Asks a daemon about its sessions as any client would, so that it makes no difference where the daemon runs. */
final class PeerStates {
    private static final int TIMEOUT_MILLIS = 10_000;
    private static final int MAX_REPLY_BYTES = 16 << 20;

    private PeerStates() {}

    /** A refusal is an answer too. */
    static boolean answers(Member member) {
        try {
            HttpURLConnection request = open(member);
            request.getResponseCode();
            request.disconnect();
            return true;
        } catch (IOException notYet) {
            return false;
        }
    }

    static List<Peer> of(Member member) throws IOException {
        try (InputStream in = open(member).getInputStream()) {
            ListPeersResponse.Builder reply = ListPeersResponse.newBuilder();
            JsonFormat.parser()
                    .ignoringUnknownFields()
                    .merge(new String(in.readNBytes(MAX_REPLY_BYTES), StandardCharsets.UTF_8), reply);
            return reply.getPeersList();
        }
    }

    private static HttpURLConnection open(Member member) throws IOException {
        URI uri = URI.create("http://" + member.config().api() + "/v1/peers");
        HttpURLConnection request = (HttpURLConnection) uri.toURL().openConnection(Proxy.NO_PROXY);
        request.setInstanceFollowRedirects(false);
        request.setConnectTimeout(TIMEOUT_MILLIS);
        request.setReadTimeout(TIMEOUT_MILLIS);
        return request;
    }
}

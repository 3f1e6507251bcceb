package io.idra.it;

import static org.assertj.core.api.Assertions.assertThat;

import es.tid.pce.pcep.constructs.Path;
import es.tid.pce.pcep.constructs.Response;
import es.tid.pce.pcep.constructs.StateReport;
import es.tid.pce.pcep.messages.PCEPOpen;
import es.tid.pce.pcep.messages.PCEPReport;
import es.tid.pce.pcep.messages.PCEPResponse;
import es.tid.rsvp.constructs.gmpls.DWDMWavelengthLabel;
import es.tid.rsvp.objects.subobjects.EROSubobject;
import es.tid.rsvp.objects.subobjects.GeneralizedLabelEROSubobject;
import es.tid.rsvp.objects.subobjects.IPv4prefixEROSubobject;
import es.tid.rsvp.objects.subobjects.UnnumberIfIDEROSubobject;
import io.idra.protocol.pcep.Message;
import io.idra.protocol.pcep.ObjectClass;
import io.idra.server.Daemon;
import io.idra.server.config.ConfigFile;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A daemon's label routes, as netphony's codec reads them. */
class NetphonyTest {
    private static final String COMMON = """
            listen = "127.0.0.1:0", api.listen = "127.0.0.1:0"
            grid { channels = 2, first-thz = %s }
            """;
    private static final String LYON = """
            domain { name = lyon, asn = 64513, router-id = "192.0.2.2" }
            nodes.l1.prefixes = ["198.51.100.0/24"]
            peers.paris { asn = 64512, address = "127.0.0.1:1", passive = true, relation = peer
              links.border { local = l1, remote = east } }
            """;
    private static final String PARIS = """
            domain { name = paris, asn = 64512, router-id = "192.0.2.1" }
            pcep { listen = "127.0.0.1:0", initiate = ["127.0.0.1"], domains.lyon.nodes.l1.address = "192.0.2.21" }
            nodes { west.address = "192.0.2.11", east.address = "192.0.2.12" }
            links.ring { between = [west, east], id = 7 }
            peers.lyon { asn = 64513, address = "%s", relation = peer
              links.border { local = east, remote = l1, id = 8 } }
            """;

    private static final String OPEN = "20010014 01100010 20000001 00100004 00000005  20020004";
    private static final String ENDS = "0412000c c000020b c6336401";
    private static final String REQUEST = "20030028 0212000c 00000020 00000009" + ENDS + "0610000c 00000203 00000000";
    private static final String INITIATE =
            "200c0030 2110000c 00000000 00000005 20100010 00000000 00110003 6f6e6500" + ENDS + "07100004";

    /** Netphony reads n without its sign, so 191.35 THz, which is -35, comes out as 65536 - 35. */
    @ParameterizedTest
    @CsvSource({"193.35, 5", "191.35, 65501"})
    void repliesAndReportsAreDecoded(String firstThz, int n, @TempDir java.nio.file.Path dir) throws Exception {
        String common = COMMON.formatted(firstThz);
        try (Daemon lyon = Daemon.start(ConfigFile.read(common + LYON, dir));
                Daemon paris = Daemon.start(ConfigFile.read(common + PARIS.formatted(lyon.peerAddress()), dir));
                Socket socket = new Socket(
                        InetAddress.getLoopbackAddress(),
                        paris.pcepAddress().orElseThrow().port())) {
            socket.setSoTimeout(60_000);
            assertThat(new PCEPOpen(exchange(socket, OPEN, Message.OPEN)).getDeadTimer())
                    .isEqualTo(120);
            Daemons.patiently()
                    .until(() -> Message.decode(exchange(socket, REQUEST, Message.REPLY))
                            .first(ObjectClass.ERO)
                            .isPresent());

            String label = "grid 1 spacing 2 n " + n;
            List<String> home = List.of("192.0.2.11 link 7", label, "192.0.2.12 link 8", label);
            Response reply = new PCEPResponse(exchange(socket, REQUEST, Message.REPLY)).getResponse(0);
            assertThat(reply.getRequestParameters().getRequestID()).isEqualTo(9);
            assertThat(hops(reply.getPath(0)))
                    .startsWith(home.toArray(String[]::new))
                    .endsWith("loose 198.51.100.1/32")
                    .hasSize(5);
            assertThat(reply.getPath(0).getMetricList().get(0).getMetricValue()).isEqualTo(2);

            StateReport report = new PCEPReport(exchange(socket, INITIATE, Message.REPORT))
                    .getStateReportList()
                    .get(0);
            assertThat(report.getSRP().getSRP_ID_number()).isEqualTo(5);
            assertThat(report.getLSP().getOpFlags()).as("active").isEqualTo(2);
            assertThat(hops(report.getPath()))
                    .startsWith(home.toArray(String[]::new))
                    .endsWith("loose 192.0.2.21/32")
                    .hasSize(5);
        }
    }

    private static byte[] exchange(Socket socket, String hex, int answer) throws IOException {
        socket.getOutputStream().write(HexFormat.of().parseHex(hex.replace(" ", "")));
        DataInputStream in = new DataInputStream(socket.getInputStream());
        while (true) {
            int header = in.readInt();
            byte[] message = ByteBuffer.allocate(header & 0xffff).putInt(header).array();
            in.readFully(message, 4, message.length - 4);
            assertThat(message[1]).as(HexFormat.of().formatHex(message)).isNotEqualTo((byte) Message.ERROR);
            if (message[1] == answer) {
                return message;
            }
        }
    }

    private static List<String> hops(Path path) {
        return path.geteRO().getEROSubobjectList().stream()
                .map(hop -> (hop.isLoosehop() ? "loose " : "") + text(hop))
                .toList();
    }

    private static String text(EROSubobject hop) {
        if (hop instanceof UnnumberIfIDEROSubobject link) {
            return link.getRouterID().getHostAddress() + " link " + link.getInterfaceID();
        } else if (hop instanceof GeneralizedLabelEROSubobject generalised) {
            DWDMWavelengthLabel label = generalised.getDwdmWavelengthLabel();
            return "grid " + label.getGrid() + " spacing " + label.getChannelSpacing() + " n " + label.getN();
        }
        IPv4prefixEROSubobject node = (IPv4prefixEROSubobject) hop;
        return node.getIpv4address().getHostAddress() + "/" + node.getPrefix();
    }
}

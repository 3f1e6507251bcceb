package io.idra.it.container;

import static io.idra.it.Daemons.patiently;

import com.github.dockerjava.api.DockerClient;
import com.github.dockerjava.api.command.InspectContainerResponse;
import com.github.dockerjava.api.model.Bind;
import com.github.dockerjava.api.model.Capability;
import com.github.dockerjava.api.model.ContainerNetwork;
import com.github.dockerjava.api.model.ExposedPort;
import com.github.dockerjava.api.model.HealthCheck;
import com.github.dockerjava.api.model.PortBinding;
import io.idra.it.Api;
import io.idra.it.Idra;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.containers.BindMode;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.Network;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.lifecycle.Startables;

/** The domains of docker/domains, each in a container of the real image, and what can befall them. */
final class ContainerMesh implements AutoCloseable {
    static final List<String> DOMAINS = List.of("lisbon", "atlantic", "paris", "alpine", "vienna");

    private static final int API_PORT = 7179;

    private final DockerClient docker = DockerClientFactory.instance().client();
    private final Network network = Network.newNetwork();
    private final String volumePrefix = "idra-test-" + UUID.randomUUID() + "-";
    private final Map<String, GenericContainer<?>> containers = new ConcurrentHashMap<>();
    private final List<GenericContainer<?>> squatters = new ArrayList<>();

    void start() {
        Startables.deepStart(DOMAINS.stream().map(this::create)).join();
    }

    private GenericContainer<?> create(String domain) {
        docker.createVolumeCmd().withName(volumePrefix + domain).exec();
        GenericContainer<?> container = new GenericContainer<>(Engine.IMAGE);
        containers.put(domain, container);
        container
                .withCommand("daemon", "--config", "/etc/idra/" + domain + ".conf")
                .withEnv("IDRA_JAVA_OPTS", "-XX:TieredStopAtLevel=1")
                .withFileSystemBind(Idra.ROOT.resolve("docker/domains").toString(), "/etc/idra", BindMode.READ_ONLY)
                .withTmpFs(Map.of("/tmp", "exec"))
                .withNetwork(network)
                .withNetworkAliases(domain)
                .withExposedPorts(API_PORT)
                .withCreateContainerCmdModifier(command -> command.getHostConfig()
                        .withPortBindings(PortBinding.parse("127.0.0.1::" + API_PORT))
                        .withReadonlyRootfs(true)
                        .withCapDrop(Capability.ALL))
                // The image's own check, only more often.
                .withCreateContainerCmdModifier(command -> command.withHealthcheck(
                        new HealthCheck().withInterval(Duration.ofSeconds(1).toNanos())))
                .waitingFor(Wait.forHealthcheck().withStartupTimeout(Duration.ofMinutes(3)));
        container.getBinds().add(Bind.parse(volumePrefix + domain + ":/var/lib/idra"));
        return container;
    }

    GenericContainer<?> container(String domain) {
        return containers.get(domain);
    }

    /** The published port changes whenever a container joins the network. */
    Api api(String domain) {
        var published = inspect(domain).getNetworkSettings().getPorts().getBindings();
        return new Api("127.0.0.1:" + published.get(ExposedPort.tcp(API_PORT))[0].getHostPortSpec());
    }

    String address(String domain) {
        return inspect(domain)
                .getNetworkSettings()
                .getNetworks()
                .values()
                .iterator()
                .next()
                .getIpAddress();
    }

    void awaitSessions() {
        patiently()
                .pollInterval(Duration.ofMillis(500))
                .ignoreException(CompletionException.class)
                .until(() -> DOMAINS.stream()
                        .flatMap(domain -> api(domain).list("peers").stream())
                        .allMatch(peer -> peer.get("ready").getAsBoolean()));
    }

    /** With SIGKILL. Only its volume is left. */
    void destroy(String domain) {
        docker.killContainerCmd(id(domain)).exec();
        container(domain).stop();
    }

    /** As {@code docker stop} does. Returns the exit status, which is 137 if it had to be killed. */
    int stop(String domain) {
        docker.stopContainerCmd(id(domain)).withTimeout(30).exec();
        int status = docker.waitContainerCmd(id(domain)).start().awaitStatusCode(1, TimeUnit.MINUTES);
        container(domain).stop();
        return status;
    }

    /** Starts a new container on the domain's volume. */
    void replace(String domain) {
        create(domain).start();
    }

    /** Gives the lowest free address to a container that does nothing. */
    void occupyAnAddress() {
        GenericContainer<?> squatter = new GenericContainer<>(Engine.IMAGE);
        squatters.add(squatter);
        squatter.withNetwork(network)
                .withCreateContainerCmdModifier(command -> command.withEntrypoint("sleep", "3600"))
                .start();
    }

    /** Its packets vanish, and no connection is closed. */
    void disconnect(String domain) {
        docker.disconnectFromNetworkCmd()
                .withNetworkId(network.getId())
                .withContainerId(id(domain))
                .exec();
    }

    void reconnect(String domain) {
        docker.connectToNetworkCmd()
                .withNetworkId(network.getId())
                .withContainerId(id(domain))
                .withContainerNetwork(new ContainerNetwork().withAliases(domain))
                .exec();
    }

    private String id(String domain) {
        return container(domain).getContainerId();
    }

    private InspectContainerResponse inspect(String domain) {
        return docker.inspectContainerCmd(id(domain)).exec();
    }

    @Override
    public void close() {
        squatters.forEach(GenericContainer::stop);
        containers.forEach((domain, container) -> {
            container.stop();
            docker.removeVolumeCmd(volumePrefix + domain).exec();
        });
        network.close();
    }
}

package io.idra.it;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules that keep the modules apart and the speaker deterministic. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.idra");

    /** What protoc writes, which has no package-info. */
    private static final Pattern GENERATED = Pattern.compile("io\\.idra\\.protocol\\.(api|driver|store|wire)");

    /** The members of the JDK that would let the world in, as {@code class.member(parameters)}. */
    private static final Pattern IMPURE = Pattern.compile(String.join(
            "|",
            // Clocks.
            "java\\.time\\.(Clock|InstantSource)\\..*",
            "java\\.time\\.\\w+\\.now\\(.*",
            "java\\.util\\.(Date|Calendar|Timer)\\..*",
            "java\\.lang\\.System\\.(?!arraycopy).*",
            // Threads and locks.
            "java\\.lang\\.(Thread\\w*|Runtime|Process\\w*)\\..*",
            "java\\.util\\.concurrent\\.(?!TimeUnit\\.(to|convert|[A-Z])).*",
            "java\\..*\\.(wait|notify|notifyAll|parallel\\w*|synchronized\\w+)\\(.*",
            // Sockets and files.
            "java\\.net\\.(\\w*Socket\\w*|URL\\w*|NetworkInterface|http)\\..*",
            "java\\.net\\.InetAddress\\.get(ByName|AllByName|LocalHost|\\w*HostName)\\(.*",
            "java\\.io\\.(File\\w*|RandomAccessFile)\\..*",
            "(java\\.nio\\.(file|channels)|java\\.sql|javax\\.net|io\\.netty)\\..*",
            // Randomness with no seed.
            "java\\.util\\.(Random|SplittableRandom)\\.<init>\\(\\)",
            "java\\.util\\.random\\.RandomGenerator\\.(getDefault|of)\\(.*",
            "java\\.security\\.SecureRandom\\..*",
            "java\\.lang\\.(Strict)?Math\\.random\\(\\)",
            "java\\.util\\.UUID\\.randomUUID\\(\\)",
            "java\\.util\\.Collections\\.shuffle\\(java\\.util\\.List\\)"));

    @ParameterizedTest(name = "{0} knows nothing of {1}")
    @CsvSource({
        "rwa, protocol speaker server lab cli",
        "protocol, rwa speaker server lab cli",
        "speaker, server lab cli",
        "server, lab cli",
        "lab, cli"
    })
    void importsRunOneWay(String module, String others) {
        noClasses()
                .that()
                .resideInAPackage("io.idra." + module + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(Arrays.stream(others.split(" ", -1))
                        .map(other -> "io.idra." + other + "..")
                        .toArray(String[]::new))
                .check(PRODUCT);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("io.idra.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void packagesAreNamedForWhatTheyHold() {
        noClasses()
                .should()
                .resideInAnyPackage("..util..", "..utils..", "..impl..", "..model..")
                .check(PRODUCT);
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(PRODUCT.stream()
                        .map(JavaClass::getPackage)
                        .filter(found -> !found.isAnnotatedWith(NullMarked.class))
                        .map(found -> found.getName())
                        .filter(GENERATED.asMatchPredicate().negate())
                        .distinct())
                .isEmpty();
    }

    @Test
    void clientCommandsStartWithoutTheServer() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "io.idra.cli.circuit",
                        "io.idra.cli.client",
                        "io.idra.cli.domain",
                        "io.idra.cli.lightpath",
                        "io.idra.cli.route",
                        "io.idra.cli.terminal",
                        "io.idra.server.text",
                        "io.idra.server.security")
                .should()
                // Clients share the reading of text and secrets, which is held to the same rule.
                .dependOnClassesThat(resideInAnyPackage(
                                "io.idra.server..", "io.idra.speaker..", "io.grpc..", "io.netty..", "org.slf4j..")
                        .and(resideInAnyPackage("io.idra.server.text", "io.idra.server.security")
                                .negate()))
                .check(PRODUCT);
    }

    @Test
    void algorithmsAndSpeakerUseNoClockThreadLockSocketFileOrUnseededRandomness() {
        JavaClasses core = PRODUCT.that(resideInAnyPackage("io.idra.rwa..", "io.idra.speaker.."));
        assertThat(core).isNotEmpty();
        assertThat(impurities(core)).isEmpty();
    }

    @Test
    void eachKindOfImpurityIsNoticed() {
        assertThat(impurities(new ClassFileImporter().importClasses(Impure.class)))
                .hasSize(7);
    }

    private static List<String> impurities(JavaClasses classes) {
        Stream<String> calls = classes.stream()
                .flatMap(type -> type.getAccessesFromSelf().stream())
                .filter(access ->
                        IMPURE.matcher(access.getTarget().getFullName()).matches())
                .map(JavaAccess::getDescription);
        Stream<String> locks = classes.stream()
                .flatMap(type -> type.getMethods().stream())
                .filter(method -> method.getModifiers().contains(JavaModifier.SYNCHRONIZED))
                .map(method -> method.getFullName() + " is synchronized");
        return Stream.concat(calls, locks).toList();
    }

    /** Never run: it has a lock and six calls that the rule must find, and one that it must allow. */
    static final class Impure {
        synchronized List<Object> everything() {
            return List.of(
                    System.nanoTime(),
                    Instant.now(),
                    Thread.currentThread(),
                    new java.net.Socket(),
                    java.nio.file.Path.of("file"),
                    new Random(),
                    new Random(1));
        }
    }
}

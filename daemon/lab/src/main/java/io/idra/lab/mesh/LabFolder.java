package io.idra.lab.mesh;

import com.google.common.net.InetAddresses;
import io.idra.lab.plan.DomainFiles;
import io.idra.lab.plan.Placement;
import io.idra.server.config.ConfigFile;
import io.idra.server.config.HostPort;
import io.idra.server.text.BadInput;
import io.idra.server.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A folder with a file for each domain, and the checks that only all of them together can pass. */
final class LabFolder {
    private static final Pattern INCLUDE =
            Pattern.compile("(?m)^[^#\"\\n]*?\\binclude\\s++(?:\\w++\\(\\s*+){0,2}\"(?:\\./)?([^\"]++)\"");

    private final List<BadInput.Problem> problems = new ArrayList<>();
    private final Map<String, Path> claims = new HashMap<>();

    private LabFolder() {}

    /** Files that another includes are parts of that one, not domains. */
    static List<Path> domainFiles(Path folder) throws BadInput, IOException {
        List<Path> files;
        try (Stream<Path> all = Files.list(folder)) {
            files = all.filter(file -> name(file).endsWith(DomainFiles.SUFFIX)
                            && !name(file).startsWith("."))
                    .sorted()
                    .toList();
        }
        Set<String> included = new HashSet<>();
        for (Path file : files) {
            INCLUDE.matcher(TextFile.read(file)).results().forEach(include -> {
                included.add(include.group(1));
                included.add(include.group(1) + DomainFiles.SUFFIX);
            });
        }
        List<Path> domains =
                files.stream().filter(file -> !included.contains(name(file))).toList();
        if (domains.isEmpty()) {
            throw new BadInput(folder, "no domain's .conf file is here; `idra lab init SOURCE DIR` writes them");
        }
        return domains;
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }

    /** @throws BadInput with every mistake in every file */
    static List<Member> read(List<Path> files) throws BadInput {
        LabFolder lab = new LabFolder();
        List<Member> members = new ArrayList<>();
        for (Path file : files) {
            try {
                Member member = new Member(file, ConfigFile.read(file));
                lab.check(member);
                members.add(member);
            } catch (BadInput e) {
                lab.problems.addAll(e.problems());
            }
        }
        if (!lab.problems.isEmpty()) {
            throw new BadInput(lab.problems.stream().distinct().toList());
        }
        return members;
    }

    private void check(Member member) {
        Path file = member.file();
        claim(file, "the domain name " + member.name().key());
        claim(file, "the data-dir " + member.config().dataDir().toAbsolutePath().normalize());
        checkAddress(file, "listen", member.config().listen());
        checkAddress(file, "api.listen", member.config().api());
    }

    private void checkAddress(Path file, String key, HostPort address) {
        boolean loopback = address.host().equals("localhost")
                || (InetAddresses.isInetAddress(address.host())
                        && InetAddresses.forString(address.host()).isLoopbackAddress());
        if (!loopback || address.port() == 0) {
            problem(
                    file,
                    key + " is " + address + ", but a lab listens on fixed loopback ports only; set " + key + " = \""
                            + Placement.LOOPBACK + ":PORT\"");
        } else {
            claim(file, "the address " + address);
        }
    }

    private void claim(Path file, String what) {
        Path first = claims.putIfAbsent(what, file);
        if (first != null) {
            problem(file, what + " is already used by " + name(first) + "; each domain needs its own");
        }
    }

    private void problem(Path file, String message) {
        problems.add(new BadInput.Problem(file.toString(), 0, message));
    }
}

package org.prepago.tools.lab.soak;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.prepago.tools.client.io.Scratch;
import org.prepago.tools.client.io.UsageException;

/** This machine's ports, Mosquitto and PostgreSQL, for the soak and for the tests that start real servers. */
public final class Machine {
    private static int nextPort = 21_000 + (int) (ProcessHandle.current().pid() % 500) * 20;

    private Machine() {}

    /** Below the range that the system gives to outgoing connections, so that it stays free while its program is down. */
    public static synchronized int freePort() {
        while (nextPort < 32_768) {
            try (ServerSocket socket = new ServerSocket(nextPort++, 1, InetAddress.getLoopbackAddress())) {
                return socket.getLocalPort();
            } catch (IOException inUse) {
                // The next one may be free.
            }
        }
        throw new UsageException("there is no free port");
    }

    public static Optional<Path> mosquitto() {
        return find("mosquitto", Stream.of("/usr/sbin"));
    }

    public static Optional<Path> initdb() {
        Stream<String> debian = IntStream.iterate(30, version -> version >= 13, version -> version - 1)
                .mapToObj(version -> "/usr/lib/postgresql/" + version + "/bin");
        return find("initdb", debian);
    }

    /** Starts a new PostgreSQL server on loopback, which lasts as long as {@code scratch}. */
    public static Program startPostgres(Path initdb, int port, Scratch scratch, Path logs) throws IOException {
        Path cluster = scratch.own(Scratch.create("prepago-postgres")).folder();
        List<String> asOwner = List.of();
        // PostgreSQL refuses to run as root.
        if (System.getProperty("user.name").equals("root")) {
            Files.setOwner(
                    cluster,
                    cluster.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("postgres"));
            asOwner = List.of("setpriv", "--reuid=postgres", "--regid=postgres", "--init-groups");
        }
        Program.mustRun(
                Program.command(
                        asOwner,
                        initdb,
                        "-D",
                        cluster,
                        "-U",
                        "prepago",
                        "-A",
                        "trust",
                        "-E",
                        "UTF8",
                        "--no-locale",
                        "--no-sync"),
                logs);
        Path postgres = initdb.resolveSibling("postgres");
        List<String> serve =
                Program.command(asOwner, postgres, "-D", cluster, "-h", Relay.LOOPBACK, "-p", port, "-k", cluster);
        return scratch.own(new Program(serve, logs.resolve("database.log"), "ready to accept connections", "QUIT"))
                .start();
    }

    public static String postgresUrl(int port) {
        return "jdbc:postgresql://" + Relay.LOOPBACK + ":" + port + "/postgres?user=prepago";
    }

    private static Optional<Path> find(String program, Stream<String> folders) {
        String path = System.getenv().getOrDefault("PATH", "");
        return Stream.concat(Stream.of(path.split(File.pathSeparator, -1)), folders)
                .map(folder -> Path.of(folder, program).toAbsolutePath())
                .filter(Files::isExecutable)
                .findFirst();
    }
}

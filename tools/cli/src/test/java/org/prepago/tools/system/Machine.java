package org.prepago.tools.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** The other programs and the ports that tests need. */
final class Machine {
    private static final Set<Integer> GIVEN = ConcurrentHashMap.newKeySet();

    private Machine() {}

    /** Below the range that the system gives to outgoing connections, so that it stays free while its server is down. */
    static int freePort() {
        for (int port = 21_000 + (int) (ProcessHandle.current().pid() % 200) * 20; ; port++) {
            try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
                if (GIVEN.add(port)) return socket.getLocalPort();
            } catch (IOException inUse) {
                GIVEN.add(port);
            }
        }
    }

    /** Looks on the PATH and in some further folders, and skips the test if it is in none. */
    static Path find(String program, Stream<String> folders, String absence) {
        return Stream.concat(folders, Stream.of(System.getenv("PATH").split(File.pathSeparator)))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseGet(() -> Assumptions.abort(absence));
    }

    static void tool(Path folder, Object... command) throws IOException {
        Process process = new ProcessBuilder(
                        Stream.of(command).map(Object::toString).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.onExit().join().exitValue() != 0) throw new IOException(command[0] + " failed: " + printed);
    }

    static boolean succeeds(Path folder, Object... command) {
        try {
            tool(folder, command);
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}

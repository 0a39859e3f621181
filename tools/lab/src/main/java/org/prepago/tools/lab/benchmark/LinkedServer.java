package org.prepago.tools.lab.benchmark;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.prepago.tools.client.ServerClient;
import org.prepago.tools.client.io.UsageException;
import org.prepago.tools.lab.fleet.Jvm;

/** {@code prepago serve} in a process of its own, on PostgreSQL and an outside broker. */
final class LinkedServer implements AutoCloseable {
    // The rest of 512 MiB is for the JVM's own code, classes, threads and buffers.
    private static final List<String> OPTIONS = List.of("-Xmx224m", "-XX:+UseSerialGC");
    private static final int KIB = 1024;

    final ServerClient admin;

    private final Process process;
    private final Thread onExit;

    LinkedServer(Path data, String database, URI broker) throws IOException {
        List<String> command = Jvm.command(OPTIONS, "org.prepago.tools.Prepago");
        command.addAll(
                List.of("serve", "--sandbox", "--http", "0", "--data", data.toString(), "--broker", broker.toString()));
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().put("PREPAGO_DB", database);
        // Otherwise the C library keeps freed memory for each of many threads.
        builder.environment().put("MALLOC_ARENA_MAX", "2");
        process = builder.start();
        onExit = new Thread(process::destroyForcibly, "server-stop");
        Runtime.getRuntime().addShutdownHook(onExit);
        String address = process.inputReader()
                .lines()
                .map(String::strip)
                .filter(line -> line.startsWith("API "))
                .findFirst()
                .orElseThrow(() -> new UsageException("the server did not start"))
                .substring("API ".length())
                .strip();
        admin = new ServerClient(address, Files.readString(data.resolve("admin.key")));
    }

    /** Keys of new terminals, each of a vendor that has a float and a commission. */
    List<String> openTills(int count) {
        List<String> keys = new ArrayList<>();
        while (keys.size() < count) {
            String id = UUID.randomUUID().toString().substring(0, 8);
            admin.call(
                    "POST",
                    "/v1/vendors",
                    Map.of("id", "vendor-" + id, "currency", "USD", "commission_percent", "2.5"));
            String vendor = "/v1/vendors/vendor-" + id;
            admin.change(vendor + "/deposits", Map.of("amount", "1000000000.00"), "float-" + id);
            keys.add(admin.call("POST", vendor + "/terminals", Map.of("id", id))
                    .get("key")
                    .asText());
        }
        return keys;
    }

    long cpuNanos() {
        return process.info().totalCpuDuration().orElseThrow().toNanos();
    }

    /** The most memory that the whole process has held, in bytes, by Linux's count. */
    long peakResident() throws IOException {
        return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
                .filter(line -> line.startsWith("VmHWM:"))
                .mapToLong(line -> KIB * Long.parseLong(line.replaceAll("\\D", "")))
                .sum();
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().completeOnTimeout(process, 30, TimeUnit.SECONDS).join();
        process.destroyForcibly();
        Runtime.getRuntime().removeShutdownHook(onExit);
    }
}

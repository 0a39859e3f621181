package org.prepago.tools.lab.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.prepago.tools.client.io.Scratch;
import org.prepago.tools.client.io.UsageException;

/** How long the launcher takes to print a bill, and to bring a server to health, beside a JVM that does nothing. */
final class StartBenchmark extends Benchmark {
    /** The system property in which the launcher names itself. */
    private static final String LAUNCHER = "prepago.launcher";

    private static final int PRICE_TIMES = 15;
    private static final int SERVE_TIMES = 60;
    private static final int SHORT_RUNS = 3;
    private static final int LOOK_MILLISECONDS = 10;
    private static final Duration TIME_OUT = Duration.ofMinutes(2);
    private static final String TOTAL = "22.94";

    StartBenchmark() {
        super(
                "start",
                "The time to print a bill, and to start a server",
                5,
                List.of("-XX:TieredStopAtLevel=1", "-D" + LAUNCHER + "=" + System.getProperty(LAUNCHER, "")));
    }

    @Override
    Measurement run(int rounds, Consumer<String> progress) {
        String launcher = System.getProperty(LAUNCHER, "");
        if (launcher.isEmpty()) throw new UsageException("this benchmark times the launcher, so start it through that");
        try (Scratch scratch = Scratch.create("prepago-start")) {
            progress.accept("Preparing the start-up cache.");
            if (command(launcher, "--prepare").start().waitFor() != 0)
                progress.accept("There is none, so each start is cold.");
            return measure(launcher, rounds, scratch);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Measurement measure(String launcher, int rounds, Scratch scratch)
            throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<BigDecimal> bare = new ArrayList<>();
        List<BigDecimal> priced = new ArrayList<>();
        List<BigDecimal> served = new ArrayList<>();
        List<BigDecimal> installed = new ArrayList<>();
        Set<String> faults = new LinkedHashSet<>();
        for (int round = 0; round < rounds; round++) {
            for (int run = 0; run < SHORT_RUNS; run++) {
                bare.add(finish(command(java, "-version"), "version", faults));
                priced.add(finish(
                        command(launcher, "price", "ec/residential", "--date", "2026-03-31", "kwh=168"),
                        TOTAL,
                        faults));
            }
            Path data = scratch.folder().resolve("data-" + round);
            installed.add(serve(launcher, data, scratch, faults));
            served.add(serve(launcher, data, scratch, faults));
        }
        BigDecimal baseline = Figures.median(bare);
        BigDecimal price = Figures.median(priced);
        BigDecimal serve = Figures.median(served);
        Map<String, BigDecimal> details = new LinkedHashMap<>();
        details.put("serve_ms", serve);
        details.put("serve_ratio", serve.divide(baseline, new MathContext(3)));
        details.put("first_serve_ms", Figures.median(installed));
        details.put("first_serve_ratio", Figures.median(installed).divide(baseline, new MathContext(3)));
        return new Measurement(
                "milliseconds",
                new Measurement.Figure("price, through the launcher", price),
                new Measurement.Figure("java -version", baseline),
                "at most " + PRICE_TIMES + " times the baseline, and " + SERVE_TIMES + " times for serve",
                Figures.comparedTo(price, PRICE_TIMES * 100, baseline) <= 0
                        && Figures.comparedTo(serve, SERVE_TIMES * 100, baseline) <= 0,
                details,
                List.copyOf(faults));
    }

    private static BigDecimal finish(ProcessBuilder command, String expected, Set<String> faults)
            throws IOException, InterruptedException {
        long began = System.nanoTime();
        Process process = command.start();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0 || !printed.contains(expected)) {
            faults.add(command.command().get(1) + " printed: " + printed);
        }
        return Figures.milliseconds(System.nanoTime() - began);
    }

    private static BigDecimal serve(String launcher, Path data, Scratch scratch, Set<String> faults)
            throws IOException, InterruptedException {
        int http;
        int mqtt;
        try (ServerSocket one = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                ServerSocket other = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            http = one.getLocalPort();
            mqtt = other.getLocalPort();
        }
        Path log = scratch.folder().resolve("log");
        long began = System.nanoTime();
        Process server = command(launcher, "serve", "--data=" + data, "--http=" + http, "--mqtt=" + mqtt)
                .redirectOutput(log.toFile())
                .start();
        AutoCloseable kill = server::destroyForcibly;
        scratch.own(kill);
        while (!isHealthy(http)) {
            if (!server.isAlive() || System.nanoTime() - began > TIME_OUT.toNanos()) {
                faults.add("the server never became healthy: " + Files.readString(log));
                break;
            }
            Thread.sleep(LOOK_MILLISECONDS);
        }
        BigDecimal took = Figures.milliseconds(System.nanoTime() - began);
        server.destroy();
        if (!server.waitFor(TIME_OUT.toSeconds(), TimeUnit.SECONDS)) faults.add("the server did not stop");
        return took;
    }

    // A bare socket, because an HTTP client's own start would take the server's processor.
    private static boolean isHealthy(int port) {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setSoTimeout((int) TIME_OUT.toMillis());
            socket.getOutputStream()
                    .write("GET /health HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(StandardCharsets.US_ASCII));
            return new String(socket.getInputStream().readNBytes(12), StandardCharsets.US_ASCII).equals("HTTP/1.1 200");
        } catch (IOException notYet) {
            return false;
        }
    }

    private static ProcessBuilder command(String... words) {
        ProcessBuilder builder = new ProcessBuilder(words).redirectErrorStream(true);
        builder.environment().remove("PREPAGO_DB");
        return builder;
    }
}

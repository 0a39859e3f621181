package org.prepago.tools.cli.counter.desk;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.prepago.meter.profile.Authorities;
import org.prepago.pricing.text.Texts;
import org.prepago.tools.client.ServerClient;
import org.prepago.tools.client.Trust;
import org.prepago.tools.client.io.UsageException;
import picocli.CommandLine.Option;

/** Which server a command talks to, and as whom. No option takes a key, since others can read a command line. */
public final class ServerOptions {
    private static final int MOST_CHARACTERS = 1 << 20;
    private static final BigDecimal LEAST_SECONDS = new BigDecimal("0.01");
    private static final BigDecimal MOST_SECONDS = new BigDecimal(3600);

    @Option(
            names = "--server",
            paramLabel = "URL",
            order = 101,
            defaultValue = "${env:PREPAGO_SERVER:-http://127.0.0.1:8080}",
            description = "The server. Default: PREPAGO_SERVER, or else http://127.0.0.1:8080.")
    private String url;

    @Option(
            names = "--key-file",
            paramLabel = "FILE",
            order = 102,
            description = "A file that holds your key, such as data/admin.key. Default: the key in PREPAGO_KEY.")
    private @Nullable Path keyFile;

    @Option(
            names = "--ca",
            paramLabel = "FILE",
            order = 103,
            description = "A private authority's certificate, in PEM form. Default: the file in PREPAGO_CA.")
    private @Nullable Path authority;

    @Option(
            names = "--time-out",
            paramLabel = "SECONDS",
            order = 104,
            defaultValue = "60",
            description = "How long to wait for each answer. Default: ${DEFAULT-VALUE}.")
    private BigDecimal seconds;

    @Option(names = "--json", order = 100, description = "Prints JSON.")
    private boolean json;

    public String url() {
        return url.strip();
    }

    public boolean json() {
        return json;
    }

    public ServerClient client() {
        String key = credential("key", ServerClient.KEY_VARIABLE).orElse(null);
        return new ServerClient(url, key, authorities(), timeOut());
    }

    public Duration timeOut() {
        if (seconds.compareTo(LEAST_SECONDS) < 0 || seconds.compareTo(MOST_SECONDS) > 0) {
            throw new UsageException("--time-out must be from " + LEAST_SECONDS + " to " + MOST_SECONDS + " seconds");
        }
        return Duration.ofMillis(seconds.movePointRight(3).longValue());
    }

    public Optional<Authorities> authorities() {
        if (authority == null) return Trust.inEnvironment();
        try {
            return Optional.of(Authorities.ofPem(Texts.readUtf8(authority, MOST_CHARACTERS)));
        } catch (IllegalArgumentException e) {
            throw new UsageException("--ca: " + e.getMessage());
        }
    }

    /** A key, from the key file if there is one: that holds a bare key, or the JSON in which keys were issued. */
    public Optional<String> credential(String field, String variable) {
        if (keyFile == null) return Optional.ofNullable(System.getenv(variable)).map(String::strip);
        String text = keyFileText(keyFile);
        if (text.matches("\\p{Graph}+") && !text.startsWith("{")) return Optional.of(text);
        return Optional.of(issued(field)
                .orElseThrow(() ->
                        new UsageException(keyFile + " holds neither a key alone, nor JSON with the field " + field)));
    }

    /** A field of the key file, if that is JSON. */
    public Optional<String> issued(String field) {
        return Optional.ofNullable(keyFile)
                .map(file ->
                        ServerClient.parse(keyFileText(file).getBytes(UTF_8)).path(field))
                .map(JsonNode::textValue);
    }

    private static String keyFileText(Path file) {
        try {
            return Texts.readUtf8(file, MOST_CHARACTERS).strip();
        } catch (IllegalArgumentException e) {
            throw new UsageException("--key-file: " + e.getMessage());
        }
    }
}

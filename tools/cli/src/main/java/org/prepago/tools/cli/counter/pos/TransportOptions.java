package org.prepago.tools.cli.counter.pos;

import java.net.URI;
import java.time.Clock;
import java.util.Currency;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.random.RandomGenerator;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;
import org.prepago.tools.cli.counter.desk.ServerOptions;
import org.prepago.tools.client.Trust;
import org.prepago.tools.client.io.UsageException;
import org.prepago.tools.client.pos.HttpTransport;
import org.prepago.tools.client.pos.Iso8583Socket;
import org.prepago.tools.client.pos.Iso8583Transport;
import org.prepago.tools.client.pos.TerminalStore;
import org.prepago.tools.client.pos.Transport;
import picocli.CommandLine.Option;

/** Chooses the protocol by the server's address, and holds what ISO 8583 needs beside it. */
final class TransportOptions {
    private static final String KEY_VARIABLE = "PREPAGO_ISO8583_KEY";
    private static final int MOST_PORT = 65_535;

    @Option(
            names = "--terminal",
            paramLabel = "ID",
            order = 110,
            description = "For ISO 8583: the terminal's id. Default: the one in the key file.")
    private @Nullable String terminal;

    @Option(
            names = "--currency",
            paramLabel = "CODE",
            order = 111,
            defaultValue = "USD",
            description = "For ISO 8583: the vendor's currency. Default: ${DEFAULT-VALUE}.")
    private String currency;

    @Option(
            names = "--iso8583-length",
            paramLabel = "FORM",
            order = 112,
            defaultValue = "binary",
            description = "For ISO 8583: binary (the default) or ascii, as on the server.")
    private Length length;

    enum Length {
        BINARY,
        ASCII
    }

    static boolean isHttp(ServerOptions server) {
        return !server.url().toLowerCase(Locale.ROOT).startsWith("iso8583");
    }

    Transport open(ServerOptions server, TerminalStore store, Clock clock, RandomGenerator random) {
        if (isHttp(server)) return new HttpTransport(server.client(), random);
        URI address = address(server.url());
        Optional<SSLSocketFactory> tls = address.getScheme().equalsIgnoreCase("iso8583s")
                ? Optional.of(server.authorities()
                        .map(trusted -> Trust.context(trusted).getSocketFactory())
                        .orElseGet(() -> (SSLSocketFactory) SSLSocketFactory.getDefault()))
                : Optional.empty();
        return new Iso8583Transport(
                new Iso8583Socket.Route(address, tls, length == Length.ASCII, server.timeOut()),
                identity(server),
                store::nextTrace,
                clock);
    }

    private Iso8583Transport.Identity identity(ServerOptions server) {
        String id = Optional.ofNullable(terminal)
                .or(() -> server.issued("id"))
                .filter(given -> given.matches("\\p{Graph}{1,8}"))
                .orElseThrow(() -> new UsageException("ISO 8583 needs --terminal, an id of up to 8 characters"));
        String key = server.credential("iso8583_key", KEY_VARIABLE)
                .filter(given -> given.matches("\\p{XDigit}{64}"))
                .orElseThrow(() -> new UsageException("ISO 8583 needs the terminal's iso8583_key, of 64 hexadecimal"
                        + " digits, in " + KEY_VARIABLE + " or in --key-file"));
        try {
            return new Iso8583Transport.Identity(
                    id, HexFormat.of().parseHex(key), Currency.getInstance(currency.toUpperCase(Locale.ROOT)));
        } catch (IllegalArgumentException e) {
            throw new UsageException("--currency must be a code such as USD or CRC");
        }
    }

    private static URI address(String url) {
        UsageException malformed = new UsageException("--server must be an address such as iso8583://127.0.0.1:8583");
        try {
            URI address = URI.create(url);
            boolean whole = url.matches("(?i)iso8583s?://[^/?#@]+:\\d+/?") && address.getHost() != null;
            if (!whole || address.getPort() > MOST_PORT) throw malformed;
            return address;
        } catch (IllegalArgumentException e) {
            throw malformed;
        }
    }
}

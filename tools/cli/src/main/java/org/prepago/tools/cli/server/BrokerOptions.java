package org.prepago.tools.cli.server;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.prepago.pricing.text.Texts;
import org.prepago.server.api.mqtt.OutsideBroker;
import org.prepago.server.api.tls.Certificate;
import org.prepago.server.link.MeterBrokers;
import org.prepago.tools.client.io.UsageException;
import picocli.CommandLine.Option;

/** The outside brokers of a server. */
final class BrokerOptions {
    private static final int MOST_BROKERS = 128;
    private static final int MAX_PORT = 65_535;
    private static final int MAX_PEM_CHARACTERS = 100_000;

    @Option(
            names = "--broker",
            paramLabel = "URL",
            description =
                    "An outside MQTT 5 broker, as mqtt[s]://[USER:PASSWORD@]HOST[:PORT]. One that 'prepago broker-config' set up needs no user. Repeat it to share the meters among several.")
    private List<String> urls = new ArrayList<>();

    @Option(
            names = "--broker-ca",
            paramLabel = "FILE",
            description = "The certificates to trust there, in PEM form. Meters' profiles get them too.")
    private @Nullable Path authority;

    @Option(
            names = "--public-broker",
            paramLabel = "URL",
            description =
                    "That broker's address for meters' profiles, if they reach it by another. Give one for each --broker, in the same order.")
    private List<String> publicUrls = new ArrayList<>();

    @Option(
            names = "--retiring-broker",
            paramLabel = "URL",
            description = "One of those brokers, which keeps its meters but is given no new ones. It may be repeated.")
    private List<String> retiringUrls = new ArrayList<>();

    /** @param checkPlainText is given each broker that the server would reach without TLS */
    List<OutsideBroker> read(Consumer<URI> checkPlainText) {
        checkTogether();
        Optional<String> trusted = trusted();
        Set<String> retiring = new HashSet<>();
        retiringUrls.forEach(text -> retiring.add(MeterBrokers.nameOf(url("--retiring-broker", text))));
        Set<String> ownNames = new HashSet<>();
        Set<String> publicNames = new HashSet<>();
        List<OutsideBroker> brokers = new ArrayList<>();
        for (int i = 0; i < urls.size(); i++) {
            URI own = url("--broker", urls.get(i));
            URI forMeters = publicUrls.isEmpty() ? own : url("--public-broker", publicUrls.get(i));
            if (own.getScheme().equals("mqtt")) checkPlainText.accept(own);
            boolean retires = retiring.remove(addOnce(ownNames, "--broker", own))
                    | retiring.remove(addOnce(publicNames, "--public-broker", forMeters));
            brokers.add(new OutsideBroker(own, forMeters, trusted, retires));
        }
        retiring.stream().findFirst().ifPresent(name -> {
            throw new UsageException("--retiring-broker names " + name + ", which must be given as a --broker too");
        });
        if (!brokers.isEmpty() && brokers.stream().allMatch(OutsideBroker::retiring))
            throw new UsageException("--retiring-broker must leave a broker for new meters");
        return brokers;
    }

    private void checkTogether() {
        if (urls.size() > MOST_BROKERS) throw new UsageException("give at most " + MOST_BROKERS + " of --broker");
        if (authority != null && urls.stream().noneMatch(url -> url.startsWith("mqtts:")))
            throw new UsageException("--broker-ca needs --broker mqtts://HOST");
        if (!publicUrls.isEmpty() && urls.isEmpty())
            throw new UsageException("--public-broker needs --broker; for the embedded one, give --public-name");
        if (!publicUrls.isEmpty() && publicUrls.size() != urls.size())
            throw new UsageException("give one --public-broker for each --broker, in the same order, or none");
    }

    private static String addOnce(Set<String> names, String option, URI url) {
        String name = MeterBrokers.nameOf(url);
        if (!names.add(name)) throw new UsageException(option + " names " + name + " twice");
        return name;
    }

    private Optional<String> trusted() {
        try {
            Optional<String> pem = Optional.ofNullable(authority)
                    .map(file -> Certificate.certificatesIn(Texts.readUtf8(file, MAX_PEM_CHARACTERS)));
            pem.ifPresent(Certificate::trusting);
            return pem;
        } catch (IllegalArgumentException e) {
            throw new UsageException("--broker-ca: " + e.getMessage());
        }
    }

    static URI url(String option, String text) {
        // The text may hold a password, so no message repeats it.
        UsageException malformed = new UsageException(option + " must be mqtt[s]://[USER:PASSWORD@]HOST[:PORT]");
        URI url;
        try {
            url = new URI(text.replaceFirst("^tcp:", "mqtt:"));
        } catch (URISyntaxException e) {
            throw malformed;
        }
        if (!String.valueOf(url.getScheme()).matches("mqtts?") || url.getHost() == null || url.getPort() > MAX_PORT)
            throw malformed;
        return url;
    }
}

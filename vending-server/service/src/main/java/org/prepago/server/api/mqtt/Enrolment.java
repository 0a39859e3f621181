package org.prepago.server.api.mqtt;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.Meters;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.link.BrokerShare;
import org.prepago.server.store.Database;
import org.prepago.server.store.Page;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives each registered meter its account on a Mosquitto that {@link MosquittoFiles} set up, through that broker's dynamic
 * security plugin. It stores nothing: after each connection it compares the broker's accounts with the meters.
 */
public final class Enrolment {
    private static final Logger LOG = LoggerFactory.getLogger(Enrolment.class);
    private static final int PROBES = 3;
    private static final int PAGE = 10_000;
    // The broker rewrites its whole file for each account, and serves nobody meanwhile.
    private static final int ACCOUNTS_A_REQUEST = 20;
    // Ids commit out of order, and servers' clocks differ.
    private static final Duration RECENT = Duration.ofMinutes(2);
    private static final Duration BETWEEN_FULL_ROUNDS = Duration.ofMinutes(15);
    private static final Duration PROBE_PATIENCE = Duration.ofSeconds(2);
    private static final Duration BETWEEN_PROBES = Duration.ofSeconds(10);
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final BrokerLink link;
    private final BrokerShare share;
    private final Database database;
    private final SecurityModule module;
    private final InstantSource realTime;
    private final Set<String> enrolled = new HashSet<>();
    private long failedProbes;
    private int hangUps;
    private Instant lastProbe = Instant.EPOCH;
    private boolean ours;
    private long connection = -1;
    private Instant lastFullRound = Instant.EPOCH;
    private Instant lastStep = Instant.EPOCH;

    private record Range(int count, int offset) {}

    private record NewAccount(@JsonUnwrapped MosquittoFiles.Account account, String password) {}

    public Enrolment(
            BrokerLink link, BrokerShare share, Database database, SecurityModule module, InstantSource realTime) {
        this.link = link;
        this.share = share;
        this.database = database;
        this.module = module;
        this.realTime = realTime;
    }

    public synchronized void step() {
        if (!link.isConnected() || !isOurs()) return;
        Instant now = realTime.instant();
        long current = link.connections();
        // A meter that was registered during a long gap is no longer a recent one.
        if (current != connection
                || isFurtherThan(BETWEEN_FULL_ROUNDS, lastFullRound, now)
                || isFurtherThan(RECENT.dividedBy(2), lastStep, now)) {
            enrolEveryMeter();
            connection = current;
            lastFullRound = now;
        }
        enrol(Database.await(database.read(tx -> Meters.registeredSince(tx, now.minus(RECENT)))));
        lastStep = realTime.instant();
    }

    /** Either way, since a clock can be set back. */
    private static boolean isFurtherThan(Duration span, Instant then, Instant now) {
        return Duration.between(then, now).abs().compareTo(span) > 0;
    }

    // Silence may be a busy Mosquitto's, so the question is repeated. A broker that hangs up on it is left alone.
    private boolean isOurs() {
        Instant now = realTime.instant();
        boolean resting = failedProbes >= PROBES && !isFurtherThan(BETWEEN_PROBES, lastProbe, now);
        if (ours || resting || hangUps == PROBES) return ours;
        long before = link.connections();
        ours = link.control("getRole", List.of(new MosquittoFiles.RoleName(MosquittoFiles.METER_ROLE)), PROBE_PATIENCE)
                .filter(replies -> replies.path(0).has("data"))
                .isPresent();
        if (ours) return true;
        lastProbe = now;
        hangUps = !link.isConnected() || link.connections() != before ? hangUps + 1 : 0;
        if (++failedProbes == PROBES) {
            LOG.warn(
                    "The broker does not answer as one that 'prepago broker-config' set up. Unless it does, meters' accounts and topic rules there are yours to keep");
        }
        return false;
    }

    private void enrolEveryMeter() {
        enrolled.clear();
        for (int offset = 0; ; ) {
            JsonNode page = ask("listClients", List.of(new Range(PAGE, offset))).at("/0/data");
            page.path("clients").forEach(name -> enrolled.add(name.asText()));
            offset += page.path("clients").size();
            if (page.path("clients").isEmpty()
                    || offset >= page.path("totalCount").asInt()) break;
        }
        Optional<String> after = Optional.of("");
        while (after.isPresent()) {
            String from = after.get();
            Page<String> meters = Database.await(
                    database.read(tx -> Meters.page(tx, from, PAGE).map(Meter::number)));
            enrol(meters.items());
            after = meters.next();
        }
    }

    private void enrol(List<String> meters) {
        List<String> unknown =
                meters.stream().filter(meter -> !enrolled.contains(meter)).toList();
        if (unknown.isEmpty()) return;
        List<String> missing = Database.await(database.read(tx -> share.keep(tx, unknown)));
        for (int from = 0; from < missing.size(); from += ACCOUNTS_A_REQUEST) {
            List<String> some = missing.subList(from, Math.min(missing.size(), from + ACCOUNTS_A_REQUEST));
            JsonNode replies = ask(
                    "createClient",
                    some.stream()
                            .map(meter ->
                                    new NewAccount(MosquittoFiles.Account.ofMeter(meter), module.brokerPassword(meter)))
                            .toList());
            for (JsonNode reply : replies) {
                // Another server may have been quicker.
                if (reply.has("error") && !reply.get("error").asText().contains("already exists")) {
                    throw new IllegalStateException("the broker refused a meter's account: "
                            + reply.get("error").asText());
                }
            }
            enrolled.addAll(some);
        }
    }

    private JsonNode ask(String command, List<? extends Record> arguments) {
        return link.control(command, arguments, PATIENCE)
                .orElseThrow(() -> new UncheckedIOException(new IOException("the broker did not answer")));
    }
}

package org.prepago.server.api.mqtt;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.link.BrokerShare;
import org.prepago.server.link.certificates.Revocations;
import org.prepago.server.link.certificates.SignIn;
import org.prepago.server.link.certificates.SignIn.Means;
import org.prepago.server.store.Database;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the accounts on a Mosquitto that {@link MosquittoFiles} set up, through that broker's dynamic security plugin.
 * A meter with a password has one that lets it in, a revoked meter has one that shuts it out, and a meter with a
 * certificate has none and is never read. It stores nothing: after each connection it compares the accounts afresh.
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
    private final Set<String> barred = new HashSet<>();
    private final Revocations revocations;
    private Map<String, Long> revocationsSeen;
    private long failedProbes;
    private int hangUps;
    private Instant lastProbe = Instant.EPOCH;
    private boolean ours;
    private long connection = -1;
    private Instant lastFullRound = Instant.EPOCH;
    private Instant lastStep = Instant.EPOCH;

    private record Range(int count, int offset) {}

    private record Name(String username) {}

    private record NewAccount(@JsonUnwrapped MosquittoFiles.Account account, String password) {}

    public Enrolment(
            BrokerLink link,
            BrokerShare share,
            Database database,
            SecurityModule module,
            Revocations revocations,
            InstantSource realTime) {
        this.link = link;
        this.share = share;
        this.database = database;
        this.module = module;
        this.revocations = revocations;
        this.revocationsSeen = revocations.times();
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
            compareEveryAccount();
            connection = current;
            lastFullRound = now;
        }
        // One that was revoked and let back in since the last step must still lose the connection that it had.
        Map<String, Long> times = revocations.times();
        List<String> revoked = revocations.since(revocationsSeen);
        bar(revoked.stream().filter(meter -> !barred.contains(meter)).toList());
        follow(Database.await(database.read(tx -> Stream.concat(
                        SignIn.changedSince(tx, now.minus(RECENT)).stream(),
                        revoked.stream().flatMap(meter -> SignIn.find(tx, meter).stream()))
                .distinct()
                .toList())));
        revocationsSeen = times;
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

    private void compareEveryAccount() {
        Set<String> names = listAccounts();
        List<String> revoked = Database.await(database.read(SignIn::revoked));
        barred.clear();
        inBatches(revoked.stream().filter(names::contains).toList(), some -> {
            for (JsonNode reply : ask("getClient", some.stream().map(Name::new).toList())) {
                JsonNode client = reply.at("/data/client");
                if (client.path("disabled").asBoolean()
                        && client.at("/roles/0/rolename").asText().equals(MosquittoFiles.REVOKED_ROLE))
                    barred.add(client.path("username").asText());
            }
        });
        enrolled.clear();
        enrolled.addAll(names);
        enrolled.removeAll(barred);
        bar(revoked.stream().filter(meter -> !barred.contains(meter)).toList());
        revoked.forEach(names::remove);
        for (String after = ""; ; ) {
            String from = after;
            List<String> page = Database.await(database.read(tx -> SignIn.withPasswords(tx, from, PAGE)));
            enrol(page);
            page.forEach(names::remove);
            if (page.size() < PAGE) break;
            after = page.get(PAGE - 1);
        }
        // What is left is the servers' account, the operator's own, and those of meters that have certificates now.
        follow(Database.await(database.read(tx ->
                names.stream().flatMap(name -> SignIn.find(tx, name).stream()).toList())));
    }

    private Set<String> listAccounts() {
        Set<String> names = new HashSet<>();
        for (int offset = 0; ; ) {
            JsonNode page = ask("listClients", List.of(new Range(PAGE, offset))).at("/0/data");
            page.path("clients").forEach(name -> names.add(name.asText()));
            offset += page.path("clients").size();
            if (page.path("clients").isEmpty()
                    || offset >= page.path("totalCount").asInt()) return names;
        }
    }

    private void follow(List<SignIn> signIns) {
        bar(having(Means.REVOKED, signIns).stream()
                .filter(meter -> !barred.contains(meter))
                .toList());
        enrol(having(Means.PASSWORD, signIns));
        remove(having(Means.CERTIFICATE, signIns));
    }

    private static List<String> having(Means means, List<SignIn> signIns) {
        return signIns.stream()
                .filter(signIn -> signIn.means() == means)
                .map(SignIn::meter)
                .toList();
    }

    private void enrol(List<String> meters) {
        List<String> unknown =
                meters.stream().filter(meter -> !enrolled.contains(meter)).toList();
        if (unknown.isEmpty()) return;
        remove(unknown);
        inBatches(Database.await(database.read(tx -> share.keep(tx, unknown))), some -> {
            change(
                    "createClient",
                    some.stream()
                            .map(meter ->
                                    new NewAccount(MosquittoFiles.Account.ofMeter(meter), module.brokerPassword(meter)))
                            .toList());
            enrolled.addAll(some);
        });
    }

    // At every broker, since a certificate is good at them all. Disabling the account ends the meter's connection.
    private void bar(List<String> meters) {
        if (meters.isEmpty()) return;
        change("createRole", List.of(MosquittoFiles.revokedRole()));
        remove(meters);
        List<MosquittoFiles.RoleName> role = List.of(new MosquittoFiles.RoleName(MosquittoFiles.REVOKED_ROLE));
        inBatches(meters, some -> {
            change(
                    "createClient",
                    some.stream()
                            .map(meter -> new MosquittoFiles.Account(meter, role, Optional.empty()))
                            .toList());
            change("disableClient", some.stream().map(Name::new).toList());
            barred.addAll(some);
        });
    }

    private void remove(List<String> meters) {
        inBatches(
                meters.stream()
                        .filter(meter -> enrolled.contains(meter) || barred.contains(meter))
                        .toList(),
                some -> {
                    change("deleteClient", some.stream().map(Name::new).toList());
                    some.forEach(enrolled::remove);
                    some.forEach(barred::remove);
                });
    }

    private static void inBatches(List<String> meters, Consumer<List<String>> work) {
        Lists.partition(meters, ACCOUNTS_A_REQUEST).forEach(work);
    }

    private void change(String command, List<? extends Record> arguments) {
        for (JsonNode reply : ask(command, arguments)) {
            String error = reply.path("error").asText();
            // Another server may have been quicker.
            if (!error.isEmpty() && !error.contains("already exists") && !error.equals("Client not found"))
                throw new IllegalStateException("the broker refused " + command + ": " + error);
        }
    }

    private JsonNode ask(String command, List<? extends Record> arguments) {
        return link.control(command, arguments, PATIENCE)
                .orElseThrow(() -> new UncheckedIOException(new IOException("the broker did not answer")));
    }
}

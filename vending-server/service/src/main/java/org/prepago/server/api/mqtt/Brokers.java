package org.prepago.server.api.mqtt;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.random.RandomGenerator;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.installation.Inbox;
import org.prepago.server.installation.Operations;
import org.prepago.server.installation.StartException;
import org.prepago.server.link.BrokerShare;
import org.prepago.server.link.MeterBrokers;
import org.prepago.server.link.Transport;
import org.prepago.server.store.BackgroundJobs;
import org.prepago.server.store.Threads;
import org.prepago.server.store.Transaction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The server's brokers. Each has its own connection, queue and threads, so that one which is slow or away holds up no
 * other. An answer goes back the way that its packet came, and a push goes to the broker on record for the meter.
 */
public final class Brokers implements Transport, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Brokers.class);

    private final SortedMap<String, Member> members = new TreeMap<>();

    /** @param outside empty for the embedded broker */
    private record Member(String name, URI forMeters, BrokerLink link, Optional<OutsideBroker> outside)
            implements Transport {
        @Override
        public void send(String meter, byte[] packet) {
            link.send(meter, packet);
        }

        @Override
        public void noteConnection(Transaction tx, String meter) {
            if (outside.isPresent()) MeterBrokers.record(tx, meter, name);
        }
    }

    /** The embedded broker alone. */
    public Brokers(URI forServer, URI forMeters, SecurityModule module, RandomGenerator random) {
        BrokerLink link = new BrokerLink(forServer, Optional.empty(), module, false, random);
        String name = MeterBrokers.nameOf(forMeters);
        members.put(name, new Member(name, forMeters, link, Optional.empty()));
    }

    public Brokers(List<OutsideBroker> brokers, SecurityModule module, RandomGenerator random) {
        for (OutsideBroker broker : brokers) {
            BrokerLink link = new BrokerLink(broker.url(), broker.authority(), module, true, random);
            members.put(broker.name(), new Member(broker.name(), broker.inProfiles(), link, Optional.of(broker)));
        }
    }

    /**
     * Returns once each has answered or failed. Those that failed are tried again by {@link #keepUp}.
     *
     * @throws StartException if none answers
     */
    public void connect(Inbox inbox) {
        Map<Member, CompletableFuture<Optional<IOException>>> attempts = new LinkedHashMap<>();
        for (Member member : members.values()) {
            attempts.put(
                    member,
                    CompletableFuture.supplyAsync(
                            () -> connect(member, inbox),
                            work -> Threads.named("connecting").newThread(work).start()));
        }
        List<StartException> failures = new ArrayList<>();
        attempts.forEach((member, attempt) -> attempt.join()
                .ifPresent(cause -> failures.add(
                        new StartException("cannot connect to the broker at " + member.forMeters, cause))));
        if (failures.size() == members.size()) {
            failures.stream().skip(1).forEach(failure -> LOG.warn("{}", failure.getMessage()));
            throw failures.get(0);
        }
        failures.forEach(failure -> LOG.warn("Starting without one of the brokers: {}", failure.getMessage()));
    }

    private Optional<IOException> connect(Member member, Inbox inbox) {
        try {
            member.link.connect((meter, packet) -> inbox.receive(meter, packet, member), members.size());
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(e);
        }
    }

    /** Starts the jobs that keep each connection, and each broker's accounts. */
    public void keepUp(BackgroundJobs jobs, Operations on, InstantSource realTime) {
        for (Member member : members.values()) {
            String which = areSeveral() ? " (" + member.name + ")" : "";
            jobs.every(Duration.ofMillis(500), "Keeping the broker's connection" + which, member.link::maintain);
            if (member.outside
                    .filter(broker -> broker.url().getUserInfo() == null)
                    .isEmpty()) continue;
            BrokerShare share = areSeveral() ? BrokerShare.of(Set.of(member.name), false) : BrokerShare.ALL;
            Enrolment enrolment = new Enrolment(member.link, share, on.database, on.module, on.revocations, realTime);
            jobs.every(Duration.ofMillis(250), "Adding meters to the broker" + which, enrolment::step);
        }
    }

    private boolean areSeveral() {
        return members.size() > 1;
    }

    /** Through every broker. Those that do not have the meter discard the packet. */
    @Override
    public void send(String meter, byte[] packet) {
        members.values().forEach(member -> member.send(meter, packet));
    }

    @Override
    public void push(Transaction tx, String meter, byte[] packet) {
        Optional<Transport> own = areSeveral() ? MeterBrokers.of(tx, meter).map(members::get) : Optional.empty();
        own.orElse(this).send(meter, packet);
    }

    /** By each broker's name, whether a message has just gone through it and back. */
    public SortedMap<String, Boolean> connected() {
        SortedMap<String, Boolean> states = new TreeMap<>();
        members.forEach((name, member) -> states.put(name, member.link.isConnected()));
        return states;
    }

    /** How many of meters' packets were beyond a limit. */
    public long packetsDropped() {
        return members.values().stream()
                .mapToLong(member -> member.link.packetsDropped())
                .sum();
    }

    @Override
    public void close() {
        members.values().forEach(member -> member.link.close());
    }
}

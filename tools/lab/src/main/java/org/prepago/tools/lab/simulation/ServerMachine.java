package org.prepago.tools.lab.simulation;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.prepago.server.access.ApiKeys;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.audit.keys.SoftwareModule;
import org.prepago.server.installation.FirstStart;
import org.prepago.server.installation.Operations;
import org.prepago.server.installation.RestoreAdjustments;
import org.prepago.server.link.Presence;
import org.prepago.server.store.Database;
import org.prepago.server.store.Failures;
import org.prepago.server.store.Transaction;
import org.prepago.server.store.jdbc.SteppedDatabase;
import org.sqlite.SQLiteConnection;

/** What outlasts the server's crashes: its database, its master key and its clock, which may be wrong. */
final class ServerMachine implements ServerProcess.Host, AutoCloseable {
    private static final List<Duration> JUMPS =
            List.of(Duration.ofSeconds(30), Duration.ofHours(1), Duration.ofDays(2), Duration.ofDays(40));
    private static final List<Integer> REPORT_SECONDS = List.of(10, 15, 60, 90);

    final String adminKey;
    final SecurityModule module;

    /** The checks' own way in, which no fault touches. */
    final Database books;

    private final RunContext context;
    private final SeededRandom random;
    private final Connection database = SteppedDatabase.inMemory();
    private final boolean embedsBroker;
    private final Map<String, MeterLine> lines = new LinkedHashMap<>();
    private ServerProcess process;
    private Duration skew = Duration.ZERO;
    private boolean clockIsSound;
    private Instant furthest;
    private Runnable afterWork = () -> {};
    private Runnable afterCrash = () -> {};

    /** The broker's hold on one meter. */
    interface MeterLine {
        void send(byte[] packet);

        void hangUp();
    }

    ServerMachine(RunContext context, SeededRandom random) {
        this.context = context;
        this.random = random;
        furthest = context.now();
        embedsBroker = random.nextBoolean();
        adminKey = ApiKeys.generate(random);
        byte[] masterKey = new byte[SoftwareModule.KEY_BYTES];
        random.nextBytes(masterKey);
        books = new SteppedDatabase(database, Runnable::run);
        Database.await(books.write(tx -> FirstStart.install(tx, masterKey, adminKey, context::now, random)));
        module = inspect(tx -> SoftwareModule.unlock(tx, masterKey, random.split()))
                .orElseThrow();
        process = new ServerProcess(context, random.split(), database, module, this);
        context.queue.every(() -> 1000, this::tick);
    }

    void watch(Runnable afterWork, Runnable afterCrash) {
        this.afterWork = afterWork;
        this.afterCrash = afterCrash;
    }

    void connect(String meter, MeterLine line) {
        lines.put(meter, line);
    }

    <T> T inspect(Function<Transaction, T> query) {
        return Database.await(books.read(query));
    }

    /** Makes a call past the network and waits for it. Only while there are no faults. */
    <T> T call(Function<Operations, CompletableFuture<T>> call) {
        List<CompletableFuture<T>> answer = new ArrayList<>();
        process.runBlocking(() -> answer.add(call.apply(process.operations)));
        return Database.await(answer.get(0));
    }

    /** Takes a request as the HTTP and ISO 8583 ports do. A server that is down, or dies meanwhile, never answers. */
    <T> void serve(String key, Request<T> request, Consumer<Answer<T>> reply) {
        ServerProcess serving = process;
        if (!serving.isAlive()) return;
        serving.operations
                .authenticate(key)
                .thenCompose(caller -> request.make(serving.operations, caller))
                .<Answer<T>>handle((value, failure) ->
                        failure == null ? new Answer.Given<>(value) : new Answer.Refused<>(Failures.explain(failure)))
                .thenAccept(answer -> {
                    // As an event of its own, since a future would swallow what a check throws.
                    if (serving.isAlive()) context.queue.after(0, () -> reply.accept(answer));
                });
    }

    void receive(String meter, byte[] packet) {
        if (process.isAlive()) process.operations.inbox.receive(meter, packet);
    }

    /** The latest time that its clock has shown. */
    Instant furthest() {
        return furthest;
    }

    /** For good: a restore protects the TIDs of a clock that was right. */
    void correctClock() {
        skew = Duration.ZERO;
        clockIsSound = true;
    }

    byte[] backUp() {
        try {
            return database.unwrap(SQLiteConnection.class).serialize("main");
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Stops the server, puts the backup in place of its database, and moves on as {@code prepago restore} does. */
    void restore(byte[] backup, Instant madeAt) {
        process.crash();
        try {
            database.unwrap(SQLiteConnection.class).deserialize("main", backup);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
        Database.await(books.write(tx -> new RestoreAdjustments(module, this, random.split()).apply(tx, madeAt, 0, 0)));
    }

    @Override
    public Instant instant() {
        Instant shown = context.now().plus(skew);
        if (shown.isAfter(furthest)) furthest = shown;
        return shown;
    }

    @Override
    public void send(String meter, byte[] packet) {
        Objects.requireNonNull(lines.get(meter)).send(packet);
    }

    @Override
    public void crashed() {
        context.queue.after(0, () -> {
            if (embedsBroker) lines.values().forEach(MeterLine::hangUp);
            afterCrash.run();
        });
        context.queue.after(random.between(200, 5000), this::restart);
    }

    @Override
    public void worked() {
        afterWork.run();
    }

    private void restart() {
        context.note("the server starts");
        process.operations.database.close();
        if (embedsBroker) Database.await(books.write(Presence::everyoneLeft));
        process = new ServerProcess(context, random.split(), database, module, this);
    }

    private void tick() {
        if (!clockIsSound && context.strikes(Fault.CLOCK_FORWARDS, "server")) jump(1);
        if (!clockIsSound && context.strikes(Fault.CLOCK_BACK, "server")) jump(-1);
        if (process.isAlive() && context.strikes(Fault.CRASH_WHILE_IDLE, "server")) process.crash();
        Operations operations = process.operations;
        // Signing only at times leaves an unsigned tail for the audits to meet.
        if (random.oneIn(5)) process.runBlocking(operations.sequencer::signCheckpoint);
        // Seldom, so that statuses are merged, overtaken, and lost in crashes.
        if (random.oneIn(10)) process.runBlocking(operations.inbox::writeRoutineStatuses);
        if (random.oneIn(60)) {
            int seconds = random.pick(REPORT_SECONDS);
            process.runBlocking(() -> Database.await(operations.reportInterval.set(AuditLog.SERVER, seconds)));
        }
        process.runBlocking(operations.outboxSender::sweep);
        process.runBlocking(operations.reversals::confirmOverdue);
        process.runBlocking(operations.keyChanges::resume);
        // One batch at a time, so that sales and crashes come between them.
        if (random.oneIn(2)) process.runBlocking(() -> Database.await(operations.tariffCorrections.advance(1)));
        if (random.oneIn(10)) process.runBlocking(operations.ledgerTotals::storeClosedMonths);
    }

    /** A clock that is wrong the other way is put right; any other goes further wrong. */
    private void jump(int direction) {
        Duration size = Duration.ofSeconds(random.nextLong(random.pick(JUMPS).toSeconds()) + 1);
        boolean corrects = skew.compareTo(Duration.ZERO) * direction < 0;
        skew = corrects ? Duration.ZERO : skew.plus(size.multipliedBy(direction));
        context.note("the server's clock shows " + instant());
    }

    @Override
    public void close() {
        process.operations.database.close();
        books.close();
    }
}

package org.prepago.server.lifecycle.imports;

import static org.prepago.server.store.Database.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.prepago.pricing.wording.Message;
import org.prepago.server.accounts.MeterImport;
import org.prepago.server.accounts.MeterImport.Status;
import org.prepago.server.audit.ChangeIds;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.audit.repeats.KeyedRequest;
import org.prepago.server.audit.repeats.Repeats;
import org.prepago.server.lifecycle.Registrar;
import org.prepago.server.store.Code;
import org.prepago.server.store.Database;
import org.prepago.server.store.Page;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.StoreException;
import org.prepago.server.store.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Imports lists of meters. A list is stored and checked, and then one small commit accepts it. Before that commit no
 * meter of it exists. After it every one will, whatever happens to this server, and its profiles wait until they are
 * collected.
 */
public final class Imports {
    /** A list and its profiles are held in memory. */
    public static final int MOST_METERS = 10_000;

    private static final Logger LOG = LoggerFactory.getLogger(Imports.class);

    private final Database database;
    private final Repeats repeats;
    private final Registrar registrar;
    private final AcceptedImports accepted;
    private final ChangeIds ids;
    private final InstantSource realTime;
    // Lists take turns, which bounds the heap and their share of the writer. The thread ends when it is idle.
    private final Executor turns =
            new ThreadPoolExecutor(0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Threads.named("import"));

    /** A list of registrations, and who sent it. */
    public record Order(String actor, List<JsonNode> rows, RowFormat format) {}

    /** @param replies a line of JSON for each meter, in the list's order, with its secrets */
    public record Profiles(MeterImport of, List<String> replies) {
        /** Parses each in its turn. */
        public void forEach(Consumer<JsonNode> reader) {
            replies.stream().map(Slices::parse).forEach(reader);
        }

        @Override
        public String toString() {
            return "Profiles[" + of.id() + "]";
        }
    }

    public Imports(
            Database database,
            Repeats repeats,
            Registrar registrar,
            SecurityModule module,
            ChangeIds ids,
            InstantSource realTime) {
        this.database = database;
        this.repeats = repeats;
        this.registrar = registrar;
        this.ids = ids;
        this.realTime = realTime;
        accepted = new AcceptedImports(database, registrar, new Slices(module), realTime);
    }

    /** Keeps nothing, and gives the rows' warnings. A refusal names each bad row by its place in the list, from 1. */
    public CompletableFuture<List<Message>> check(Order order) {
        return inTurn(() -> newCheck(order).tryAll(Optional.empty()));
    }

    /**
     * Registers all of them or none, and gives the import's id. A repeat gets the first one's.
     *
     * @param approve gets the warnings of a sound list, and may throw to have nothing registered
     * @return empty for a repeat of an import that an earlier release made, whose reply is with its key
     */
    public CompletableFuture<Optional<String>> register(
            Order order, Optional<KeyedRequest> key, Consumer<List<Message>> approve) {
        return inTurn(() -> {
            Optional<String> id = key.isPresent() && await(repeats.isRepeat(key.get()))
                    ? await(idOf(key.get()))
                    : checkAndAccept(order, key, approve);
            id.ifPresent(decided -> finish(decided, order.format));
            return id;
        });
    }

    /** The import that a key was used for, if any. */
    public CompletableFuture<Optional<String>> idOf(KeyedRequest key) {
        return database.read(tx -> MeterImport.ofRequest(tx, key.place()).map(MeterImport::id));
    }

    private ListCheck newCheck(Order order) {
        if (order.rows.isEmpty() || order.rows.size() > MOST_METERS)
            throw Refusal.invalid("{:meters} must hold 1 to {0} meters", MOST_METERS);
        return new ListCheck(database, registrar, order.actor, order.rows, order.format);
    }

    private Optional<String> checkAndAccept(Order order, Optional<KeyedRequest> key, Consumer<List<Message>> approve) {
        ListCheck check = newCheck(order);
        // It will be refused, and is tried only so that the refusal names every bad row.
        if (check.hasFaults()) check.tryAll(Optional.empty());
        String id = ids.next();
        try {
            await(database.write(tx -> {
                MeterImport.begin(
                        tx, id, order.actor, key.map(KeyedRequest::place), order.rows.size(), realTime.instant());
                return true;
            }));
            check.store(id, accepted.slices());
            approve.accept(check.tryAll(Optional.of(id)));
            return await(accept(id, check, key));
        } catch (Refusal refusal) {
            // The conflict may be with this same request, at another server.
            if (key.isPresent() && await(repeats.isRepeat(key.get()))) return await(idOf(key.get()));
            throw refusal;
        } finally {
            dropUnlessAccepted(id);
        }
    }

    private CompletableFuture<Optional<String>> accept(String id, ListCheck check, Optional<KeyedRequest> key) {
        Supplier<CompletableFuture<Optional<String>>> decision = () -> database.write(tx -> {
            check.lockWhileChecking(tx, id);
            MeterImport.move(tx, id, Status.CHECKING, Status.ACCEPTED, realTime.instant());
            return Optional.of(id);
        });
        return key.map(keyed -> repeats.once(keyed, decision, first -> Optional.empty(), kept -> idOf(keyed)))
                .orElseGet(decision);
    }

    private void dropUnlessAccepted(String id) {
        try {
            accepted.drop(id);
        } catch (StoreException e) {
            LOG.debug("The rows of import {} will be removed later", id, e);
        }
    }

    private void finish(String id, RowFormat format) {
        try {
            accepted.finish(id, format);
        } catch (Refusal | StoreException e) {
            LOG.warn("Import {} was interrupted, and will be finished: {}", id, e.getMessage());
            throw new Refusal(
                            Code.OUTCOME_UNKNOWN,
                            "import {0} was accepted and then interrupted. The server will finish it, and keep its"
                                    + " profiles until you collect them",
                            id)
                    .with(Map.of("import", id));
        }
    }

    /**
     * The profiles of an accepted import, which is finished first if need be.
     *
     * @param onlyOf whose it must be, unless the caller may have anyone's
     */
    public CompletableFuture<Profiles> profiles(String id, Optional<String> onlyOf, RowFormat format) {
        return inTurn(() -> {
            MeterImport found = await(database.read(tx -> MeterImport.find(tx, id)))
                    .filter(it -> it.status().compareTo(Status.ACCEPTED) >= 0)
                    .filter(it -> onlyOf.map(it.actor()::equals).orElse(true))
                    .orElseThrow(() -> new Refusal(Code.NOT_FOUND, "you have made no import {0}", Refusal.quote(id)));
            finish(id, format);
            return new Profiles(found, accepted.replies(found));
        });
    }

    /** From now on the profiles are kept only as long as any other reply. */
    public CompletableFuture<Boolean> noteCollected(String id) {
        return database.write(tx -> MeterImport.move(tx, id, Status.REGISTERED, Status.COLLECTED, realTime.instant()));
    }

    /** For profiles that their owner has saved. It blocks. */
    public void eraseProfiles(String id) {
        await(noteCollected(id));
        accepted.eraseProfiles(id);
    }

    public CompletableFuture<Page<MeterImport>> list(String after, int limit) {
        return database.read(tx -> MeterImport.page(tx, after, limit));
    }

    /** The imports whose profiles nobody has been given. It blocks. */
    public List<MeterImport> uncollected() {
        return Stream.of(Status.REGISTERED, Status.ACCEPTED)
                .flatMap(status -> accepted.with(status).stream())
                .toList();
    }

    /** For a server that is starting, so that nobody sees part of an import that a crash cut short. */
    public void finishAll(RowFormat format) {
        try {
            accepted.finishAll(accepted.with(Status.ACCEPTED), format);
        } catch (Refusal | StoreException e) {
            LOG.warn("An interrupted import cannot be finished yet: {}", e.getMessage());
        }
        for (MeterImport waiting : uncollected()) {
            LOG.warn(
                    "Nobody has the profiles of import {}, by {}: fetch them with 'prepago meters import-profiles'",
                    waiting.id(),
                    waiting.actor());
        }
    }

    /** A background job. */
    public void tidy(RowFormat format) {
        accepted.tidy(format);
    }

    private <T> CompletableFuture<T> inTurn(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, turns);
    }
}

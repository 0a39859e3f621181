package org.prepago.server.lifecycle.imports;

import static org.prepago.server.store.Database.await;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.prepago.server.accounts.ImportClaims;
import org.prepago.server.accounts.MeterImport;
import org.prepago.server.accounts.MeterImport.Status;
import org.prepago.server.audit.Restores;
import org.prepago.server.audit.repeats.KeptReplies;
import org.prepago.server.audit.repeats.PersonalRequests;
import org.prepago.server.lifecycle.Registered;
import org.prepago.server.lifecycle.Registrar;
import org.prepago.server.store.Code;
import org.prepago.server.store.Database;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.KeyRequest;
import org.prepago.server.tokens.KeyState;

/**
 * Registers the stored rows of accepted imports, and keeps their profiles. A slice's meters, audit entries and profiles
 * commit together. Any server may take the next slice, and several may try at once. Its methods block.
 */
record AcceptedImports(Database database, Registrar registrar, Slices slices, InstantSource realTime) {
    private static final Duration LEFT_BY_ITS_SERVER = Duration.ofSeconds(5);
    private static final Duration CHECK_ABANDONED = Duration.ofMinutes(30);

    private record Next(MeterImport of, List<String> lines) {}

    void finish(String id, RowFormat format) {
        try {
            for (Optional<Next> next = next(id); next.isPresent(); next = next(id)) {
                MeterImport seen = next.get().of;
                List<Registrar.Request> requests = next.get().lines.stream()
                        .map(Slices::parse)
                        .map(format.read())
                        .toList();
                await(database.write(tx -> register(tx, seen, requests, format)));
            }
        } catch (Refusal refusal) {
            // Only a server whose tariffs or tables differ from those of the check should get here.
            await(database.write(tx -> MeterImport.noteProblem(tx, id, refusal.getMessage())));
            throw refusal;
        }
    }

    private Optional<Next> next(String id) {
        return await(database.read(tx -> MeterImport.find(tx, id)
                .filter(found -> found.status() == Status.ACCEPTED)
                .map(found -> new Next(
                        found,
                        slices.read(tx, id, found.registered(), Slices.Content.ROWS)
                                .orElseThrow()))));
    }

    private boolean register(Transaction tx, MeterImport seen, List<Registrar.Request> requests, RowFormat format) {
        Registrar.lockFor(tx, requests);
        int first = seen.registered();
        if (MeterImport.find(tx, seen.id()).orElseThrow().registered() != first) return false;
        ImportClaims.release(tx, seen.id(), first);
        boolean restored = Restores.anySince(tx, seen.id());
        Supplier<List<Record>> work = () -> IntStream.range(0, requests.size())
                .mapToObj(i -> registerRow(tx, seen, first + i, requests.get(i), restored))
                .map(format.reply())
                .toList();
        List<Record> replies = seen.request()
                .map(place -> PersonalRequests.noting(tx, place, work))
                .orElseGet(work);
        Slices.store(tx, seen.id(), first, slices.seal(seen.id(), first, Slices.Content.REPLIES, replies));
        seen.advance(tx, requests.size(), realTime.instant());
        return true;
    }

    // A restore may have this row registered a second time, when its device already has its key and has taken tokens.
    private Registered registerRow(Transaction tx, MeterImport of, int row, Registrar.Request asked, boolean restored) {
        Registrar.Device device = asked.device();
        KeyRequest key = device.key().inPlaceOfRandom(slices.module().importedDeviceKey(of.id(), row));
        Registered registered = registrar.register(
                tx,
                of.actor(),
                new Registrar.Request(
                        asked.account(),
                        asked.servicePoint(),
                        new Registrar.Device(
                                device.number(), key, device.opening(), device.described(), device.signIn())));
        if (restored) KeyState.of(tx, registered.meter().number()).doubtCount(tx);
        return registered;
    }

    /** Of an import that is finished. */
    List<String> replies(MeterImport of) {
        return await(database.read(tx -> {
            List<String> replies = new ArrayList<>();
            while (replies.size() < of.meters()) {
                replies.addAll(slices.read(tx, of.id(), replies.size(), Slices.Content.REPLIES)
                        .orElseThrow(() -> erased(of)));
            }
            return replies;
        }));
    }

    static Refusal erased(MeterImport of) {
        return new Refusal(
                Code.ALREADY_EXISTS,
                "import {0} was carried out, and its profiles were handed over and are no longer kept; nothing was done"
                        + " again",
                of.id());
    }

    boolean move(String id, Status from, Status to) {
        return await(database.write(tx -> {
            tx.lockInstallation();
            return MeterImport.move(tx, id, from, to, realTime.instant());
        }));
    }

    /** Removes what is stored of an import, unless it is accepted. */
    void drop(String id) {
        move(id, Status.CHECKING, Status.DROPPED);
        await(database.read(tx -> MeterImport.find(tx, id)))
                .filter(found -> found.status() == Status.DROPPED)
                .ifPresent(dropped -> {
                    deleteSlices(id);
                    await(database.write(dropped::forget));
                });
    }

    void eraseProfiles(String id) {
        deleteSlices(id);
        move(id, Status.COLLECTED, Status.ERASED);
    }

    private void deleteSlices(String id) {
        for (boolean any = true; any; ) {
            any = await(database.write(tx -> {
                tx.lockInstallation();
                return Slices.deleteSome(tx, id);
            }));
        }
    }

    List<MeterImport> with(Status status) {
        return await(database.read(tx -> MeterImport.with(tx, status)));
    }

    /** Removes what is no longer needed, and finishes what a server left. */
    void tidy(RowFormat format) {
        Instant now = realTime.instant();
        with(Status.CHECKING).stream()
                .filter(checking -> checking.isUntouchedFor(CHECK_ABANDONED, now))
                .forEach(checking -> drop(checking.id()));
        // One that another change dropped is left for a while, so that its own server can tell why.
        with(Status.DROPPED).stream()
                .filter(dropped -> dropped.isUntouchedFor(CHECK_ABANDONED, now))
                .forEach(dropped -> drop(dropped.id()));
        await(database.read(tx -> MeterImport.collectedLongerThan(tx, KeptReplies.KEPT, now)))
                .forEach(old -> eraseProfiles(old.id()));
        finishAll(
                with(Status.ACCEPTED).stream()
                        .filter(accepted -> accepted.isUntouchedFor(LEFT_BY_ITS_SERVER, now))
                        .toList(),
                format);
    }

    /** One that cannot go on holds up no other. */
    void finishAll(List<MeterImport> imports, RowFormat format) {
        List<Refusal> refusals = new ArrayList<>();
        for (MeterImport accepted : imports) {
            try {
                finish(accepted.id(), format);
            } catch (Refusal refusal) {
                refusals.add(refusal);
            }
        }
        if (!refusals.isEmpty()) throw refusals.get(0);
    }
}

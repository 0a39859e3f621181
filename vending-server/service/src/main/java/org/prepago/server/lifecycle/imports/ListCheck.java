package org.prepago.server.lifecycle.imports;

import static org.prepago.server.store.Database.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.prepago.pricing.wording.Message;
import org.prepago.server.accounts.ImportClaims;
import org.prepago.server.accounts.ImportClaims.Claim;
import org.prepago.server.accounts.MeterImport;
import org.prepago.server.lifecycle.Registrar;
import org.prepago.server.store.Code;
import org.prepago.server.store.Database;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;

/**
 * Finds every bad row of one list. Each slice is really registered and then undone, so that a check can never differ
 * from a registration. What one slice cannot see of another is a claim that both make.
 */
final class ListCheck {
    private static final int SLICES_A_WRITE = 4;

    private final Database database;
    private final Registrar registrar;
    private final String actor;
    private final List<JsonNode> rows;
    private final SortedMap<Integer, Registrar.Request> requests = new TreeMap<>();
    private final Map<String, Integer> rowOfClaim = new HashMap<>();
    private final SortedMap<Integer, Message> faults = new TreeMap<>();
    private final SortedMap<Integer, Message> warnings = new TreeMap<>();

    /** Ends a trial's transaction. */
    private static final class Undo extends RuntimeException {
        private static final long serialVersionUID = 1L;

        final transient Map<Integer, Message> faults = new HashMap<>();
        final transient Map<Integer, Message> warnings = new HashMap<>();

        Undo() {
            super("a trial keeps nothing", null, false, false);
        }
    }

    ListCheck(Database database, Registrar registrar, String actor, List<JsonNode> rows, RowFormat format) {
        this.database = database;
        this.registrar = registrar;
        this.actor = actor;
        this.rows = rows;
        for (int row = 0; row < rows.size(); row++) {
            try {
                add(row, format.read().apply(rows.get(row)));
            } catch (Refusal refusal) {
                faults.put(row, refusal.wording());
            }
        }
    }

    private void add(int row, Registrar.Request request) {
        for (Claim claim : claims(request)) {
            Integer earlier = rowOfClaim.putIfAbsent(claim.key(), row);
            if (earlier != null)
                throw Refusal.invalid("{0} is registered already, by row {1}", claim.words(), earlier + 1);
        }
        requests.put(row, request);
    }

    private static List<Claim> claims(Registrar.Request request) {
        return Stream.concat(
                        request.device().number().map(Claim::ofMeter).stream(),
                        request.servicePoint().map(Claim::ofServicePoint).stream())
                .toList();
    }

    boolean hasFaults() {
        return !faults.isEmpty();
    }

    /** Stores the rows, and makes their claims. */
    void store(String id, Slices slices) {
        for (int from = 0; from < rows.size(); from += SLICES_A_WRITE * Slices.ROWS) {
            Map<Integer, byte[]> sealed = new TreeMap<>();
            int end = Math.min(rows.size(), from + SLICES_A_WRITE * Slices.ROWS);
            for (int first = from; first < end; first += Slices.ROWS) {
                List<JsonNode> some = rows.subList(first, Math.min(end, first + Slices.ROWS));
                sealed.put(first, slices.seal(id, first, Slices.Content.ROWS, some));
            }
            faults.putAll(await(database.write(tx -> store(tx, id, sealed))));
        }
    }

    private Map<Integer, Message> store(Transaction tx, String id, Map<Integer, byte[]> sealed) {
        lockWhileChecking(tx, id);
        Map<Integer, Message> found = new HashMap<>();
        sealed.forEach((first, bytes) -> {
            Slices.store(tx, id, first, bytes);
            forEachRow(
                    first,
                    found,
                    (row, request) -> claims(request).forEach(claim -> ImportClaims.add(tx, claim, id, first)));
        });
        return found;
    }

    /**
     * Gives the sound rows' warnings, or refuses the list.
     *
     * @param id the import's, if its rows are stored
     */
    List<Message> tryAll(Optional<String> id) {
        for (int first = 0; first < rows.size(); first += Slices.ROWS) {
            int slice = first;
            try {
                await(database.write(tx -> {
                    throw trySlice(tx, id, slice);
                }));
            } catch (Undo undone) {
                faults.putAll(undone.faults);
                warnings.putAll(undone.warnings);
            }
        }
        if (hasFaults()) throw refusal(faults);
        return new ArrayList<>(warnings.values());
    }

    private Undo trySlice(Transaction tx, Optional<String> id, int first) {
        Registrar.lockFor(tx, slice(first).values());
        id.ifPresent(stored -> {
            lockWhileChecking(tx, stored);
            ImportClaims.release(tx, stored, first);
        });
        Undo undo = new Undo();
        forEachRow(
                first,
                undo.faults,
                (row, request) -> registrar
                        .register(tx, actor, request)
                        .warning()
                        .ifPresent(warning -> undo.warnings.put(row, warning)));
        return undo;
    }

    private SortedMap<Integer, Registrar.Request> slice(int first) {
        return requests.subMap(first, first + Slices.ROWS);
    }

    private void forEachRow(int first, Map<Integer, Message> found, BiConsumer<Integer, Registrar.Request> work) {
        slice(first).forEach((row, request) -> {
            try {
                work.accept(row, request);
            } catch (Refusal refusal) {
                found.put(row, refusal.wording());
            }
        });
    }

    /** Refuses the list if another change has dropped its import. */
    void lockWhileChecking(Transaction tx, String id) {
        tx.lockInstallation();
        Optional<MeterImport> stored = MeterImport.find(tx, id);
        if (stored.filter(it -> it.status() == MeterImport.Status.CHECKING).isPresent()) return;
        throw stored.flatMap(MeterImport::problem)
                .map(rowOfClaim::get)
                .map(row -> {
                    SortedMap<Integer, Message> all = new TreeMap<>(faults);
                    all.put(
                            row,
                            Message.of("another request took its meter or service point while the list was checked"));
                    return refusal(all);
                })
                .orElseGet(() -> new Refusal(
                        Code.UNAVAILABLE,
                        "a tariff, a supply group or the tax settings changed while the list was checked, so nothing"
                                + " was registered; try again"));
    }

    private Refusal refusal(SortedMap<Integer, Message> bad) {
        Map<String, Message> facts = new LinkedHashMap<>();
        bad.forEach((row, fault) -> facts.put("row_" + (row + 1), fault));
        return Refusal.invalid("{0} of {1} meters are wrong, so none was registered", bad.size(), rows.size())
                .with(facts);
    }
}

package org.prepago.server.accounts;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.Change;
import org.prepago.server.store.Transaction;

/** The text of every tariff that has billed a month or been uploaded, by its hash. */
public final class TariffTexts {
    private static final String KEPT = "SELECT digest FROM tariff_texts WHERE digest = ?";

    private final Map<String, StoredTariff> parsed = new ConcurrentHashMap<>();

    public StoredTariff get(Transaction tx, String digest) {
        StoredTariff known = parsed.get(digest);
        if (known != null) return known;
        Tariff tariff = tx.one(
                "SELECT body, inputs FROM tariff_texts WHERE digest = ?",
                row -> Tariff.parseStored(
                        row.text("body"),
                        "stored tariff " + digest,
                        row.optionalText("inputs").map(StoredTariff::readInputs).orElse(Map.of())),
                digest);
        StoredTariff stored = new StoredTariff(digest, tariff);
        parsed.put(digest, stored);
        return stored;
    }

    /** Stores the text, unless that is done. */
    public static void keep(Change change, StoredTariff stored) {
        if (change.tx().lasting(KEPT, row -> true, stored.digest()).isPresent()) return;
        change.tx().lockInstallation();
        if (change.tx().first(KEPT, row -> true, stored.digest()).isPresent()) return;
        change.add(AuditedTable.TARIFF_TEXTS
                .row()
                .set("digest", stored.digest())
                .set("tariff", stored.tariff().id())
                .set("body", stored.tariff().text())
                .set("inputs", StoredTariff.inputsOf(stored.tariff())));
    }
}

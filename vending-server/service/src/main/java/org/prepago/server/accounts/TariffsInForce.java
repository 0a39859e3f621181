package org.prepago.server.accounts;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.tariff.TariffCatalog;
import org.prepago.server.store.Code;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;

/** The tariffs in force: those that the server started with, except where a later text has been uploaded. */
public final class TariffsInForce {
    private final TariffCatalog catalog;
    private final TariffTexts texts;
    private final Map<String, StoredTariff> fromCatalog = new ConcurrentHashMap<>();

    public TariffsInForce(TariffCatalog catalog, TariffTexts texts) {
        this.catalog = catalog;
        this.texts = texts;
    }

    public Optional<StoredTariff> find(Transaction tx, String id) {
        if (id.indexOf('\0') >= 0) return Optional.empty();
        return tx.first(
                        "SELECT digest FROM tariff_updates WHERE tariff = ? ORDER BY serial DESC LIMIT 1",
                        row -> row.text("digest"),
                        id)
                .map(digest -> texts.get(tx, digest))
                .or(() -> catalog.find(id)
                        .map(tariff -> fromCatalog.computeIfAbsent(tariff.id(), known -> StoredTariff.of(tariff))));
    }

    public StoredTariff get(Transaction tx, String id) {
        return find(tx, id).orElseThrow(() -> new Refusal(Code.UNKNOWN_TARIFF, unknown(id)));
    }

    public StoredTariff byDigest(Transaction tx, String digest) {
        return texts.get(tx, digest);
    }

    public List<Tariff> all(Transaction tx) {
        Set<String> ids = new TreeSet<>(catalog.ids());
        ids.addAll(tx.list("SELECT DISTINCT tariff FROM tariff_updates", row -> row.text("tariff")));
        return ids.stream().map(id -> get(tx, id).tariff()).toList();
    }

    public static String unknown(String id) {
        return "this server has no tariff " + Refusal.quote(id) + "; GET /v1/tariffs lists those that it has";
    }
}

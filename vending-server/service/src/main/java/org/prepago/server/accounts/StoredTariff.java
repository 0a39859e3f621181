package org.prepago.server.accounts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.LocalDate;
import org.prepago.pricing.tariff.Prices;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.tariff.TariffException;
import org.prepago.server.audit.keys.Sha256;
import org.prepago.server.store.Code;
import org.prepago.server.store.Refusal;

/**
 * A tariff, with the hash of its text. A month refers to the hash, so no later edit can change what it was billed under.
 */
public record StoredTariff(String digest, Tariff tariff) {
    static StoredTariff of(Tariff tariff) {
        return new StoredTariff(Sha256.shortOf(tariff.text().getBytes(UTF_8)), tariff);
    }

    /** The prices of a day, or a refusal that names the days covered. */
    public Prices on(LocalDate day) {
        try {
            return tariff.on(day);
        } catch (TariffException e) {
            throw new Refusal(Code.DATE_NOT_COVERED, String.valueOf(e.getMessage()));
        }
    }
}

package org.prepago.server.tokens;

import java.util.Optional;
import org.prepago.protocol.sts.EncryptionAlgorithm;
import org.prepago.server.audit.keys.EncryptedKey;
import org.prepago.server.store.Refusal;

/**
 * One of a meter's keys. A key change adds the next serial.
 *
 * @param encrypted its secret
 * @param change the id of the change that added it
 * @param scheme its settings, and the rules of its tokens
 */
public record MeterKey(EncryptedKey encrypted, String change, TokenScheme scheme) {
    public String meter() {
        return encrypted.meter();
    }

    public long serial() {
        return encrypted.serial();
    }

    /** For what only STS has: key changes, TIDs and tables. */
    public Optional<StsScheme> sts() {
        return scheme instanceof StsScheme sts ? Optional.of(sts) : Optional.empty();
    }

    public StsScheme requireSts() {
        return sts().orElseThrow(() -> Refusal.invalid(
                "meter " + meter() + " takes " + scheme.name().title() + " tokens, and this is for STS meters"));
    }

    public boolean usesTables() {
        return sts().filter(sts -> sts.algorithm() == EncryptionAlgorithm.EA07).isPresent();
    }
}

package org.prepago.server.tokens;

import java.util.List;
import org.prepago.protocol.openpaygo.TokenFormat;
import org.prepago.protocol.sts.EncryptionAlgorithm;
import org.prepago.protocol.sts.KeyAttributes;

/** One of a meter's keys, still sealed. A key change adds the next serial. */
public sealed interface MeterKey {
    String meter();

    long serial();

    byte[] sealed();

    /**
     * An STS decoder key.
     *
     * @param change the id of the change that added it
     */
    record Sts(
            String meter,
            long serial,
            byte[] sealed,
            String change,
            EncryptionAlgorithm algorithm,
            KeyAttributes attributes)
            implements MeterKey {
        public boolean usesTables() {
            return algorithm == EncryptionAlgorithm.EA07;
        }
    }

    /**
     * An OpenPAYGO key and starting code.
     *
     * @param unitWh the energy that a token's value of 1 stands for
     */
    record OpenPaygo(String meter, long serial, byte[] sealed, TokenFormat format, int unitWh) implements MeterKey {
        /** The watt-hours of each token that it takes to carry this many, in typing order. */
        public List<Long> split(long wattHours) {
            return format.split(Math.toIntExact(wattHours / unitWh)).stream()
                    .map(value -> (long) value * unitWh)
                    .toList();
        }
    }
}

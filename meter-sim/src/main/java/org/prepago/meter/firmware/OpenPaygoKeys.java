package org.prepago.meter.firmware;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.prepago.protocol.openpaygo.DeviceCount;
import org.prepago.protocol.openpaygo.OpenPaygoCodec;
import org.prepago.protocol.openpaygo.TokenFormat;

/**
 * An OpenPAYGO meter's key and count.
 *
 * @param unit the millijoules that a value of 1 stands for
 * @param revoked the counts of tokens whose sales were reversed
 */
public record OpenPaygoKeys(
        OpenPaygoCodec codec, long fingerprint, TokenFormat format, long unit, DeviceCount count, TidStore revoked)
        implements Keys {
    /** @param codec made from {@code keyHex} */
    public static OpenPaygoKeys of(OpenPaygoCodec codec, String keyHex, TokenFormat format, long unit, int count) {
        long fingerprint = Fingerprint.of(keyHex.toLowerCase(Locale.ROOT).getBytes(StandardCharsets.US_ASCII));
        return new OpenPaygoKeys(codec, fingerprint, format, unit, DeviceCount.at(count), TidStore.EMPTY);
    }

    @Override
    public int digits() {
        return format.digits();
    }

    OpenPaygoKeys with(DeviceCount next) {
        return new OpenPaygoKeys(codec, fingerprint, format, unit, next, revoked);
    }

    OpenPaygoKeys withRevoked(TidStore counts) {
        return new OpenPaygoKeys(codec, fingerprint, format, unit, count, counts);
    }
}

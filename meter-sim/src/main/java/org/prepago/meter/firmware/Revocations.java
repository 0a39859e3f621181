package org.prepago.meter.firmware;

import java.util.List;
import org.prepago.protocol.openpaygo.DeviceCount;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.wire.RevokeToken;

/** Makes a withdrawn token worthless. A token that may have been taken and then forgotten counts as used. */
final class Revocations {
    private Revocations() {}

    static String revoke(Draft meter, RevokeToken order) {
        int identifier = order.getIdentifier();
        if (identifier < 0 || identifier > BaseDate.MAX_TID) {
            return Results.INVALID;
        }
        return meter.keys instanceof StsKeys keys
                ? revokeSts(meter, keys, identifier, order.getBaseYear())
                : revokeOpenPaygo(meter, (OpenPaygoKeys) meter.keys, identifier, order.getBaseYear());
    }

    private static String revokeSts(Draft meter, StsKeys keys, int tid, int baseYear) {
        if (baseYear != keys.attributes().baseDate().year()) {
            return Results.INVALID;
        }
        if (keys.revoked().contains(tid)) {
            return Results.REVOKED;
        }
        if (keys.tids().contains(tid) || keys.tids().isOld(tid)) {
            return Results.USED;
        }
        meter.keys = keys.revoking(tid, meter.settings.tidStore);
        return Results.REVOKED;
    }

    // The count stays where it is, since moving it on could put earlier tokens, not yet typed, out of reach.
    private static String revokeOpenPaygo(Draft meter, OpenPaygoKeys keys, int count, int baseYear) {
        if (baseYear != 0 || count > DeviceCount.MAX) {
            return Results.INVALID;
        }
        if (keys.revoked().contains(count)) {
            return Results.REVOKED;
        }
        if (count <= keys.count().count() && !wasSkipped(meter.history.tokens(), count)) {
            return Results.USED;
        }
        meter.keys = keys.withRevoked(keys.revoked().with(count, DeviceCount.MAX + 2));
        return Results.REVOKED;
    }

    /** Whether the record of accepted tokens reaches back past this count, and does not hold it. */
    private static boolean wasSkipped(Journal<PastToken> accepted, int count) {
        List<Integer> counts = accepted.after(0).stream()
                .map(past -> past.entry().getIdentifier())
                .toList();
        // A token may be entered up to 16 counts late, so those just before the oldest on record prove nothing.
        boolean covered = accepted.oldest() == 1 || counts.get(0) + 16 <= count;
        return covered && !counts.contains(count);
    }
}

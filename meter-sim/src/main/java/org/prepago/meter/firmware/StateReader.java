package org.prepago.meter.firmware;

import com.google.protobuf.CodedInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.prepago.protocol.link.Progress;
import org.prepago.protocol.openpaygo.DeviceCount;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.sts.DecoderKey;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.token.Token;
import org.prepago.protocol.wire.Event;
import org.prepago.protocol.wire.TokenEntry;

/** Rebuilds a state from the payloads that {@link StateWriter} made. */
public final class StateReader {
    private static final int MOST_ITEMS = 200_000;

    private final CodedInputStream in;

    /** The payloads are sound, but were written by a meter with another key. */
    public static final class OtherKey extends IOException {
        private static final long serialVersionUID = 1L;
    }

    private interface EntryReader<T> {
        T read() throws IOException;
    }

    private StateReader(byte[] payload) {
        in = CodedInputStream.newInstance(payload);
    }

    /** @param payloads a whole state, and then the changes to it */
    public static State read(Firmware firmware, List<byte[]> payloads) throws IOException {
        State state = firmware.fresh(Firmware.EARLIEST);
        for (byte[] payload : payloads) {
            Draft meter = new Draft(firmware.number(), firmware.settings(), state);
            try {
                new StateReader(payload).readInto(meter, firmware.factoryKeys());
            } catch (IllegalArgumentException | IllegalStateException | ArithmeticException e) {
                throw new IOException(e.getMessage(), e);
            }
            state = meter.finished();
        }
        return state;
    }

    private void readInto(Draft meter, Keys factoryKeys) throws IOException {
        meter.now = number();
        meter.clock = new MeterClock(number(), number(), new Input.Drift(small()).ppm());
        meter.credit = new Credit(number(), number(), number(), number(), number(), upTo(999));
        meter.level = CreditLevel.values()[upTo(CreditLevel.values().length - 1)];
        meter.registers = registers();
        meter.latches = small();
        meter.limits = new Limits(number(), number(), number(), number());
        meter.overload = new Overload(number(), small(), number());
        meter.relayTestUntil = number();
        meter.lockout = new Lockout(small(), number());
        meter.outages = small();
        meter.commands = new Progress(small(), number());
        meter.eventEpoch = small();
        meter.conditions = meter.conditions.withMains(!meter.is(Latch.MAINS_OFF));
        int scheme = upTo(StateWriter.KEYS_OPENPAYGO);
        if (scheme != StateWriter.KEYS_UNCHANGED) {
            meter.keys = keys(scheme, factoryKeys);
        }
        History before = meter.history;
        meter.history = new History(
                journal(before.outbox(), this::event),
                journal(before.log(), this::event),
                journal(before.profile(), this::event),
                journal(before.tokens(), () -> new PastToken(token(), TokenEntry.parseFrom(in.readByteArray()))));
        if (!in.isAtEnd() || Registers.intervalOf(meter.clock.secondAt(meter.now)) != meter.registers.start()) {
            throw new IOException("a record does not make sense");
        }
    }

    private Registers registers() throws IOException {
        long start = number();
        long base = number();
        int count = upTo(History.BLOCK_SECONDS / Registers.INTERVAL_SECONDS);
        Registers.Finished unsent = null;
        for (int i = 1; i <= count; i++) {
            unsent = new Registers.Finished(number(), i, unsent);
        }
        return new Registers(
                start,
                base,
                unsent,
                number(),
                new Registers.Rates(number(), number(), number(), number()),
                new Registers.Demand(number(), number(), number()));
    }

    private Keys keys(int scheme, Keys factoryKeys) throws IOException {
        boolean madeWithThisKey = number() == factoryKeys.fingerprint();
        if (scheme == StateWriter.KEYS_OPENPAYGO && factoryKeys instanceof OpenPaygoKeys paygo && madeWithThisKey) {
            return paygo.with(new DeviceCount(small(), small())).withRevoked(tids());
        }
        if (scheme == StateWriter.KEYS_STS && factoryKeys instanceof StsKeys factory) {
            DecoderKey key = DecoderKey.of(in.readByteArray());
            // After a key change, a profile with the new key is this meter's too.
            if (madeWithThisKey || key.equals(factory.key())) {
                KeyAttributes attributes =
                        new KeyAttributes(small(), small(), small(), small(), BaseDate.ofYear(small()), small());
                return new StsKeys(key, attributes, factory.tables(), tids(), tids(), tokens(), number(), tokens());
            }
        }
        throw new OtherKey();
    }

    private TidStore tids() throws IOException {
        int[] tids = new int[upTo(MOST_ITEMS)];
        for (int i = 0; i < tids.length; i++) {
            tids[i] = upTo(BaseDate.MAX_TID) + (i == 0 ? 0 : tids[i - 1]);
        }
        return new TidStore(tids, small());
    }

    private List<Token> tokens() throws IOException {
        List<Token> tokens = new ArrayList<>();
        for (int left = upTo(MOST_ITEMS); left > 0; left--) {
            tokens.add(token());
        }
        return List.copyOf(tokens);
    }

    private StoredEvent event() throws IOException {
        return StoredEvent.of(Event.parseFrom(in.readByteArray()));
    }

    private Token token() throws IOException {
        return Token.parse(in.readString());
    }

    private <T> Journal<T> journal(Journal<T> before, EntryReader<T> reader) throws IOException {
        long oldest = number();
        long newest = number();
        if (oldest < before.oldest()
                || newest < Math.max(before.newest(), oldest - 1)
                || newest - oldest > MOST_ITEMS) {
            throw new IOException("a journal's numbers are out of order");
        }
        Journal<T> journal = oldest > before.newest() ? Journal.emptyAfter(oldest - 1) : before.dropThrough(oldest - 1);
        while (journal.newest() < newest) {
            journal = journal.append(reader.read(), Integer.MAX_VALUE);
        }
        return journal;
    }

    private long number() throws IOException {
        return in.readSInt64();
    }

    private int small() throws IOException {
        return Math.toIntExact(number());
    }

    private int upTo(int most) throws IOException {
        long value = number();
        if (value < 0 || value > most) {
            throw new IOException("a value is out of range");
        }
        return (int) value;
    }
}

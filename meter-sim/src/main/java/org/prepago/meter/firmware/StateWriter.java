package org.prepago.meter.firmware;

import com.google.protobuf.CodedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.token.Token;

/**
 * Turns a state into the payload of a flash record. The small parts are written each time; of the keys and the journals,
 * only what has changed. {@link StateReader} mirrors it, and a change to either needs a new flash format.
 */
public final class StateWriter {
    static final int KEYS_UNCHANGED = 0;
    static final int KEYS_STS = 1;
    static final int KEYS_OPENPAYGO = 2;

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream(256);
    private final CodedOutputStream out = CodedOutputStream.newInstance(bytes, 256);

    private interface EntryWriter<T> {
        void write(T entry) throws IOException;
    }

    private StateWriter() {}

    /** The whole state, which also says what key the meter was made with. */
    public static byte[] whole(Firmware firmware, State state) {
        return new StateWriter().write(firmware, History.NONE, true, state);
    }

    /** What makes {@code state} of {@code stored}, which it must have grown from. */
    public static byte[] change(Firmware firmware, State stored, State state) {
        return new StateWriter()
                .write(firmware, stored.history(), !stored.keys().equals(state.keys()), state);
    }

    private byte[] write(Firmware firmware, History before, boolean withKeys, State state) {
        try {
            writeSmallParts(state);
            if (withKeys) {
                writeKeys(firmware.factoryKeys(), state.keys());
            } else {
                numbers(KEYS_UNCHANGED);
            }
            History history = state.history();
            journal(before.outbox(), history.outbox(), this::event);
            journal(before.log(), history.log(), this::event);
            journal(before.profile(), history.profile(), this::event);
            journal(before.tokens(), history.tokens(), past -> {
                out.writeStringNoTag(past.token().reveal());
                out.writeMessageNoTag(past.entry());
            });
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException("an array cannot fail", e);
        }
        return bytes.toByteArray();
    }

    private void writeSmallParts(State state) throws IOException {
        MeterClock clock = state.clock();
        numbers(state.now(), clock.since(), clock.shown(), clock.driftPpm());
        Credit credit = state.credit();
        numbers(credit.balance(), credit.accepted(), credit.consumed(), credit.cleared());
        numbers(credit.reversed(), credit.microjoules(), state.level().ordinal());
        Registers registers = state.registers();
        long[] unsent = registers.unsentEnergies();
        numbers(registers.start(), registers.base(), unsent.length);
        numbers(unsent);
        Registers.Rates rates = registers.rates();
        numbers(registers.last(), rates.first(), rates.second(), rates.third(), rates.fourth());
        Registers.Demand demand = registers.demand();
        numbers(demand.peak(), demand.lastMonthsPeak(), demand.monthEnd(), state.latches());
        Limits limits = state.limits();
        numbers(limits.powerWatts(), limits.unbalanceWatts(), limits.low(), limits.veryLow());
        Overload overload = state.overload();
        numbers(overload.since(), overload.trips(), overload.lastTrip(), state.relayTestUntil());
        numbers(state.lockout().wrong(), state.lockout().until(), state.outages());
        numbers(state.commands().epoch(), state.commands().number(), state.eventEpoch());
    }

    private void writeKeys(Keys factoryKeys, Keys keys) throws IOException {
        numbers(keys instanceof StsKeys ? KEYS_STS : KEYS_OPENPAYGO, factoryKeys.fingerprint());
        if (keys instanceof OpenPaygoKeys paygo) {
            numbers(paygo.count().count(), paygo.count().unused());
            identifiers(paygo.revoked());
            return;
        }
        StsKeys sts = (StsKeys) keys;
        out.writeByteArrayNoTag(sts.key().reveal());
        KeyAttributes key = sts.attributes();
        numbers(key.keyType(), key.supplyGroup(), key.tariffIndex(), key.revision());
        numbers(key.baseDate().year(), key.expiry());
        identifiers(sts.tids());
        identifiers(sts.revoked());
        tokens(sts.sections());
        numbers(sts.sectionsUntil());
        tokens(sts.lastChange());
    }

    private void identifiers(TidStore store) throws IOException {
        int[] tids = store.inOrder();
        numbers(tids.length);
        for (int i = 0; i < tids.length; i++) {
            out.writeSInt64NoTag(tids[i] - (i == 0 ? 0L : tids[i - 1]));
        }
        numbers(store.floor());
    }

    private <T> void journal(Journal<T> before, Journal<T> now, EntryWriter<T> writer) throws IOException {
        numbers(now.oldest(), now.newest());
        for (long number = Math.max(now.oldest(), before.newest() + 1); number <= now.newest(); number++) {
            writer.write(now.get(number));
        }
    }

    private void tokens(List<Token> tokens) throws IOException {
        numbers(tokens.size());
        for (Token token : tokens) {
            out.writeStringNoTag(token.reveal());
        }
    }

    private void event(StoredEvent event) throws IOException {
        out.writeBytesNoTag(event.bytes());
    }

    private void numbers(long... values) throws IOException {
        for (long value : values) {
            out.writeSInt64NoTag(value);
        }
    }
}

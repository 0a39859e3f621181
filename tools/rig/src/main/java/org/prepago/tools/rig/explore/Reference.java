package org.prepago.tools.rig.explore;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.prepago.meter.console.Console;
import org.prepago.meter.console.Setup;
import org.prepago.meter.firmware.Energy;
import org.prepago.meter.firmware.Keys;
import org.prepago.meter.firmware.Readout;
import org.prepago.meter.firmware.Settings;
import org.prepago.meter.firmware.StsKeys;
import org.prepago.meter.scenario.Scenario;
import org.prepago.meter.scenario.ScenarioRunner;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.tools.rig.scenario.RecordedLoads;

/** The built-in firmware during one plan. It gives the right answers, and knows where the boundaries now are. */
final class Reference implements AutoCloseable {
    /** A tenth of a kWh, in millijoules. */
    static final long TENTH = Energy.KWH / 10;

    private final Scenario blank;
    private final long register;
    private final long lowCredit;
    private final Map<TokenSource, String> entered = new HashMap<>();
    private final List<String> sent = new ArrayList<>();
    private Console console;
    private @Nullable StsKeys oldKeys;

    Reference(Scenario blank, Map<String, String> settings) {
        this.blank = blank;
        console = start(blank);
        register = millijoules(settings.getOrDefault("register_kwh", Settings.defaultOf("register_kwh")));
        lowCredit = millijoules(settings.getOrDefault("low_credit_kwh", Settings.defaultOf("low_credit_kwh")));
    }

    private static Console start(Scenario blank) {
        Console console = new Console(ScenarioRunner.meterFor(blank), Setup.of(blank.seed(), RecordedLoads::read));
        // A device's reply to the reset takes the first events with it.
        console.execute("status");
        return console;
    }

    private static long millijoules(String kwh) {
        return new BigDecimal(kwh).movePointRight(1).longValueExact() * TENTH;
    }

    Map<String, Object> send(String line) {
        sent.add(line);
        Keys before = read().keys();
        Map<String, Object> reply = console.execute(line).fields();
        if (before instanceof StsKeys old && !old.key().equals(((StsKeys) read().keys()).key())) {
            oldKeys = old;
        }
        return reply;
    }

    /** Takes back the last line. */
    void undo() {
        List<String> kept = List.copyOf(sent.subList(0, sent.size() - 1));
        close();
        console = start(blank);
        oldKeys = null;
        sent.clear();
        kept.forEach(this::send);
    }

    Readout read() {
        return console.meter().read();
    }

    StsCodec codec() {
        return ((StsKeys) read().keys()).codec();
    }

    /** Those before the last key change. */
    Optional<StsKeys> oldKeys() {
        return Optional.ofNullable(oldKeys);
    }

    Optional<String> digitsOf(TokenSource token) {
        Optional<String> digits = token.digits(this);
        digits.ifPresent(made -> entered.put(token, made));
        return digits;
    }

    Optional<String> entered(TokenSource token) {
        return Optional.ofNullable(entered.get(token));
    }

    /** The millijoules that the register still has room for. */
    long room() {
        return register - read().remaining() + read().owed();
    }

    /** In whole seconds, rounded down. Empty if that moment is not coming. */
    Optional<Long> millisUntil(Move.Wait.Moment moment) {
        Readout now = read();
        return switch (moment) {
            case NOW -> Optional.of(0L);
            case CREDIT_ENDS -> millisToUse(now.remaining());
            case ALARM_STARTS ->
                millisToUse(now.remaining() - lowCredit).or(() -> millisToUse(now.remaining() - lowCredit / 2));
            case CREDIT_IS_WHOLE ->
                LongStream.range(0, 100)
                        .map(tenths -> now.remaining() % TENTH + tenths * TENTH)
                        .filter(energy -> energy > 0 && energy % Math.max(now.milliwatts(), 1) == 0)
                        .boxed()
                        .findFirst()
                        .flatMap(this::millisToUse);
            case SECTIONS_EXPIRE ->
                now.keys() instanceof StsKeys keys && !keys.sections().isEmpty()
                        ? Optional.of(keys.sectionsUntil() - now.time().toEpochMilli())
                        : Optional.empty();
            case KEYPAD_UNLOCKS -> Optional.of(now.lockedSeconds() * 1000).filter(left -> left > 0);
        };
    }

    private Optional<Long> millisToUse(long energy) {
        long milliwatts = read().milliwatts();
        return milliwatts > 0 && energy > 0 ? Optional.of(energy / milliwatts * 1000) : Optional.empty();
    }

    @Override
    public void close() {
        console.meter().close();
    }
}

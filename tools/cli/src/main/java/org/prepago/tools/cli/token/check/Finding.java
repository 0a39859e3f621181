package org.prepago.tools.cli.token.check;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.prepago.pricing.text.Numbers;
import org.prepago.tools.client.io.Json;

/** The verdict on one row. It holds no token, since a token is as good as cash. */
public final class Finding {
    private static final Pattern TOKEN = Pattern.compile("\\d(?:[ \\p{Pd}]?\\d){19}");

    private final long line;
    private final List<String> reasons = new ArrayList<>();
    private Verdict verdict = Verdict.OK;
    String meter = "";
    Optional<Reading> reading = Optional.empty();
    Optional<BigDecimal> statedKwh = Optional.empty();
    Optional<Long> repeats = Optional.empty();

    Finding(long line) {
        this.line = line;
    }

    public Verdict verdict() {
        return verdict;
    }

    /** The first fault gives the verdict, and each gives a reason. */
    void fail(Verdict fault, String reason) {
        if (verdict == Verdict.OK) {
            verdict = fault;
        }
        remark(reason);
    }

    /** A reason may quote a cell, and in a row whose cells have slipped, that cell may be the token. */
    void remark(String reason) {
        reasons.add(TOKEN.matcher(reason).replaceAll("(hidden)"));
    }

    public Json toJson() {
        Json json = new Json()
                .with("line", (int) line)
                .with("verdict", verdict.word())
                .with("kwh", kwh());
        reading.ifPresent(read -> {
            json.with("kind", read.kind());
            read.issued().ifPresent(issued -> json.with("issued", issued));
            read.money().ifPresent(money -> json.with("amount", money.toPlainString()));
        });
        statedKwh.ifPresent(stated -> json.with("stated_kwh", Numbers.show(stated)));
        repeats.ifPresent(first -> json.with("duplicate_of", first.intValue()));
        if (!meter.isEmpty()) {
            json.with("meter", meter);
        }
        return reasons.isEmpty() ? json : json.with("reason", String.join("; ", reasons));
    }

    public static String heading() {
        return columns("line", "verdict", "kwh", "issued", "meter", "reason");
    }

    public String toLine() {
        return columns(
                Long.toString(line),
                verdict.word(),
                kwh().orElse(""),
                reading.flatMap(Reading::issued).map(Instant::toString).orElse(""),
                meter,
                String.join("; ", reasons));
    }

    private Optional<String> kwh() {
        return reading.flatMap(Reading::kwh).map(BigDecimal::toPlainString);
    }

    private static String columns(Object... cells) {
        return String.format(Locale.ROOT, "%6s  %-13s %9s  %-20s  %-13s  %s", cells)
                .stripTrailing();
    }
}

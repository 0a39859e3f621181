package org.prepago.server.api.web.site;

import io.vertx.core.MultiMap;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeParseException;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The fields of a request, from its path, its query and its body. A field that is blank counts as absent. */
public final class Form {
    private static final int LONGEST = 2000;
    private static final int LAST_YEAR = 9999;

    private final MultiMap fields;
    private final byte[] file;

    Form(MultiMap fields, byte[] file) {
        this.fields = fields;
        this.file = file;
    }

    /** As it was typed, to show again or as a password. */
    public String typed(String name) {
        return Objects.requireNonNullElse(fields.get(name), "");
    }

    public Optional<String> text(String name) {
        String text = typed(name).strip();
        if (text.length() > LONGEST || text.chars().anyMatch(Character::isISOControl))
            throw new FormError(name, "mistake.text");
        return Optional.of(text).filter(given -> !given.isEmpty());
    }

    public String required(String name) {
        return text(name).orElseThrow(() -> missing(name));
    }

    /** Either decimal mark will do, except where it could be a mark of thousands: that goes by country, and not by language. */
    public Optional<BigDecimal> decimal(String name) {
        return text(name).map(text -> {
            boolean ambiguous = text.matches("[1-9]\\d{0,2}[.,]\\d{3}");
            if (ambiguous || !text.matches("\\d{1,12}([.,]\\d{1,8})?")) throw new FormError(name, "mistake.number");
            return new BigDecimal(text.replace(',', '.'));
        });
    }

    public BigDecimal amount(String name) {
        return decimal(name).orElseThrow(() -> missing(name));
    }

    public BigDecimal positive(String name) {
        BigDecimal amount = amount(name);
        if (amount.signum() == 0) throw new FormError(name, "mistake.zero");
        return amount;
    }

    public Optional<Long> whole(String name, long least, long most) {
        return text(name)
                .map(text -> Optional.of(text)
                        .filter(digits -> digits.matches("\\d{1,18}"))
                        .map(Long::valueOf)
                        .filter(number -> number >= least && number <= most)
                        .orElseThrow(() -> new FormError(name, "mistake.whole")));
    }

    /** Where a list that runs in the order of its ids goes on. */
    public String after() {
        return text("after").orElse("");
    }

    /** Where a list that runs newest first goes on. */
    public long cursor(String name) {
        return whole(name, 0, Long.MAX_VALUE).orElse(Long.MAX_VALUE);
    }

    public Optional<LocalDate> date(String name) {
        return parse(name, LocalDate::parse).filter(day -> inRange(name, day.getYear()));
    }

    public Optional<YearMonth> month(String name) {
        return parse(name, YearMonth::parse).filter(month -> inRange(name, month.getYear()));
    }

    /** The one whose name, in lower case and with dashes, was given. */
    public <E extends Enum<E>> Optional<E> choice(String name, E[] choices) {
        return text(name)
                .map(text -> Stream.of(choices)
                        .filter(choice -> choice.name().replace('_', '-').equalsIgnoreCase(text))
                        .findFirst()
                        .orElseThrow(() -> notAChoice(name)));
    }

    public static FormError notAChoice(String name) {
        return new FormError(name, "mistake.choice");
    }

    /** The key that makes a form safe to send twice. */
    public String key() {
        return text("key").filter(Form::isKey).orElseThrow(() -> new FormError("key", "mistake.stale"));
    }

    static boolean isKey(String text) {
        return text.matches("[\\w-]{8,64}");
    }

    public byte[] file() {
        if (file.length == 0) throw new FormError("file", "mistake.file");
        return file;
    }

    private <T> Optional<T> parse(String name, Function<String, T> parser) {
        try {
            return text(name).map(parser);
        } catch (DateTimeParseException e) {
            throw badDate(name);
        }
    }

    private static boolean inRange(String name, int year) {
        if (year < 1 || year > LAST_YEAR) throw badDate(name);
        return true;
    }

    private static FormError badDate(String name) {
        return new FormError(name, "mistake.date");
    }

    private static FormError missing(String name) {
        return new FormError(name, "mistake.missing");
    }
}

package org.prepago.tools.rig.replay;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.prepago.meter.console.InvisibleCharacters;
import org.prepago.pricing.text.Row;
import org.prepago.pricing.text.Table;
import org.prepago.protocol.sts.CurrencyCredit;
import org.prepago.protocol.sts.Decoding;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.protocol.token.Token;
import org.prepago.tools.rig.token.Digits;
import org.prepago.tools.rig.token.ValueTokens;

/** One row of a vector file, and what did not hold in it. */
final class Case {
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,30}(\\.\\d{1,30})?");

    private final Table table;
    private final Row row;
    private final List<String> failures = new ArrayList<>();
    private final boolean first;

    /** @param first whether it begins a sequence, or stands alone */
    Case(Table table, Row row, boolean first) {
        this.table = table;
        this.row = row;
        this.first = first;
    }

    boolean hasToken() {
        return !table.cell(row, "token").isEmpty() || table.cell(row, "command").startsWith("push ");
    }

    boolean isFirst() {
        return first;
    }

    List<String> failures() {
        return failures;
    }

    /** The first of these columns that the file has. */
    String column(List<String> names) {
        return names.stream().filter(table::has).findFirst().orElse(names.get(0));
    }

    String text(String column) {
        return table.text(row, column);
    }

    String word(String column) {
        return text(column).toLowerCase(Locale.ROOT);
    }

    /** A cell that is no quantity, though a spreadsheet may have taken it for one. */
    String digits(String column) {
        return Digits.intact(column, text(column));
    }

    BigDecimal number(String column) {
        return table.number(row, column);
    }

    /** A cell of named numbers, such as a bill's inputs. */
    Map<String, String> pairs(String column) {
        return table.pairs(row, column);
    }

    int whole(String column) {
        String text = text(column).replaceFirst("^'", "");
        return text.matches("\\d{1,9}") ? Integer.parseInt(text) : ValueTokens.whole(column, number(column));
    }

    boolean flag(String column) {
        return switch (word(column)) {
            case "true", "1", "yes", "verdadero" -> true;
            case "false", "0", "no", "falso" -> false;
            default -> throw new IllegalArgumentException(column + " is neither true nor false");
        };
    }

    LocalDate date(String column) {
        return table.date(row, column);
    }

    Instant time(String column, ZoneId unlessStated) {
        return table.stamp(row, column).instant(unlessStated);
    }

    Token token(int length) {
        Token token = Token.parse(digits("token"));
        Digits.checkLength("token", token.length(), length);
        return token;
    }

    void fail(String message) {
        failures.add(message);
    }

    /** Numbers compare as numbers, and anything else as text. */
    void expect(String field, Object expected, Object actual) {
        compare(field, expected, "actual", actual);
    }

    /** Holds a field that was read from the row's token to what the row says of it. */
    void expectDecoded(String field, Object expected, Object decoded) {
        compare(field, expected, "the token carries", decoded);
    }

    private void compare(String field, Object expected, String source, Object actual) {
        String wanted = shown(expected);
        String found = shown(actual);
        boolean numbers =
                NUMBER.matcher(wanted).matches() && NUMBER.matcher(found).matches();
        if (numbers ? new BigDecimal(wanted).compareTo(new BigDecimal(found)) != 0 : !wanted.equals(found)) {
            fail(field + ": expected " + wanted + ", " + source + " " + found);
        }
    }

    /** Both directions: that the fields make the row's token, and that it reads back as this message. */
    void expectSts(StsCodec codec, StsMessage message) {
        Token token = token(20);
        expectToken(token, codec.encode(message));
        decode(codec, token).ifPresent(decoded -> MessageFields.compare(this, message, decoded));
    }

    void expectCurrency(StsCodec codec, CurrencyCredit credit) {
        Token token = token(20);
        expectToken(token, codec.encodeCurrency(credit));
        String kind = credit.service().kind();
        codec.decodeCurrency(token)
                .ifPresentOrElse(
                        decoded -> {
                            expectDecoded("kind", kind, decoded.service().kind());
                            expectDecoded("tid", credit.tid(), decoded.tid());
                            expectDecoded("carried", credit.amount(), decoded.amount());
                        },
                        () -> decode(codec, token).ifPresent(other -> expectDecoded("kind", kind, other.kind())));
    }

    /** Fails the row if the token holds no message. */
    private Optional<StsMessage> decode(StsCodec codec, Token token) {
        Decoding decoding = codec.decode(token);
        if (decoding instanceof Decoding.Invalid invalid) {
            fail("decoding: " + invalid.reason());
        } else if (decoding instanceof Decoding.Unsupported other) {
            fail("decoding: it is a token for " + other.name());
        }
        return decoding instanceof Decoding.Decoded decoded ? Optional.of(decoded.message()) : Optional.empty();
    }

    void expectToken(Token expected, Token actual) {
        if (!expected.equals(actual)) {
            fail("token: expected " + expected.reveal() + ", actual " + actual.reveal()
                    + (Digits.looksRounded(expected.reveal())
                            ? " (a spreadsheet may have rounded it to 15 digits)"
                            : ""));
        }
    }

    /** Holds a field of a device's reply to what is expected of it. */
    void expectOf(Map<String, String> reply, String field, Object expected) {
        expect(field, expected, reply.getOrDefault(field, ""));
    }

    private static String shown(Object value) {
        String text = value instanceof BigDecimal number ? number.toPlainString() : value.toString();
        return text.isEmpty() ? "nothing" : InvisibleCharacters.spelledOut(text);
    }
}

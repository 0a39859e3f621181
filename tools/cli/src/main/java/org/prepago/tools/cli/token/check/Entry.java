package org.prepago.tools.cli.token.check;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.prepago.pricing.text.Row;
import org.prepago.protocol.token.Token;
import org.prepago.tools.rig.token.Digits;

/** A row of the sheet, as it is matched to its meter and decoded. */
final class Entry {
    /** A token begins with this many zeros once in several million. */
    private static final int MOST_LOST_ZEROS = 6;

    final Row row;
    final Finding finding;
    private @Nullable Token token;
    private @Nullable MeterReader meter;
    private String noKey = "";
    private boolean namesMeter;

    Entry(Row row, Sheet sheet, Columns columns, Meters meters) {
        this.row = row;
        this.finding = new Finding(row.line());
        String cell = columns.cell(row, Role.TOKEN);
        if (row.cells().stream().skip(sheet.width()).anyMatch(extra -> !extra.isEmpty())) {
            finding.fail(
                    Verdict.UNREADABLE,
                    "it has more cells than the header: put quotes round a cell that holds the separator");
        } else if (Cells.bare(cell).isEmpty()) {
            finding.fail(Verdict.MISSING, "it has no token");
        } else {
            parse(cell);
            findMeter(columns.cell(row, Role.METER), columns.attributes(row), meters);
        }
    }

    Optional<MeterReader> meter() {
        return Optional.ofNullable(meter);
    }

    /** Its token as its meter reads it. */
    Optional<Token> token() {
        return meter().flatMap(this::tokenFor);
    }

    /** Gives a row that names no meter to the one whose key reads its token. */
    void adopt(Meters meters) {
        if (meter == null && !namesMeter) {
            meter = owner(meters).orElse(null);
        }
    }

    void decode(Meters meters) {
        if (token == null) {
            return;
        }
        if (meter != null) {
            finding.meter = meter.number();
            finding.reading = readBy(meter);
        }
        if (finding.reading.isPresent()) {
            if (!token().equals(Optional.of(token))) {
                finding.remark("the sheet has lost its leading zeros, which the customer must type");
            }
        } else if (meter == null && (namesMeter || meters.candidates().isEmpty())) {
            owner(meters)
                    .ifPresentOrElse(
                            other -> finding.fail(
                                    Verdict.WRONG_METER,
                                    "the row names another meter, but the token is " + other.number() + "'s"),
                            () -> finding.fail(Verdict.UNKNOWN_METER, noKey));
        } else if (Digits.looksRounded(token.reveal())) {
            finding.fail(
                    Verdict.DAMAGED,
                    "a spreadsheet rounded the token to 15 digits; export it again with the column formatted as text");
        } else {
            finding.fail(Verdict.INVALID, whyInvalid(token, meters));
        }
    }

    private String whyInvalid(Token typed, Meters meters) {
        if (meter != null && typed.length() != meter.digits()) {
            return "it has " + typed.length() + " digits, not " + meter.digits();
        }
        return owner(meters)
                .map(other -> "it was made for meter " + other.number())
                .orElse("it fails its check, so it was mistyped or made under another key");
    }

    private void parse(String cell) {
        try {
            token = Token.parse(Digits.intact("token", cell));
        } catch (Digits.DamagedException e) {
            finding.fail(Verdict.DAMAGED, String.valueOf(e.getMessage()));
        } catch (IllegalArgumentException e) {
            finding.fail(Verdict.INVALID, String.valueOf(e.getMessage()));
        }
    }

    private void findMeter(String cell, Map<String, String> attributes, Meters meters) {
        namesMeter = !cell.isEmpty();
        try {
            meter = meters.named(
                    Cells.bare(Digits.intact("meter's number", cell.replaceFirst("^(\\d+)[.,]0+$", "$1"))), attributes);
        } catch (Digits.DamagedException e) {
            // The token may still show whose it is.
            namesMeter = false;
            noKey = String.valueOf(e.getMessage());
            if (!meters.candidates().isEmpty()) {
                finding.remark("a spreadsheet spoilt the meter's number, so it was not compared");
            }
        } catch (IllegalArgumentException e) {
            noKey = String.valueOf(e.getMessage());
        }
    }

    private Optional<MeterReader> owner(Meters meters) {
        return meters.candidates().stream()
                .filter(other -> readBy(other).isPresent())
                .findFirst();
    }

    private Optional<Reading> readBy(MeterReader reader) {
        return tokenFor(reader).flatMap(reader::read);
    }

    private Optional<Token> tokenFor(MeterReader reader) {
        return Optional.ofNullable(token).map(typed -> {
            int lost = reader.digits() - typed.length();
            return lost > 0 && lost <= MOST_LOST_ZEROS ? Token.parse("0".repeat(lost) + typed.reveal()) : typed;
        });
    }
}

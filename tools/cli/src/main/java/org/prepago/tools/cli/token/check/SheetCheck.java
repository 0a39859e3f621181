package org.prepago.tools.cli.token.check;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.prepago.pricing.text.DateStyle;
import org.prepago.pricing.text.NumberStyle;
import org.prepago.pricing.text.Numbers;
import org.prepago.pricing.text.Row;
import org.prepago.pricing.text.TextException;
import org.prepago.pricing.text.TotalRows;
import org.prepago.protocol.token.Token;

/**
 * The verdicts on a sheet.
 *
 * @param columns which columns were read, in words
 */
public record SheetCheck(List<Finding> findings, String columns, List<String> warnings) {
    /** A meter, and what it remembers a token by. After a rollover, an identifier has another date and is new. */
    private record Use(String meter, String identifier, Optional<Instant> issued, Optional<Token> section) {}

    /** @param told the columns that the user named */
    public static SheetCheck of(Sheet sheet, Map<Role, String> told, NumberStyle mark, Meters meters) {
        if (sheet.rows().isEmpty()) {
            throw new TextException("the sheet has no rows of tokens");
        }
        List<String> warnings = new ArrayList<>();
        Columns columns = new Columns(sheet, told, warnings::add);
        List<Entry> entries = new ArrayList<>();
        for (Row row : sheet.rows()) {
            if (isTotalOrRemark(row, sheet, columns)) {
                warnings.add("line " + row.line() + " is a total or a remark, and is left out");
            } else {
                entries.add(new Entry(row, sheet, columns, meters));
            }
        }
        if (entries.isEmpty()) {
            throw new TextException("the sheet has no rows of tokens");
        }
        decode(entries, meters);
        Claims claims = new Claims(sheet, columns, mark);
        if (!told.containsKey(Role.KWH)) {
            columns.findKwh(column -> claims.mostlyAgree(entries, column));
            if (columns.of(Role.KWH).isEmpty() && columns.of(Role.MONEY).isEmpty()) {
                warnings.add("no column of kWh was found, so no amount was compared: give " + Role.KWH.option());
            }
        }
        judge(entries, claims);
        claims.assumptions().forEach(warnings::add);
        return new SheetCheck(entries.stream().map(entry -> entry.finding).toList(), columns.describe(), warnings);
    }

    private static boolean isTotalOrRemark(Row row, Sheet sheet, Columns columns) {
        String token = columns.cell(row, Role.TOKEN);
        if (row.cells().stream().anyMatch(Cells::isTwentyDigits)
                || Cells.isLongNumber(token)
                || Cells.isLongNumber(columns.cell(row, Role.METER))) {
            return false;
        }
        boolean total =
                row.cells().stream().anyMatch(TotalRows::isLabel) && !DateStyle.fits(columns.cell(row, Role.DATE));
        return total || (token.isEmpty() && Cells.filled(row) == 1 && sheet.width() > 2);
    }

    private static void decode(List<Entry> entries, Meters meters) {
        entries.forEach(entry -> entry.adopt(meters));
        Map<MeterReader, List<Token>> tokens = new HashMap<>();
        for (Entry entry : entries) {
            entry.token()
                    .ifPresent(token -> tokens.computeIfAbsent(entry.meter().orElseThrow(), meter -> new ArrayList<>())
                            .add(token));
        }
        tokens.forEach(MeterReader::survey);
        for (Entry entry : entries) {
            // A key that the survey found may read a token that no key read before.
            entry.adopt(meters);
            entry.decode(meters);
        }
    }

    private static void judge(List<Entry> entries, Claims claims) {
        Map<Use, Entry> firstUses = new HashMap<>();
        for (Entry entry : entries) {
            entry.finding.reading.ifPresent(reading -> {
                if (reading.refusal().isPresent()) {
                    entry.finding.fail(
                            reading.refusal().get().verdict(),
                            reading.refusal().get().reason());
                    return;
                }
                reading.identifier().ifPresent(identifier -> {
                    Optional<Token> section =
                            entry.token().filter(token -> reading.kind().equals("key-change"));
                    Entry first = firstUses.putIfAbsent(
                            new Use(entry.finding.meter, identifier, reading.issued(), section), entry);
                    if (first != null) {
                        markDuplicate(entry, first, identifier);
                    }
                });
                if (reading.kwh().isEmpty()) {
                    entry.finding.remark("its kind is " + reading.kind()
                            + reading.money()
                                    .map(money -> ", for " + Numbers.show(money))
                                    .orElse(""));
                }
                claims.compare(entry, reading);
            });
        }
    }

    private static void markDuplicate(Entry entry, Entry first, String identifier) {
        long line = first.row.line();
        entry.finding.repeats = Optional.of(line);
        entry.finding.fail(
                Verdict.DUPLICATE,
                entry.token().equals(first.token())
                        ? "it is the same token as line " + line
                        : "it shares " + identifier + " with line " + line + ", so the meter takes only one of them");
    }
}

package org.prepago.tools.cli.token.check;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.prepago.pricing.text.DateStyle;
import org.prepago.pricing.text.Row;
import org.prepago.pricing.text.TextException;
import org.prepago.pricing.text.Texts;

/** Which of a sheet's columns has which role: as the user said, or else as its heading and its cells show. */
final class Columns {
    private static final Map<String, String> ATTRIBUTE_HEADINGS = Map.of(
            "key_type", "kt|key type",
            "sgc", "sgc|supply group( code)?",
            "ti", "ti|tariff index",
            "krn", "krn|key revision( number)?",
            "ken", "ken|key expiry number",
            "base_year", "base year",
            "ea", "ea");

    private final Sheet sheet;
    private final Map<Role, Integer> found = new EnumMap<>(Role.class);
    private final Map<String, Integer> attributes = new HashMap<>();

    /** @param told for each role, a heading or a number from 1, or {@code none} */
    Columns(Sheet sheet, Map<Role, String> told, Consumer<String> warnings) {
        this.sheet = sheet;
        told.forEach((role, name) -> {
            if (role == Role.TOKEN || !name.equalsIgnoreCase("none")) {
                found.put(role, called(role, name));
            }
        });
        if (!told.containsKey(Role.TOKEN)) {
            found.put(Role.TOKEN, findTokens(warnings));
        }
        if (!told.containsKey(Role.METER)) {
            List<Integer> named = free(column ->
                    Role.METER.isNamedBy(sheet.heading(column)) && sheet.anyCell(column, cell -> !cell.isEmpty()));
            only(Role.METER, narrowed(named, column -> sheet.anyCell(column, Cells::isLongNumber)))
                    .ifPresent(column -> found.put(Role.METER, column));
        }
        if (!told.containsKey(Role.DATE)) {
            free(column -> Role.DATE.isNamedBy(sheet.heading(column)) && sheet.anyCell(column, DateStyle::fits))
                    .stream()
                    .findFirst()
                    .ifPresent(column -> found.put(Role.DATE, column));
        }
        ATTRIBUTE_HEADINGS.forEach(
                (field, headings) -> free(column -> sheet.heading(column).matches(headings)).stream()
                        .findFirst()
                        .ifPresent(column -> attributes.put(field, column)));
    }

    /**
     * Takes the one column whose heading speaks of energy. Failing that, the tokens decide.
     *
     * @param agreeing whether a column holds what most of the tokens carry
     */
    void findKwh(IntPredicate agreeing) {
        List<Integer> named = free(column -> Role.KWH.isNamedBy(sheet.heading(column))
                && sheet.anyCell(column, cell -> cell.matches("[-+]?[.,]?\\d.*")));
        List<Integer> candidates = named.isEmpty()
                ? free(agreeing)
                : narrowed(narrowed(named, column -> sheet.heading(column).contains("kwh")), agreeing);
        only(Role.KWH, candidates).ifPresent(column -> found.put(Role.KWH, column));
    }

    Optional<Integer> of(Role role) {
        return Optional.ofNullable(found.get(role));
    }

    /** Empty if the sheet has no such column. */
    String cell(Row row, Role role) {
        return of(role).map(row::cell).orElse("");
    }

    /** The key attributes that a row states, by their names in a profile. */
    Map<String, String> attributes(Row row) {
        Map<String, String> stated = new HashMap<>();
        attributes.forEach((field, column) -> stated.put(field, row.cell(column)));
        stated.values().removeIf(String::isEmpty);
        return stated;
    }

    String describe() {
        return found.entrySet().stream()
                .map(entry -> entry.getKey().word() + " from " + sheet.name(entry.getValue()))
                .collect(Collectors.joining(", "));
    }

    private int findTokens(Consumer<String> warnings) {
        IntPredicate twentyDigits = column -> sheet.anyCell(column, Cells::isTwentyDigits);
        IntPredicate saysToken = column -> sheet.heading(column).contains("token");
        List<Integer> candidates = free(column -> twentyDigits.test(column)
                || (Role.TOKEN.isNamedBy(sheet.heading(column)) && sheet.anyCell(column, Cells::isLongNumber)));
        candidates = narrowed(narrowed(candidates, saysToken), twentyDigits);
        candidates = narrowed(candidates, column -> Role.TOKEN.isNamedBy(sheet.heading(column)));
        candidates = narrowed(candidates, column -> sheet.heading(column).equals("token"));
        int chosen = only(Role.TOKEN, candidates.isEmpty() ? free(saysToken) : candidates)
                .orElseThrow(
                        () -> new TextException("no column holds tokens of 20 digits, or is headed as tokens: give "
                                + Role.TOKEN.option() + choices()));
        free(column -> column != chosen && twentyDigits.test(column))
                .forEach(column ->
                        warnings.accept(sheet.name(column) + " holds numbers of 20 digits too, and is not checked"));
        return chosen;
    }

    private int called(Role role, String name) {
        List<Integer> headed = all().filter(column -> !sheet.heading(column).isEmpty()
                        && sheet.heading(column).equals(Cells.words(name)))
                .boxed()
                .toList();
        return only(role, headed)
                .or(() -> all().filter(column -> name.equals(Integer.toString(column + 1)))
                        .boxed()
                        .findFirst())
                .orElseThrow(() -> new TextException(
                        role.option() + ": the sheet has no column " + Texts.quote(name) + choices()));
    }

    private Optional<Integer> only(Role role, List<Integer> columns) {
        if (columns.size() > 1) {
            throw new TextException("the " + role.word() + " column could be "
                    + columns.stream().map(sheet::name).collect(Collectors.joining(" or ")) + ": give "
                    + role.option() + ", with its heading or its number");
        }
        return columns.stream().findFirst();
    }

    private String choices() {
        return "; it has " + all().limit(30).mapToObj(sheet::name).collect(Collectors.joining(", "));
    }

    private List<Integer> free(IntPredicate test) {
        return all().filter(column -> !found.containsValue(column) && !attributes.containsValue(column))
                .filter(test)
                .boxed()
                .toList();
    }

    private IntStream all() {
        return IntStream.range(0, sheet.width());
    }

    /** Those that pass, or all of them if none does. */
    private static List<Integer> narrowed(List<Integer> columns, IntPredicate test) {
        List<Integer> passing = columns.stream().filter(test::test).toList();
        return passing.isEmpty() ? columns : passing;
    }
}

package org.prepago.server.reports.overview;

import static org.prepago.server.reports.overview.SearchText.bare;
import static org.prepago.server.reports.overview.SearchText.fold;

import java.util.Collection;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.prepago.server.store.Row;

/**
 * What an account is found by, folded as {@link SearchText} folds what is typed. The first two lines of its customer's text,
 * and of its service point's, are those of an {@link AccountDetail}.
 *
 * @param numbers of all the meters that it has had
 */
record AccountWords(String numbers, String customer, String point) {
    // Folding leaves no tab in any text.
    private static final String BETWEEN_PARTS = "\t";

    static AccountWords of(Collection<String> meters, Row details) {
        String phone = text(details, "phone");
        return new AccountWords(
                meters.stream().map(AccountWords::ofNumber).collect(Collectors.joining("\n")),
                withBareLines(text(details, "tax_id", "reference", "name", "phone"))
                        + (phone.contains(" ") ? "\n" + bare(phone).replace(" ", "") : ""),
                withBareLines(text(details, "feeder", "municipality", "address")));
    }

    static AccountWords parse(String stored) {
        String[] parts = stored.split(BETWEEN_PARTS, -1);
        return new AccountWords(parts[0], parts[1], parts[2]);
    }

    static String ofNumber(String meter) {
        return meter.chars().allMatch(Character::isDigit) ? meter : withBareLines(fold(meter));
    }

    String stored() {
        return String.join(BETWEEN_PARTS, numbers, customer, point);
    }

    boolean has(AccountDetail detail, String bareValue) {
        String own = switch (detail) {
            case TAX_ID -> line(customer, 0);
            case REFERENCE -> line(customer, 1);
            case FEEDER -> line(point, 0);
            case MUNICIPALITY -> line(point, 1);
        };
        return bare(own).equals(bareValue);
    }

    private static String line(String text, int index) {
        return text.lines().skip(index).findFirst().orElse("");
    }

    private static String text(Row row, String... columns) {
        return fold(Stream.of(columns)
                .map(column -> row.optionalText(column).orElse(""))
                .collect(Collectors.joining("\n")));
    }

    /** Adds each line that has punctuation again without it, so that it is found either way. */
    private static String withBareLines(String text) {
        return text
                + text.lines()
                        .filter(line -> !bare(line).equals(line))
                        .map(line -> "\n" + bare(line))
                        .collect(Collectors.joining());
    }
}

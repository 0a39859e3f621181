package org.prepago.server.api.imports;

import static java.util.Map.entry;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.prepago.pricing.text.NumberStyle;
import org.prepago.pricing.text.Row;
import org.prepago.pricing.text.Table;
import org.prepago.pricing.text.TextException;
import org.prepago.pricing.text.TextFile;
import org.prepago.pricing.text.Texts;
import org.prepago.pricing.wording.Message;

/** A CSV file of meters, in our own columns or an OpenPAYGO maker's, read as registrations. */
public final class MeterList {
    private static final int MOST_METERS = 10_000;
    private static final List<List<String>> LAYOUTS =
            List.of(List.of("meter"), List.of("medidor"), List.of("serial_number", "key"));
    private static final List<String> OWN = List.of(
            "meter",
            "serial_number",
            "tariff",
            "customer_id",
            "scheme",
            "opening_kwh",
            "sign_in",
            "restricted_digit_mode",
            "ea",
            "tables");
    private static final List<String> CUSTOMER =
            List.of("name", "address", "phone", "language", "tax_id", "reference", "feeder", "municipality");
    /** Other headings, without their accents. */
    private static final Map<String, String> SYNONYMS = Map.ofEntries(
            entry("medidor", "meter"),
            entry("tarifa", "tariff"),
            entry("nombre", "name"),
            entry("direccion", "address"),
            entry("telefono", "phone"),
            entry("idioma", "language"),
            entry("identificacion", "tax_id"),
            entry("cedula", "tax_id"),
            entry("ruc", "tax_id"),
            entry("account_number", "reference"),
            entry("referencia", "reference"),
            entry("numero_de_cuenta", "reference"),
            entry("alimentador", "feeder"),
            entry("municipio", "municipality"),
            entry("canton", "municipality"));
    /** The rest of such a heading names one of the account's own inputs to its tariff. */
    private static final String INPUT = "input_";

    private static final List<String> SECRETS = List.of("decoder_key", "vending_key", "key");
    private static final List<String> WHOLE_NUMBERS = List.of(
            "sgc", "ti", "krn", "ken", "key_type", "base_year", "last_tid", "starting_code", "count", "unit_wh");
    private static final List<String> FLAGS = List.of("extended", "restricted");
    // The divider splits a day of use, so it says nothing about energy.
    private static final List<String> UNUSED_OF_MAKERS =
            List.of("time_divider", "hardware_model", "firmware_version", "version", "test_code");

    /** By line. */
    public final SortedMap<Long, ObjectNode> registrations = new TreeMap<>();

    /** What is wrong with each bad line. */
    public final SortedMap<Long, Message> faults = new TreeMap<>();

    /** What was left out or assumed. */
    public final List<Message> remarks = new ArrayList<>();

    private final Table table;
    private final Defaults defaults;
    /** The heading of each column that is used, by its own name. */
    private final Map<String, String> headings = new LinkedHashMap<>();

    private final Map<String, Long> lineOfMeter = new HashMap<>();

    /** What the command line says of every row. */
    public record Defaults(
            Optional<String> tariff, Optional<Integer> unitWh, List<String> ignored, NumberStyle decimal) {}

    /** @throws TextException if the file as a whole can't be used */
    public MeterList(byte[] file, Defaults defaults) throws IOException {
        this.defaults = defaults;
        table = Table.of(TextFile.of(file), LAYOUTS);
        checkColumns();
        table.expectNumbers(
                defaults.decimal(),
                headings.keySet().stream()
                        .filter(name -> name.equals("opening_kwh") || name.startsWith(INPUT))
                        .toList());
        table.skipTotals(List.of(headings.getOrDefault("meter", "serial_number")), remarks::add);
        for (Optional<Row> row = table.next(); row.isPresent(); row = table.next()) {
            if (size() == MOST_METERS) throw new TextException("one import takes {0} meters at most", MOST_METERS);
            add(row.get());
        }
        if (size() == 0) throw new TextException("there are no meters below the header");
    }

    public int size() {
        return registrations.size() + faults.size();
    }

    /**
     * Adds the rows that the server has refused to the faults, and tells whether there were any.
     *
     * @param facts gives the refusal's fact of a name such as {@code row_3}
     */
    public boolean addFaults(Function<String, Optional<Message>> facts) {
        List<Long> lines = List.copyOf(registrations.keySet());
        int before = faults.size();
        for (int row = 1; row <= lines.size(); row++) {
            long line = lines.get(row - 1);
            facts.apply("row_" + row).ifPresent(fault -> faults.put(line, fault));
        }
        return faults.size() > before;
    }

    // A misspelt key column would register meters under keys that they don't have, and they would refuse paid tokens.
    private void checkColumns() {
        List<String> ignored =
                defaults.ignored().stream().map(MeterList::column).toList();
        List<String> known = Stream.of(OWN, CUSTOMER, SECRETS, WHOLE_NUMBERS, FLAGS)
                .flatMap(List::stream)
                .toList();
        for (String heading : table.columns()) {
            String plain = Normalizer.normalize(heading, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
            String name = SYNONYMS.getOrDefault(plain, heading);
            if (ignored.contains(heading)) continue;
            if (known.contains(name) || name.startsWith(INPUT)) {
                if (headings.put(name, heading) != null) throw new TextException("two columns are named {0}", name);
            } else if (!name.isEmpty() && !UNUSED_OF_MAKERS.contains(name)) {
                throw new TextException(
                        "the column {0} is unknown. Rename it, or leave it out with {:--ignore-column}. The columns"
                                + " are {1} and {2}NAME",
                        Texts.quote(name), String.join(", ", known), INPUT);
            }
        }
        if (!headings.containsKey("tariff") && defaults.tariff().isEmpty()) {
            throw new TextException("there is no column 'tariff', so give one with {:--tariff}");
        }
        if (isMakers() && !table.has("unit_wh") && defaults.unitWh().isEmpty()) {
            throw new TextException(
                    "a maker's list doesn't say how much energy a token's value of 1 stands for. Ask the maker,"
                            + " and give it with {:--unit-wh}");
        }
    }

    private static String column(String heading) {
        return heading.toLowerCase(Locale.ROOT).replace(' ', '_').replace('-', '_');
    }

    private boolean isMakers() {
        return !headings.containsKey("meter");
    }

    private void add(Row row) {
        try {
            ObjectNode registration = read(row);
            Long earlier = lineOfMeter.putIfAbsent(registration.path("meter").asText(), row.line());
            if (earlier != null) throw new TextException("this meter is on line {0} too", earlier);
            registrations.put(row.line(), registration);
        } catch (TextException e) {
            faults.put(row.line(), e.apartFromLine());
        }
    }

    private ObjectNode read(Row row) {
        String scheme = cell(row, "scheme")
                .map(word -> word.toLowerCase(Locale.ROOT))
                .orElse(isMakers() || cell(row, "key").isPresent() ? "openpaygo" : "sts");
        String number = cell(row, isMakers() ? "serial_number" : "meter")
                .orElseThrow(() -> new TextException("the meter's number is missing"));
        String tariff =
                cell(row, "tariff").or(defaults::tariff).orElseThrow(() -> new TextException("the tariff is missing"));
        ObjectNode meter = JsonNodeFactory.instance
                .objectNode()
                .put("meter", scheme.equals("sts") ? Cells.stsNumber(number) : number)
                .put("tariff", tariff.toLowerCase(Locale.ROOT))
                .put("scheme", scheme);
        if (headings.containsKey("opening_kwh")
                && !table.text(row, "opening_kwh").isEmpty()) {
            meter.put("opening_kwh", table.number(row, "opening_kwh").toPlainString());
        }
        cell(row, "sign_in").ifPresent(word -> meter.put("sign_in", word.toLowerCase(Locale.ROOT)));
        cell(row, "customer_id").ifPresent(id -> meter.put("customer_id", id));
        for (String name : headings.keySet()) {
            if (name.startsWith(INPUT))
                cell(row, name)
                        .ifPresent(text -> meter.withObjectProperty("inputs")
                                .put(name.substring(INPUT.length()), input(row, name, text)));
        }
        ObjectNode customer = meter.putObject("customer");
        CUSTOMER.forEach(name -> cell(row, name).ifPresent(text -> customer.put(name, text)));
        cell(row, "language").ifPresent(code -> customer.put("language", code.toLowerCase(Locale.ROOT)));
        readKey(row, meter.putObject("key"), scheme.equals("openpaygo"));
        return meter;
    }

    private void readKey(Row row, ObjectNode key, boolean openPaygo) {
        if (isMakers() && cell(row, "key").isEmpty()) throw new TextException("the key is missing");
        if (openPaygo) defaults.unitWh().ifPresent(unit -> key.put("unit_wh", unit));
        SECRETS.forEach(name -> cell(row, name).ifPresent(hex -> key.put(name, hex.replace(" ", ""))));
        WHOLE_NUMBERS.forEach(name -> cell(row, name).ifPresent(text -> key.put(name, Cells.wholeNumber(name, text))));
        FLAGS.forEach(name -> cell(row, name).ifPresent(word -> key.put(name, Cells.flag(name, word))));
        cell(row, "restricted_digit_mode")
                .ifPresent(word -> key.put("restricted", Cells.flag("restricted_digit_mode", word)));
        cell(row, "tables").ifPresent(name -> key.put("tables", name));
        cell(row, "ea").ifPresent(code -> key.put("ea", code.equals("7") ? "07" : code));
    }

    // An input may be a word. One that begins with a digit is a number, in the file's own style.
    private String input(Row row, String column, String cell) {
        return cell.matches("[0-9][0-9.,]*") ? table.number(row, column).toPlainString() : cell;
    }

    private Optional<String> cell(Row row, String column) {
        return Optional.ofNullable(headings.get(column))
                .map(heading -> Cells.undamaged(column, table.text(row, heading)))
                .filter(text -> !text.isEmpty());
    }
}

package org.prepago.tools.cli.vectors;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.tools.cli.Run;

/** Changes one digit of a column in every row, and expects each row to be named. */
class ChangedDigitIT {
    private static final String KEY = "dkga ea vending_key pan key_type sgc ti krn base_year decoder_key ";

    @ParameterizedTest
    @CsvSource({
        "suite/sts-value.csv, " + KEY + "issued rnd asked tid carried token",
        "suite/sts-key-change.csv, " + KEY
                + "new_vending_key new_key_type new_sgc new_ti new_krn new_base_year new_decoder_key new_ken rollover section token",
        "suite/sts-test.csv, subclass control manufacturer token",
        "suite/openpaygo.csv, key starting_code count value new_count token",
        "suite/wire.csv, link_key meter epoch number message payload packet",
        "suite/sequences.csv, token remaining_kwh",
        "bills/ecuador.csv, total",
        "bills/guatemala.csv, total",
        "purchases/ecuador-purchases.csv, kwh charged change items",
        "purchases/costa-rica-purchases.csv, kwh charged change items",
        "calculations/calculations-cr.csv, outputs"
    })
    void everyRowIsNamed(String name, String columns, @TempDir Path folder) throws IOException {
        List<List<String>> rows =
                CsvReader.builder().ofCsvRecord(Files.readString(ReplayTest.PUBLISHED.resolve(name))).stream()
                        .map(CsvRecord::getFields)
                        .toList();
        Random random = new Random(4);
        Path file = folder.resolve("changed.csv");
        for (String column : columns.split(" ")) {
            List<Integer> changed = write(file, rows, column, random);
            Run run = ReplayTest.replay(file);
            assertEquals(1, run.status(), column + ": " + run.err());
            assertFalse(changed.isEmpty(), column);
            changed.removeAll(linesNamed(file, run));
            assertEquals(List.of(), changed, column);
        }
    }

    private static Set<Integer> linesNamed(Path file, Run run) {
        return Pattern.compile(Pattern.quote("FAIL " + file) + ":(\\d+): ")
                .matcher(run.out())
                .results()
                .map(named -> Integer.valueOf(named.group(1)))
                .collect(Collectors.toSet());
    }

    private static List<Integer> write(Path file, List<List<String>> rows, String column, Random random)
            throws IOException {
        List<String> header = rows.get(0);
        int at = header.indexOf(column);
        List<Integer> changed = new ArrayList<>();
        try (CsvWriter csv = CsvWriter.builder().build(file)) {
            csv.writeRecord(header);
            for (int i = 1; i < rows.size(); i++) {
                List<String> cells = new ArrayList<>(rows.get(i));
                String before = cells.get(at);
                String after = change(before, random);
                Function<String, String> cell = other -> header.contains(other) ? cells.get(header.indexOf(other)) : "";
                if (!after.equals(before) && !cannotMatter(column, cell, after)) {
                    cells.set(at, after);
                    changed.add(i + 1);
                }
                csv.writeRecord(cells);
            }
        }
        return changed;
    }

    private static String change(String text, Random random) {
        int[] digits = IntStream.range(0, text.length())
                .filter(i -> Character.isDigit(text.charAt(i)))
                .toArray();
        if (digits.length == 0) {
            return text;
        }
        int at = digits[random.nextInt(digits.length)];
        return text.substring(0, at) + (text.charAt(at) - '0' + 1 + random.nextInt(9)) % 10 + text.substring(at + 1);
    }

    /** The changes that leave a true row, as test-vectors/README.md lists them. */
    private static boolean cannotMatter(String column, Function<String, String> cell, String after) {
        String before = cell.apply(column);
        String section = cell.apply("section");
        if (cell.apply("verdict").equals("refused")
                || (column.equals("token") && cell.apply("answer").matches("invalid|locked|no-power"))) {
            return true;
        }
        return switch (column) {
            case "issued" ->
                before.regionMatches(0, after, 0, 16) || (before.contains("T00:0") && after.matches(".*T00:0[12].*"));
            case "asked" -> sameAmount(new BigDecimal(after), new BigDecimal(cell.apply("carried")));
            case "count" -> Math.abs(Integer.parseInt(after) - Integer.parseInt(before)) == 1;
            case "rollover" -> !section.equals("1");
            case "new_ken" -> sameNibble(section, Integer.parseInt(before), Integer.parseInt(after));
            default -> false;
        };
    }

    private static boolean sameAmount(BigDecimal asked, BigDecimal carried) {
        BigDecimal below = carried.subtract(asked).movePointRight(carried.scale());
        return carried.unscaledValue().intValue() > 16_384 && below.signum() >= 0 && below.intValue() < 1000;
    }

    private static boolean sameNibble(String section, int before, int after) {
        int carried = Map.of("1", 0xF0, "2", 0x0F).getOrDefault(section, 0);
        return after <= 255 && ((before ^ after) & carried) == 0;
    }
}

package org.prepago.tools.cli.token;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.prepago.protocol.sts.VendingKey;
import org.prepago.tools.cli.DecimalOption;
import org.prepago.tools.cli.Subcommand;
import org.prepago.tools.cli.token.check.Finding;
import org.prepago.tools.cli.token.check.Meters;
import org.prepago.tools.cli.token.check.Role;
import org.prepago.tools.cli.token.check.Sheet;
import org.prepago.tools.cli.token.check.SheetCheck;
import org.prepago.tools.cli.token.check.Verdict;
import org.prepago.tools.client.io.ExitStatus;
import org.prepago.tools.client.io.Json;
import org.prepago.tools.client.io.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = "Gives a verdict on each row of a sheet of tokens. The exit status is 1 unless all are ok.",
        sortOptions = false,
        footer = {
            "%nA COLUMN is a heading, a number from 1, or none. By default, it is found.",
            "%nExample: prepago token check sales.csv --profile meters/"
        })
final class CheckCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "A CSV file with a column of tokens, as another system saved it.")
    private Path file = Path.of("");

    @Mixin
    private KeyOptions keys;

    @Mixin
    private DecimalOption decimal;

    @Option(names = "--json", description = "Prints JSON.")
    private boolean json;

    private final Map<Role, String> columns = new EnumMap<>(Role.class);

    @Option(names = "--token-column", paramLabel = "COLUMN", description = "Holds the tokens.")
    void tokenColumn(String name) {
        columns.put(Role.TOKEN, name);
    }

    @Option(names = "--kwh-column", paramLabel = "COLUMN", description = "Holds the energy that each should carry.")
    void kwhColumn(String name) {
        columns.put(Role.KWH, name);
    }

    @Option(names = "--meter-column", paramLabel = "COLUMN", description = "Holds the meters' numbers.")
    void meterColumn(String name) {
        columns.put(Role.METER, name);
    }

    @Option(names = "--date-column", paramLabel = "COLUMN", description = "Holds the dates of sale.")
    void dateColumn(String name) {
        columns.put(Role.DATE, name);
    }

    @Option(
            names = "--money-column",
            paramLabel = "COLUMN",
            description = "Holds the money that each currency token should carry. It is never found unasked.")
    void moneyColumn(String name) {
        columns.put(Role.MONEY, name);
    }

    @Override
    public Integer call() {
        SheetCheck check;
        List<String> warnings = new ArrayList<>();
        try {
            Meters meters = meters();
            check = SheetCheck.of(Sheet.read(file), columns, decimal.mark(), meters);
            warnings.addAll(check.warnings());
            if (meters instanceof DerivedMeters derived) {
                warnings.addAll(derived.warnings());
                if (check.findings().stream().anyMatch(finding -> finding.verdict() == Verdict.INVALID)) {
                    warnings.add(
                            "an invalid token may be under other key attributes, which 'token explain' searches for");
                }
            }
        } catch (IllegalArgumentException e) {
            throw new UsageException(e);
        }
        err().println("prepago: read " + check.columns());
        warnings.forEach(warning -> err().println("prepago: warning: " + warning));
        print(check.findings(), warnings);
        return check.findings().stream().allMatch(finding -> finding.verdict() == Verdict.OK)
                ? ExitStatus.SUCCESS
                : ExitStatus.CHECK_FAILED;
    }

    private Meters meters() {
        boolean holdMoney = !columns.getOrDefault(Role.MONEY, "none").equalsIgnoreCase("none");
        if (keys.profileFile().filter(Files::isDirectory).isPresent()) {
            return new GivenMeters(keys, holdMoney);
        }
        Optional<VendingKey> vending = keys.derivingKey().or(keys::vendingKeyAlone);
        return vending.isPresent()
                ? new DerivedMeters(keys, vending.get(), holdMoney)
                : new GivenMeters(keys, holdMoney);
    }

    private void print(List<Finding> findings, List<String> warnings) {
        Map<Verdict, Integer> counts = new EnumMap<>(Verdict.class);
        findings.forEach(finding -> counts.merge(finding.verdict(), 1, Integer::sum));
        if (json) {
            Json summary = new Json();
            counts.forEach((verdict, count) -> summary.with(verdict.word().replace('-', '_'), count));
            new Json()
                    .with("rows", findings.stream().map(Finding::toJson).toList())
                    .with("counts", summary)
                    .with("warnings", warnings)
                    .print(out());
            return;
        }
        out().println(Finding.heading());
        findings.forEach(finding -> out().println(finding.toLine()));
        out().println(counts.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey().word())
                .collect(Collectors.joining(", ")));
    }
}

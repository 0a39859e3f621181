package org.prepago.tools.cli.pricing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.tariff.TariffCatalog;
import org.prepago.pricing.tariff.TariffException;
import org.prepago.pricing.text.TextException;
import org.prepago.pricing.text.Texts;
import org.prepago.tools.cli.Subcommand;
import org.prepago.tools.client.io.ExitStatus;
import org.prepago.tools.client.io.Json;
import org.prepago.tools.client.io.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "tariffs",
        description = "Lists, shows and checks tariffs.",
        subcommands = {
            TariffsCommand.Listing.class,
            TariffsCommand.Show.class,
            TariffsCommand.Check.class,
            TariffsCommand.Schema.class
        })
final class TariffsCommand {
    @Command(name = "list", description = "Lists the tariffs.")
    static final class Listing extends PricingCommand {
        @Parameters(arity = "0..1", paramLabel = "GROUP", description = "The start of their ids, such as cr/ice.")
        private String group = "";

        @Override
        int run() {
            List<Tariff> found = tariffs.under(group);
            if (found.isEmpty()) {
                throw new UsageException("no tariff's id is or lies under " + Texts.quote(group));
            }
            if (json) {
                new Json()
                        .with(
                                "tariffs",
                                found.stream().map(TariffPrinter::summary).toList())
                        .print(out());
                return ExitStatus.SUCCESS;
            }
            Columns table = new Columns("lllll").add("id", "currency", "dates", "prepaid", "name");
            found.forEach(tariff -> table.add(
                    tariff.id(),
                    tariff.currency().toString(),
                    tariff.dates(),
                    tariff.prepaid().isPresent() ? "yes" : "",
                    tariff.name() + (tariff.illustrative() ? " (illustrative prices)" : "")));
            table.print(out());
            return ExitStatus.SUCCESS;
        }
    }

    @Command(name = "show", description = "Shows a tariff's inputs and prices, and where each comes from.")
    static final class Show extends PricingCommand {
        @Parameters(paramLabel = "TARIFF", description = "An id, or a tariff or URDB file.")
        private String name;

        @Option(names = "--yaml", description = "Prints its tariff file, to copy and edit.")
        private boolean yaml;

        @Override
        int run() {
            if (yaml && json) {
                throw new UsageException("give --yaml or --json, not both");
            }
            Tariff tariff = tariffs.resolve(name);
            if (yaml) {
                out().print(tariff.text());
            } else if (json) {
                new TariffPrinter(tariff).json().print(out());
            } else {
                new TariffPrinter(tariff).print(out());
            }
            return ExitStatus.SUCCESS;
        }
    }

    @Command(name = "check", description = "Checks tariffs, and exits with 1 if any is faulty.")
    static final class Check extends PricingCommand {
        @Parameters(
                paramLabel = "TARIFF",
                description = "A tariff or URDB file, a folder of tariff files, or an id; with none, every tariff.")
        private List<String> names = new ArrayList<>();

        @Override
        int run() {
            List<String> targets = names.isEmpty() ? tariffs.catalog().ids() : names;
            targets.forEach(this::requireExists);
            List<Json> results = new ArrayList<>();
            boolean sound = true;
            for (String name : targets) {
                Json result = new Json().with("tariff", name);
                results.add(result);
                sound &= check(name, result);
            }
            if (json) {
                new Json().with("valid", sound).with("tariffs", results).print(out());
            }
            return sound ? ExitStatus.SUCCESS : ExitStatus.CHECK_FAILED;
        }

        private void requireExists(String name) {
            if (!Files.exists(Path.of(name))) {
                tariffs.resolve(name);
            }
        }

        private boolean check(String name, Json result) {
            try {
                List<Tariff> found = Files.isDirectory(Path.of(name))
                        ? TariffCatalog.readFolder(Path.of(name))
                        : List.of(tariffs.resolve(name));
                if (found.isEmpty()) {
                    throw new TariffException(name + " holds no .yaml files");
                }
                for (Tariff tariff : found) {
                    warn(tariff.warnings());
                    if (!json) {
                        out().println("ok: " + tariff.id() + " covers " + tariff.dates());
                    }
                }
                result.with("valid", true);
                return true;
            } catch (TariffException | TextException fault) {
                report(String.valueOf(fault.getMessage()));
                result.with("valid", false).with("fault", String.valueOf(fault.getMessage()));
                return false;
            }
        }
    }

    @Command(name = "schema", description = "Prints the JSON Schema of tariff files, for editors.")
    static final class Schema extends Subcommand {
        @Override
        public Integer call() {
            out().print(TariffCatalog.schema());
            return ExitStatus.SUCCESS;
        }
    }
}

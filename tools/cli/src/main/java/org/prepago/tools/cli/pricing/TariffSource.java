package org.prepago.tools.cli.pricing;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.tariff.TariffCatalog;
import org.prepago.pricing.tariff.TariffException;
import org.prepago.pricing.text.Texts;
import org.prepago.pricing.urdb.Urdb;
import picocli.CommandLine.Option;

/** Finds the tariff that a user names, by its id or its file. */
public final class TariffSource {
    private static final int MOST_SUGGESTIONS = 4;

    @Option(
            names = "--tariffs",
            order = 101,
            paramLabel = "DIR",
            description = "A folder of tariff files to add to those shipped.")
    private @Nullable Path folder;

    @Option(
            names = "--ignore",
            order = 102,
            paramLabel = "FIELD",
            split = ",",
            description = "Prices a URDB tariff without this field, which is not supported.")
    private List<String> ignored = new ArrayList<>();

    private final Map<Path, Tariff> files = new HashMap<>();
    private @Nullable TariffCatalog catalog;

    TariffCatalog catalog() {
        if (catalog == null) {
            catalog = folder == null
                    ? TariffCatalog.shipped()
                    : TariffCatalog.shipped().withFolder(folder);
        }
        return catalog;
    }

    public Tariff resolve(String idOrPath) {
        return catalog()
                .find(idOrPath.toLowerCase(Locale.ROOT))
                .or(() -> file(idOrPath).map(path -> files.computeIfAbsent(path, this::read)))
                .orElseThrow(() -> new TariffException(
                        Texts.quote(idOrPath) + " is neither a tariff's id nor a file; " + suggest(idOrPath)));
    }

    /** The tariff with this id, or those in a group such as {@code cr/ice}. The empty group holds them all. */
    List<Tariff> under(String group) {
        String name = group.toLowerCase(Locale.ROOT);
        String start = name.isEmpty() || name.endsWith("/") ? name : name + "/";
        return catalog().ids().stream()
                .filter(id -> id.equals(name) || id.startsWith(start))
                .flatMap(id -> catalog().find(id).stream())
                .toList();
    }

    // JSON is YAML too, so a tariff file of our own may also begin with a brace.
    private Tariff read(Path file) {
        String text = Texts.read(file, Tariff.MOST_CHARACTERS);
        String start = text.stripLeading();
        boolean urdb = (start.startsWith("{")
                        || start.startsWith("[")
                        || file.toString().toLowerCase(Locale.ROOT).endsWith(".json"))
                && !text.contains("\"versions\"");
        return urdb ? Urdb.parse(text, file.toString(), Set.copyOf(ignored)) : Tariff.parse(text, file.toString());
    }

    private static Optional<Path> file(String name) {
        try {
            return Optional.of(Path.of(name)).filter(path -> Files.exists(path) && !Files.isDirectory(path));
        } catch (InvalidPathException notAPath) {
            return Optional.empty();
        }
    }

    private String suggest(String name) {
        String wanted = name.toLowerCase(Locale.ROOT);
        List<String> near = catalog().ids().stream()
                .filter(id -> sharedStart(id, wanted) > 2 || (wanted.length() > 2 && id.contains(wanted)))
                .sorted(Comparator.comparingInt(id -> -sharedStart(id, wanted)))
                .limit(MOST_SUGGESTIONS)
                .toList();
        return (near.isEmpty() ? "" : "the nearest ids are " + String.join(", ", near) + ", and ")
                + "'prepago tariffs list' shows them all";
    }

    private static int sharedStart(String one, String other) {
        int length = 0;
        while (length < Math.min(one.length(), other.length()) && one.charAt(length) == other.charAt(length)) {
            length++;
        }
        return length;
    }
}

package org.prepago.pricing.load;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.prepago.pricing.load.LoadHints.Unit;

/** What a column's header says about it, in English, Spanish or German. */
final class Headers {
    private static final Set<String> START = words("start starting begin beginning from inicio desde beginn von");
    // A Messzeitpunkt is the moment of reading, which closes its interval.
    private static final Set<String> END = words("end ending ended to until fin final hasta ende bis messzeitpunkt");
    private static final Set<String> TIME = words("time timestamp datetime date epoch fecha datum zeit start end");
    private static final Set<String> HOUR = words("hour hr hora stunde");
    private static final Set<String> EXPORT =
            words("received export exported exports injected inyectada exportada" + " einspeisung einspeisemenge");
    private static final Set<String> ENERGY = words("energy usage consumption energia consumo verbrauch");
    private static final Set<String> POWER = words("power demand potencia demanda leistung");
    private static final Set<String> OTHER = words("cost price costo precio kosten kvar kvarh kva voltage temperature"
            + " quality generation generated production solar pv id account duration");
    private static final Set<String> CUMULATIVE = words("cumulative register acumulado acumulada zahlerstand");

    private Headers() {}

    static boolean saysStart(String header) {
        return says(header, START);
    }

    static boolean saysEnd(String header) {
        return says(header, END) && !saysStart(header);
    }

    static boolean saysTime(String header) {
        return says(header, TIME) && unitIn(header).isEmpty();
    }

    /** Whether it numbers the hours of a day. */
    static boolean saysHour(String header) {
        return says(header, HOUR)
                && unitIn(header).isEmpty()
                && unitImplied(header).isEmpty();
    }

    static boolean saysExport(String header) {
        return says(header, EXPORT);
    }

    /** Whether it is a figure that is not the load, such as its cost. */
    static boolean saysOther(String header) {
        return says(header, OTHER);
    }

    static boolean saysCumulative(String header) {
        return says(header, CUMULATIVE);
    }

    static Optional<Unit> unitIn(String header) {
        List<String> words = split(header.toLowerCase(Locale.ROOT)
                .replaceAll("watt[- ]?hours?", "wh")
                .replaceAll("watts?", "w")
                .replace("kilow", "kw")
                .replace("megaw", "mw")
                .replaceAll("w[- .\u00B7]h\\b", "wh"));
        return Arrays.stream(Unit.values())
                .filter(unit -> words.contains(unit.name().toLowerCase(Locale.ROOT)))
                .findFirst()
                .or(() -> header.matches(".*[a-z](KWh|Kwh|kWh)") ? Optional.of(Unit.KWH) : Optional.empty());
    }

    /** The unit that a word such as "usage" suggests. */
    static Optional<Unit> unitImplied(String header) {
        return says(header, ENERGY)
                ? Optional.of(Unit.KWH)
                : says(header, POWER) ? Optional.of(Unit.KW) : Optional.empty();
    }

    private static boolean says(String header, Set<String> words) {
        return !Collections.disjoint(split(header.replaceAll("([a-z])([A-Z][a-z])", "$1 $2")), words);
    }

    private static List<String> split(String header) {
        String plain = Normalizer.normalize(header.toLowerCase(Locale.ROOT), Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "");
        return List.of(plain.split("[^a-z]+"));
    }

    private static Set<String> words(String list) {
        return Set.of(list.split(" "));
    }
}

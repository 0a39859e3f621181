package org.prepago.pricing.load;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.prepago.pricing.load.LoadHints.Unit;

/** What a column's header, or a row's label, says about it. An option overrides each of these judgements. */
final class Headers {
    private static final Pattern START = words("start starting begin beginning from inicio desde beginn von van du");
    // The moment of reading closes its interval.
    private static final Pattern END = words(
            "end ending ended to until fin final hasta ende bis tot end(datum|uhrzeit|zeit) (mess|ablese)zeitpunkt");
    private static final Pattern TIME = words("time timestamp datetime date epoch fecha datum zeit start end");
    private static final Pattern UTC = Pattern.compile("(?i)(?<![a-z])(utc|gmt)(?![a-z]| ?[-+/])");
    private static final Pattern HOUR = words("hour hr hora stunde");
    private static final Pattern REVISION = words("revis\\w* created updated modified downloaded published");

    private static final Pattern EXPORT = words("received exports? export(ed|ad[ao]s?|acion) injec\\w* inyec\\w*"
            + " \\w*einspeis\\w* eingespeist\\w* uberschuss\\w* vertid[ao]s? excedentes? surplus feed_?in fed_in"
            + " terug(ge)?lever\\w* immess[ao] returned to_(the_)?grid ^as_k_?wh");
    private static final Pattern IMPORT = words("consum\\w* consommation usage used? imports? import(ed|ad[ao]s?|acion)"
            + " delivered drawn offtake afname verbruik prelev\\w* (gesamt|strom|rest)?verbrauch (netz|strom)?bezug"
            + " load from_(the_)?grid ^ae_k_?wh");
    private static final Pattern FROM_GRID = words("from_(the_)?grid");
    private static final Pattern AT_THE_METER = words("imports? import(ed|ad[ao]s?) from_(the_)?grid netzbezug");
    private static final Pattern BOTH_WAYS = words("net imports? imported");
    private static final Pattern OBIS_EXPORT = Pattern.compile("(?<![\\d.])2\\.(8|9|29)\\.\\d(?![\\d.])|\\bA-(?!\\w)");
    private static final Pattern OBIS_IMPORT = Pattern.compile("(?<![\\d.])1\\.(8|9|29)\\.\\d(?![\\d.])|\\bA\\+");
    private static final Pattern DIRECTION = words("direction flow \\w*richtung sentido");
    private static final Pattern ENERGY_SENT = words("(energy|electricity|energia)_(export(ed|ada)|received)"
            + " (exported|received)_(energy|electricity) to_(the_)?grid");
    private static final Pattern OF_A_DOWNLOAD = Pattern.compile("(?i)export|received|returned");
    private static final Pattern OTHER_SUPPLY =
            words("^(natural_|erd)?gas ^(water|wasser|agua)(_usage|_consumption)?$");
    private static final Pattern MULTIPLIER =
            words("^((meter|ct|billing)_)?(multiplier|constant)$ ^multiplicador$" + " ^wandlerfaktor$");
    private static final Pattern GENERATED =
            words("generated produced generad[ao] production produccion erzeugung solar pv yield");
    private static final Pattern SELF_USED = words("autocons\\w* self eigen(verbrauch|deckung)");
    private static final Pattern GENERATION = words("generation generacion");
    private static final Pattern ON_SITE =
            words("generated produced generad[ao] production produccion erzeugung solar pv"
                    + " autocons\\w* self eigen(verbrauch|deckung)");

    private static final Pattern ENERGY = words("energy usage consumption energia consumo verbrauch verbruik");
    private static final Pattern POWER = words("power demand potencia demanda leistung");
    private static final Pattern UNIT = words("units? uom unidad einheit eenheid");
    private static final Pattern OTHER = words("cost price coste? costo precio importe kosten preis kvar kvarh kva"
            + " react(iv[ae])? voltage temperature quality duration gas therms? ccf");
    // A bare slash may only set the unit apart, as in "Verbrauch / kWh".
    private static final Pattern PER_UNIT =
            Pattern.compile("(?i)(\\bper |(\\p{Sc}|\\b(c|p|ct|cents?|eur|usd|gbp|k?g)|co2e?) ?/ ?)[km]?wh\\b");
    private static final Pattern METER =
            words("id account cups esiid ean mprn mpan nmi serial \\w*nummer za?e?hlpunkt\\w* ^meter(_number)?$");
    private static final Pattern CUMULATIVE =
            words("cumulative accumulated register acumulad[ao] za?e?hlerstand meterstand");
    private static final Pattern WHOLE = words("total gesamt einheitstarif");
    private static final Pattern PERIOD = Pattern.compile("\\b([tpl] ?\\d|(on|off|mid) ?peak|peak|shoulder|day|night"
            + "|dag|nacht|jour|nuit|tag|ht|nt|(hoch|nieder)tarif|punta|llano|valle|(tariff?|rate) ?\\d)\\b");
    private static final Pattern NEUTRAL = words("[km]?wh? [km] h kilowatts? watts? hours? energy energia energie"
            + " energiemenge power potencia leistung demand demanda value valor wert messwert volume quantity amount"
            + " read readings? lectura meter lastgange? active activa real mean average avg interval total in en of");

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

    static boolean saysUtc(String header) {
        return UTC.matcher(header).find();
    }

    /** Whether it numbers the hours of a day. */
    static boolean saysHour(String header) {
        return says(header, HOUR)
                && unitIn(header).isEmpty()
                && unitImplied(header).isEmpty();
    }

    /** Whether it dates the record, and not the reading. */
    static boolean saysRevision(String header) {
        return says(header, REVISION);
    }

    static boolean saysExport(String header) {
        return (says(header, EXPORT) && !says(header, FROM_GRID) && !says(header, BOTH_WAYS))
                || OBIS_EXPORT.matcher(header).find();
    }

    static boolean saysImport(String header) {
        return (says(header, IMPORT) && !says(header, EXPORT))
                || says(header, FROM_GRID)
                || OBIS_IMPORT.matcher(header).find();
    }

    /** Whether it is what came from the grid, which with solar panels is less than what was consumed. */
    static boolean saysFromGrid(String header) {
        return says(header, AT_THE_METER);
    }

    static boolean saysDirection(String header) {
        return says(header, DIRECTION);
    }

    /** Whether a title gives the direction of the whole table as export. "Data export" does not. */
    static boolean titleSaysExport(String title) {
        return OBIS_EXPORT.matcher(title).find() || (saysDirection(title) && saysExport(title));
    }

    /** Whether prose speaks of energy sent to the grid, and of none drawn. */
    static boolean saysEnergySent(String title) {
        return says(title, ENERGY_SENT) && !says(title, IMPORT);
    }

    /** Whether a title has a word for exports that can't be about the download itself. */
    static boolean titleHintsAtExport(String title) {
        return saysExport(OF_A_DOWNLOAD.matcher(title).replaceAll("")) && !says(title, IMPORT);
    }

    /** Whether a label names gas or water. A supplier's name seldom starts so. */
    static boolean saysOtherSupply(String label) {
        return says(label, OTHER_SUPPLY);
    }

    static boolean saysMultiplier(String header) {
        return says(header, MULTIPLIER);
    }

    /** Utilities use this word for what the meter sends to the grid, and inverters for all that the panels make. */
    static boolean saysGeneration(String header) {
        return says(header, GENERATION);
    }

    static boolean saysGenerated(String header) {
        return says(header, GENERATED) || saysGeneration(header);
    }

    /** Whether it is energy that was used, drawn or sent to the grid. */
    static boolean saysWhereItWent(String header) {
        return saysImport(header) || saysExport(header) || says(header, SELF_USED);
    }

    /** Whether it is energy made or used behind the meter. */
    static boolean saysOnSite(String header) {
        return says(header, ON_SITE) || saysGeneration(header);
    }

    /** Whether it is a figure that is not electrical energy, such as its cost. */
    static boolean saysOther(String header) {
        return says(header, OTHER) || PER_UNIT.matcher(header).find();
    }

    static boolean saysUnit(String header) {
        return says(header, UNIT);
    }

    static boolean saysMeter(String header) {
        return says(header, METER) && unitIn(header).isEmpty();
    }

    static boolean saysCumulative(String header) {
        return says(header, CUMULATIVE);
    }

    /** Whether it covers every time-of-use period. */
    static boolean saysWhole(String header) {
        return says(header, WHOLE);
    }

    /** Whether it names a time-of-use period or a phase, which is one part of a load. */
    static boolean saysPeriod(String header) {
        return PERIOD.matcher(plain(header)).find();
    }

    /** What the headers of one load's parts have in common. */
    static String withoutPeriod(String header) {
        return PERIOD.matcher(plain(header)).replaceAll("").replaceAll("[^a-z]", "");
    }

    /** Whether it says nothing but a unit and words such as "value", which leaves no doubt that it is the load. */
    static boolean isNeutral(String header) {
        String rest = PERIOD.matcher(plain(header)).replaceAll("");
        return NEUTRAL.matcher(rest).replaceAll("").chars().noneMatch(Character::isLetter);
    }

    static Optional<Unit> unitIn(String header) {
        List<String> words = List.of(header.toLowerCase(Locale.ROOT)
                .replaceAll("watt[- ]?hours?", "wh")
                .replaceAll("watts?", "w")
                .replace("kilow", "kw")
                .replace("megaw", "mw")
                .replaceAll("w[- .\u00B7]h\\b", "wh")
                .replaceAll("(?<!\\p{L})([km]) (wh?)\\b", "$1$2")
                .replaceAll("wh ?/ ?h\\b", "w")
                .split("\\P{L}+"));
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

    private static boolean says(String header, Pattern words) {
        return words.matcher(plain(header).replaceAll("[ \\d]+", " ").strip()).find();
    }

    /** In lower case, without accents, and with one space between words. */
    private static String plain(String header) {
        String spaced = header.replaceAll("([a-z])([A-Z][a-z])", "$1 $2").toLowerCase(Locale.ROOT);
        return Normalizer.normalize(spaced, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .replaceAll("(energia|energy)(?=[a-z]{4})", "$1 ")
                .replaceAll("[^\\p{L}\\d]+", " ");
    }

    /** @param list patterns with spaces between them, in which an underscore stands for a space */
    private static Pattern words(String list) {
        return Pattern.compile("\\b(?:" + list.replace(' ', '|').replace('_', ' ') + ")\\b");
    }
}

package org.prepago.meter.console;

import java.nio.file.Path;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.prepago.meter.Meter;
import org.prepago.meter.firmware.Energy;
import org.prepago.meter.loads.Appliance;
import org.prepago.meter.loads.Household;
import org.prepago.meter.loads.Load;
import org.prepago.meter.loads.Recording;

/** The commands that set what the house draws, and what it is supplied with. */
final class LoadVerbs {
    private static final String TIME = "([01]?\\d|2[0-4]):([0-5]\\d)";
    private static final Pattern SPAN = Pattern.compile(TIME + "-" + TIME);
    private static final int MOST_APPLIANCES = 100;

    private final Meter meter;
    private final Setup setup;
    private Load base;
    private Map<String, Appliance> appliances = Map.of();

    LoadVerbs(Meter meter, Setup setup) {
        this.meter = meter;
        this.setup = setup;
        base = meter.load();
    }

    List<Verb> verbs() {
        return List.of(
                Verb.of("load WATTS", "Sets a constant load, or a varying one", this::load)
                        .explained("""
                                load 1500, load 1.5kW, load 900 pf 0.8   real power
                                load 10A pf 0.9                          current, so that power follows the voltage
                                load household [KWH_A_DAY] [seed N]      a seeded model of a home
                                load csv FILE [--unit kW ...]            real readings, played from now on
                                Each replaces the whole load, appliances too.""")
                        .hinting("household", "csv"),
                Verb.of("appliance NAME [WATTS] [HOURS]", "Adds one, or removes it with 'off'", this::appliance)
                        .explained("""
                                appliance fridge
                                appliance pump 750 06:00-06:30 18:00-18:30
                                appliance pump off""")
                        .hinting(Appliance.USUAL_WATTS.keySet().toArray(String[]::new)),
                Verb.of("power off|on", "Cuts or restores the mains", this::power)
                        .hinting("off", "on"),
                Verb.of("voltage VOLTS", "Sets the supply's voltage", this::voltage));
    }

    private void load(Words words, Reply reply) {
        Load load;
        if (words.take("household")) {
            load = household(words, reply);
        } else if (words.take("csv")) {
            load = recorded(words, reply);
        } else {
            load = constant(words);
        }
        words.end();
        set(load, Map.of());
    }

    private static Load constant(Words words) {
        if (words.take("off")) {
            return Load.NONE;
        }
        Amount amount = words.amount("w", "kw", "a");
        int factor = words.take("pf") ? (int) words.amount().scaled(3, 1, 1000, "the power factor") : Load.Draw.UNITY;
        return amount.unit().equals("a")
                ? Load.current(amount.scaled(3, 0, 10_000_000, "the current in amps"), factor)
                : Load.power(milliwatts(amount), factor);
    }

    private static long milliwatts(Amount amount) {
        boolean kilo = amount.unit().equals("kw");
        return amount.scaled(kilo ? 6 : 3, 0, 1000L * Load.MOST_WATTS, kilo ? "a load in kW" : "a load in watts");
    }

    private Load household(Words words, Reply reply) {
        boolean sized = words.hasNext() && !words.peek().equals("seed");
        long wattHours = sized ? words.amount("kwh").scaled(3, 1, 10_000_000, "the kWh a day") : 0;
        long seed = words.take("seed") ? words.amount().scaled(0, 0, Long.MAX_VALUE, "the seed") : setup.seed();
        ZoneId zone = meter.read().zone();
        Household home = sized ? new Household(seed, wattHours, zone) : Household.of(seed, zone);
        reply.say("a home that uses about " + Reports.kwh(home.wattHoursADay() * Energy.WATT_HOUR) + " kWh a day");
        return home;
    }

    private Load recorded(Words words, Reply reply) {
        Path file = setup.folder().resolve(words.next());
        List<String> options = words.rest();
        LoadReader.Contents load = setup.loads().read(file, options);
        Recording recording = new Recording(meter.read().time().toEpochMilli(), load.played());
        reply.put("read_as", load.summary());
        reply.say(TypedText.printable(load.summary()));
        reply.put("warnings", load.warnings());
        load.warnings().forEach(warning -> reply.say("warning: " + TypedText.printable(warning)));
        reply.say("playing " + load.count() + " readings, " + load.kwh().toPlainString() + " kWh, from now on");
        List<String> again =
                new ArrayList<>(List.of("load", "csv", file.toAbsolutePath().toString()));
        again.addAll(options);
        reply.replayAs(List.of(again));
        return recording;
    }

    private void appliance(Words words, Reply reply) {
        Map<String, Appliance> next = new TreeMap<>(appliances);
        String name = words.next().toLowerCase(Locale.ROOT);
        if (!words.take("off")) {
            next.put(name, described(name, words));
        } else if (next.remove(name) == null) {
            throw new IllegalArgumentException("there is no appliance named " + TypedText.quote(name));
        }
        words.end();
        if (next.size() > MOST_APPLIANCES) {
            throw new IllegalArgumentException("a house can have at most " + MOST_APPLIANCES + " appliances");
        }
        set(base, next);
        reply.put("appliances", List.copyOf(next.keySet()));
    }

    private Appliance described(String name, Words words) {
        words.take("on");
        Integer usual = Appliance.USUAL_WATTS.get(name);
        long milliwatts;
        if (words.hasNext() && !words.peek().contains(":")) {
            milliwatts = milliwatts(words.amount("w", "kw"));
        } else if (usual != null) {
            milliwatts = 1000L * usual;
        } else {
            throw new IllegalArgumentException("give the watts of " + TypedText.quote(name) + ". These need none: "
                    + String.join(", ", Appliance.USUAL_WATTS.keySet()));
        }
        List<Appliance.Span> hours = new ArrayList<>();
        for (String word : words.rest()) {
            Matcher span = SPAN.matcher(word.replaceFirst(",$", ""));
            if (!span.matches()) {
                throw new IllegalArgumentException(
                        TypedText.quote(word) + " is not a span of hours such as 18:00-22:30");
            }
            hours.add(new Appliance.Span(time(span, 1), time(span, 3)));
        }
        return new Appliance(milliwatts, hours, meter.read().zone());
    }

    private static LocalTime time(Matcher span, int group) {
        return LocalTime.of(Integer.parseInt(span.group(group)) % 24, Integer.parseInt(span.group(group + 1)));
    }

    private void set(Load nextBase, Map<String, Appliance> nextAppliances) {
        Load whole = nextBase;
        for (Appliance appliance : nextAppliances.values()) {
            whole = whole.plus(appliance);
        }
        meter.setLoad(whole);
        base = nextBase;
        appliances = nextAppliances;
    }

    private void power(Words words, Reply reply) {
        boolean on = words.oneOf("off", "on").equals("on");
        words.end();
        meter.change(conditions -> conditions.withMains(on));
    }

    private void voltage(Words words, Reply reply) {
        int millivolts = (int) words.amount("v").scaled(3, 1000, 1_000_000, "the voltage");
        words.end();
        meter.change(conditions -> conditions.withMillivolts(millivolts));
    }
}

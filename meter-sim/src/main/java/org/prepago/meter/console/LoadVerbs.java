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
import java.util.stream.IntStream;
import org.prepago.meter.Meter;
import org.prepago.meter.firmware.Energy;
import org.prepago.meter.loads.Appliance;
import org.prepago.meter.loads.Household;
import org.prepago.meter.loads.Load;
import org.prepago.meter.loads.Premises;
import org.prepago.meter.loads.Premises.Circuit;
import org.prepago.meter.loads.Recording;
import org.prepago.meter.loads.SolarCurve;

/** The commands that set what the house draws and generates. */
final class LoadVerbs {
    private static final String TIME = "([01]?\\d|2[0-4]):([0-5]\\d)";
    private static final Pattern SPAN = Pattern.compile(TIME + "-" + TIME);
    private static final int MOST_APPLIANCES = 100;

    private final Meter meter;
    private final Setup setup;
    private List<Circuit> base;
    private Map<String, Circuit> appliances = Map.of();

    LoadVerbs(Meter meter, Setup setup) {
        this.meter = meter;
        this.setup = setup;
        base = meter.premises().circuits();
    }

    List<Verb> verbs() {
        return List.of(
                Verb.of("load WATTS [phase N]", "Sets a constant load, or a varying one", this::load)
                        .explained("""
                                load 1500, load 1.5kW, load 900 pf 0.8   real power
                                load 10A pf 0.9                          current, so that power follows the voltage
                                load household [KWH_A_DAY] [seed N]      a seeded model of a home
                                load csv FILE [--unit kW ...]            real readings, played from now on
                                Each replaces the whole load, appliances too, and is shared evenly by the phases.
                                A current is that of each phase. With 'phase N', only that phase's load is replaced.""")
                        .hinting("household", "csv"),
                Verb.of("appliance NAME [WATTS] [HOURS]", "Adds one, or removes it with 'off'", this::appliance)
                        .explained("""
                                appliance fridge
                                appliance pump 750 06:00-06:30 18:00-18:30 phase 2
                                appliance pump off
                                It is on the first phase, unless you name another.""")
                        .hinting(Appliance.USUAL_WATTS.keySet().toArray(String[]::new)),
                Verb.of("solar WATTS", "Generates power behind the meter", this::solar)
                        .explained("""
                                solar 2000, solar 2kW, solar off
                                solar curve PEAK_WATTS [06:00-18:00]     a clear day, from sunrise to sunset
                                solar csv FILE [--unit kW ...]           real readings, played from now on
                                The panels stop while the relay is open or the mains is off.
                                The setting 'export' says what the meter makes of any surplus.""")
                        .hinting("curve", "csv", "off"));
    }

    private void load(Words line, Reply reply) {
        int phase = SupplyVerbs.takePhase(line, meter);
        boolean current = false;
        Load load;
        if (line.take("household")) {
            load = household(line, reply);
        } else if (line.take("csv")) {
            load = recorded("load", line, phase, reply);
        } else if (line.take("off")) {
            load = Load.NONE;
        } else {
            Amount amount = line.amount("w", "kw", "a");
            int factor = line.take("pf") ? (int) line.amount().scaled(3, 1, 1000, "the power factor") : Load.Draw.UNITY;
            current = amount.unit().equals("a");
            load = current
                    ? Load.current(amount.scaled(3, 0, 10_000_000, "the current in amps"), factor)
                    : Load.power(milliwatts(amount), factor);
        }
        line.end();
        if (phase != Circuit.EVERY_PHASE) {
            setPhase(phase, load);
        } else if (current && phases() > 1) {
            set(
                    IntStream.rangeClosed(1, phases())
                            .mapToObj(each -> onPhase(each, load))
                            .toList(),
                    Map.of());
        } else {
            set(Premises.of(load).circuits(), Map.of());
        }
    }

    private void setPhase(int phase, Load load) {
        List<Circuit> next = new ArrayList<>();
        for (Circuit circuit : base) {
            if (circuit.phase() == Circuit.EVERY_PHASE) {
                IntStream.rangeClosed(1, phases())
                        .forEach(each -> next.add(onPhase(each, circuit.load().share(each, phases()))));
            } else {
                next.add(circuit);
            }
        }
        next.removeIf(circuit -> circuit.phase() == phase);
        next.add(onPhase(phase, load));
        Map<String, Circuit> others = new TreeMap<>(appliances);
        others.values().removeIf(circuit -> circuit.phase() == phase);
        set(next, others);
    }

    private static Circuit onPhase(int phase, Load load) {
        return new Circuit("load on L" + phase, phase, load);
    }

    private int phases() {
        return meter.read().settings().phases();
    }

    private static long milliwatts(Amount amount) {
        boolean kilo = amount.unit().equals("kw");
        return amount.scaled(kilo ? 6 : 3, 0, 1000L * Load.MOST_WATTS, kilo ? "the power in kW" : "the power in watts");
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

    private Load recorded(String verb, Words words, int phase, Reply reply) {
        Path file = setup.folder().resolve(words.next());
        List<String> options = words.rest();
        List<String> asked = new ArrayList<>(options);
        if (verb.equals("solar")) {
            asked.add(0, LoadReader.GENERATION);
        }
        LoadReader.Contents load = setup.loads().read(file, asked);
        Recording recording = new Recording(meter.read().time().toEpochMilli(), load.played());
        reply.put("read_as", load.summary());
        reply.say(TypedText.printable(load.summary()));
        reply.put("warnings", load.warnings());
        load.warnings().forEach(warning -> reply.say("warning: " + TypedText.printable(warning)));
        reply.say("playing " + load.count() + " readings, " + load.kwh().toPlainString() + " kWh, from now on");
        List<String> again =
                new ArrayList<>(List.of(verb, "csv", file.toAbsolutePath().toString()));
        again.addAll(options);
        if (phase != Circuit.EVERY_PHASE) {
            again.addAll(List.of("phase", Integer.toString(phase)));
        }
        reply.replayAs(List.of(again));
        return recording;
    }

    private void solar(Words words, Reply reply) {
        Load sun;
        if (words.take("off")) {
            sun = Load.NONE;
        } else if (words.take("csv")) {
            sun = recorded("solar", words, Circuit.EVERY_PHASE, reply);
        } else if (words.take("curve")) {
            long peak = milliwatts(words.amount("w", "kw"));
            Appliance.Span day = span(words.hasNext() ? words.next() : "06:00-18:00");
            sun = new SolarCurve(peak, day.from(), day.to(), meter.read().zone());
        } else {
            sun = Load.power(milliwatts(words.amount("w", "kw")), Load.Draw.UNITY);
        }
        words.end();
        meter.setPremises(meter.premises().withSolar(sun));
    }

    private void appliance(Words words, Reply reply) {
        int phase = Math.max(SupplyVerbs.takePhase(words, meter), 1);
        Map<String, Circuit> next = new TreeMap<>(appliances);
        String name = words.next().toLowerCase(Locale.ROOT);
        if (!words.take("off")) {
            next.put(name, new Circuit(name, phase, described(name, words)));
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
        return new Appliance(
                milliwatts,
                words.rest().stream().map(LoadVerbs::span).toList(),
                meter.read().zone());
    }

    private static Appliance.Span span(String word) {
        Matcher span = SPAN.matcher(word.replaceFirst(",$", ""));
        if (!span.matches()) {
            throw new IllegalArgumentException(TypedText.quote(word) + " is not a span of hours such as 18:00-22:30");
        }
        return new Appliance.Span(time(span, 1), time(span, 3));
    }

    private static LocalTime time(Matcher span, int group) {
        return LocalTime.of(Integer.parseInt(span.group(group)) % 24, Integer.parseInt(span.group(group + 1)));
    }

    private void set(List<Circuit> nextBase, Map<String, Circuit> nextAppliances) {
        List<Circuit> all = new ArrayList<>(nextBase);
        all.addAll(nextAppliances.values());
        meter.setPremises(new Premises(all, meter.premises().solar()));
        base = nextBase;
        appliances = nextAppliances;
    }
}

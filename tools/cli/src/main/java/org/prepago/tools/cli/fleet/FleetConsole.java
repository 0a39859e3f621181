package org.prepago.tools.cli.fleet;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jline.utils.AttributedString;
import org.jspecify.annotations.Nullable;
import org.prepago.meter.Meter;
import org.prepago.meter.console.Console;
import org.prepago.meter.console.Reports;
import org.prepago.meter.console.Setup;
import org.prepago.meter.console.Times;
import org.prepago.meter.console.Words;
import org.prepago.meter.firmware.Readout;
import org.prepago.meter.fleet.Home;
import org.prepago.meter.fleet.Purchase;
import org.prepago.meter.fleet.Shop;
import org.prepago.pricing.text.Texts;
import org.prepago.tools.cli.terminal.InteractiveConsole;
import org.prepago.tools.cli.terminal.InteractiveMeter;
import org.prepago.tools.client.ServerException;
import org.prepago.tools.client.ServerShop;
import org.prepago.tools.lab.fleet.FleetDriver;
import org.prepago.tools.lab.fleet.Outage;
import org.prepago.tools.lab.fleet.SpeedControl;
import org.prepago.tools.rig.scenario.RecordedLoads;
import org.prepago.tools.rig.scenario.ScenarioFiles;

/** The fleet's console. While it is attached to a meter, all but the commands of time and outages go to that meter. */
final class FleetConsole implements InteractiveConsole {
    private static final int MOST_LISTED = 20;
    private static final List<String> HELP = List.of(
            "list [low|cut|offline]     Lists meters",
            "attach NUMBER              Opens one's console, by its number or its place in the list",
            "detach                     Comes back to the fleet",
            "outage " + Outage.USAGE,
            "restore                    Ends every outage",
            "run [SPEED|max], pause     Sets the speed of time: 60, 2h/s",
            "advance DURATION           Moves the whole fleet on, as fast as it can",
            "reconcile                  Ends the outages, and holds the fleet against the server",
            "quit                       Reconciles, and ends");
    private static final List<String> ALWAYS =
            List.of("attach", "detach", "outage", "restore", "run", "pause", "advance", "step", "reconcile", "list");
    private static final List<String> PHRASES = List.of(
            "list low",
            "list cut",
            "list offline",
            "attach 1",
            "detach",
            "outage network 1d",
            "outage power 2h",
            "outage server 6h",
            "restore",
            "run max",
            "run 1h/s",
            "pause",
            "advance 1d",
            "reconcile",
            "help",
            "quit");

    private final FleetDriver driver;
    private final SpeedControl speedControl;
    private final Dashboard dashboard;
    private final Map<Home, InteractiveMeter> consoles = new HashMap<>();
    private final AtomicReference<List<String>> news = new AtomicReference<>(List.of());
    private volatile @Nullable InteractiveMeter attached;
    private volatile String prompt = "fleet> ";
    private long lastSpeed;

    FleetConsole(FleetDriver driver, SpeedControl speedControl) {
        this.driver = driver;
        this.speedControl = speedControl;
        dashboard = new Dashboard(driver);
        lastSpeed = speedControl.speed();
    }

    /** Has the screen print this soon. */
    void announce(String line) {
        news.set(List.of(line));
    }

    @Override
    public String prompt() {
        return prompt;
    }

    @Override
    public List<String> phrases() {
        List<String> phrases = new ArrayList<>(PHRASES);
        meter().ifPresent(meter -> phrases.addAll(meter.phrases()));
        return phrases;
    }

    @Override
    public Optional<List<String>> answer(String line) {
        try {
            List<String> words = Words.split(line);
            String verb = words.get(0).toLowerCase(Locale.ROOT);
            InteractiveMeter meter = attached;
            if (meter != null && !ALWAYS.contains(verb)) {
                return Optional.of(driver.between(() -> meter.answer(line)).orElseGet(this::detach));
            }
            boolean quits = verb.equals("quit") || verb.equals("exit");
            return quits ? Optional.empty() : Optional.of(run(verb, words.subList(1, words.size())));
        } catch (IllegalArgumentException | ServerException e) {
            return Optional.of(List.of("error: " + Texts.printable(String.valueOf(e.getMessage()))));
        }
    }

    @Override
    public List<String> tick(Duration real) {
        List<String> lines = new ArrayList<>(news.getAndSet(List.of()));
        meter().ifPresent(meter -> lines.addAll(meter.tick(Duration.ZERO)));
        return lines;
    }

    @Override
    public List<AttributedString> panel() {
        return meter().map(InteractiveConsole::panel).orElseGet(() -> dashboard.panel(speedControl.speed()));
    }

    @Override
    public String summary() {
        return meter().map(InteractiveConsole::summary).orElseGet(dashboard::line);
    }

    @Override
    public boolean isBuzzing() {
        return meter().map(InteractiveConsole::isBuzzing).orElse(false);
    }

    private Optional<InteractiveMeter> meter() {
        return Optional.ofNullable(attached);
    }

    private List<String> run(String verb, List<String> arguments) {
        switch (verb) {
            case "help" -> {
                return HELP;
            }
            case "list" -> {
                return list(new Words(arguments, "list [low|cut|offline]"));
            }
            case "attach" -> {
                return attach(new Words(arguments, "attach NUMBER").restAsText());
            }
            case "detach" -> detach();
            case "reconcile" -> {
                return driver.reconcile().lines();
            }
            case "outage" ->
                driver.schedule(Outage.parse(
                        new Words(arguments, "outage " + Outage.USAGE),
                        driver.fleet().now()));
            case "restore" -> driver.restore();
            case "run" -> {
                lastSpeed = arguments.isEmpty() ? lastSpeed : speed(String.join(" ", arguments));
                speedControl.setSpeed(lastSpeed);
            }
            case "pause" -> speedControl.setSpeed(0);
            case "advance", "step" -> advance(verb, arguments);
            default -> {
                List<String> verbs =
                        PHRASES.stream().map(phrase -> phrase.split(" ", -1)[0]).toList();
                throw Words.unknownCommand(verb, verbs);
            }
        }
        return List.of();
    }

    static long speed(String text) {
        return text.equalsIgnoreCase("max") ? Times.FLAT_OUT : Times.speed(text.toLowerCase(Locale.ROOT));
    }

    private void advance(String verb, List<String> arguments) {
        boolean steps = verb.equals("step");
        Duration time = steps && arguments.isEmpty()
                ? Duration.ofMinutes(15)
                : Times.duration(new Words(arguments, "advance DURATION").restAsText());
        if (steps) {
            speedControl.setSpeed(0);
        }
        driver.between(() -> {
            Instant goal = driver.fleet().now().plus(time);
            while (driver.fleet().now().isBefore(goal)) {
                driver.step(goal, true);
            }
            return goal;
        });
    }

    private List<String> list(Words words) {
        String wanted = words.hasNext() ? words.oneOf("low", "cut", "offline") : "";
        words.end();
        List<String> lines = new ArrayList<>();
        List<Home> homes = driver.fleet().homes();
        int found = 0;
        for (int i = 0; i < homes.size(); i++) {
            Meter source = homes.get(i).meter();
            Readout meter = source.read();
            boolean matches = switch (wanted) {
                case "low" -> meter.alarm().equals("low");
                case "cut" -> !meter.relayClosed();
                case "offline" -> !source.isOnline();
                default -> true;
            };
            if (matches && ++found <= MOST_LISTED) {
                lines.add(String.format(
                        Locale.ROOT,
                        "%5d  %s  %-10s %12s %6s W  %s",
                        i + 1,
                        meter.number(),
                        Reports.link(source),
                        meter.creditField(),
                        Reports.watts(meter),
                        Reports.relay(meter)));
            }
        }
        lines.add(found > MOST_LISTED ? "and " + (found - MOST_LISTED) + " more" : found + " in all");
        return lines;
    }

    private List<String> attach(String which) {
        List<Home> homes = driver.fleet().homes();
        int place = which.matches("\\d{1,6}") ? Integer.parseInt(which) : 0;
        Home home = place >= 1 && place <= homes.size()
                ? homes.get(place - 1)
                : homes.stream()
                        .filter(each -> each.meter().profile().number().equals(which))
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException("the fleet has no meter " + Texts.quote(which)
                                + ": give a meter's number, or a place from 1 to " + homes.size()));
        attached = driver.between(() -> consoles.computeIfAbsent(home, this::consoleOf));
        prompt = home.meter().profile().number() + "> ";
        return List.of("'help' lists the meter's commands, and 'detach' comes back. Time is the whole fleet's.");
    }

    private InteractiveMeter consoleOf(Home home) {
        Setup setup = Setup.of(home.seed(), RecordedLoads::read)
                .playing(ScenarioFiles::play)
                .buyingAt(order -> {
                    Shop.Answer answer = new ServerShop(driver.server()).sell(order);
                    if (answer instanceof Purchase purchase) home.keep(purchase);
                    return answer;
                });
        Console console = new Console(home.meter(), setup);
        // This is the load that it has already. Saying so puts it into a scenario that is saved from here.
        console.execute("load household");
        return new InteractiveMeter(console, speedControl::speed);
    }

    private List<String> detach() {
        attached = null;
        prompt = "fleet> ";
        return List.of();
    }
}

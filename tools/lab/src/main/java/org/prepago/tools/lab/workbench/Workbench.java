package org.prepago.tools.lab.workbench;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.prepago.meter.Meter;
import org.prepago.server.api.http.Access;
import org.prepago.server.api.web.site.Form;
import org.prepago.server.api.web.site.Links;
import org.prepago.server.api.web.site.PageRequest;
import org.prepago.server.api.web.site.Section;
import org.prepago.server.api.web.site.Tab;
import org.prepago.server.api.web.site.Templates;
import org.prepago.server.api.web.site.View;
import org.prepago.server.api.web.site.WebRoute;
import org.prepago.server.store.Refusal;
import org.prepago.tools.client.ServerException;

/** The workbench's page, and what its script asks for. It shows tokens of any vendor, so it is for operators. */
public final class Workbench implements Section {
    private static final Templates TEMPLATES = new Templates("org.prepago.tools.lab.workbench.templates");
    private static final List<Long> SPEEDS = List.of(0L, 1L, 60L, 600L, 3600L);
    private static final int MOST_OFFERED = 100;

    private final Neighbourhood neighbourhood;
    private final Map<String, Meter> meters = new LinkedHashMap<>();
    private final Map<Meter, House> houses = new ConcurrentHashMap<>();

    public Workbench(Neighbourhood neighbourhood) {
        this.neighbourhood = neighbourhood;
        neighbourhood.meters().forEach(meter -> meters.put(meter.profile().number(), meter));
    }

    @Override
    public List<Tab> tabs() {
        return List.of(Tab.of("bench", Access.OPERATOR));
    }

    @Override
    public List<WebRoute> routes() {
        return List.of(
                WebRoute.get("/bench", Access.OPERATOR, this::page),
                WebRoute.get("/bench/state", Access.OPERATOR, this::state),
                WebRoute.post("/bench/state", Access.OPERATOR, this::act),
                WebRoute.post("/bench/purchases", Access.OPERATOR, this::buy).backTo(this::page));
    }

    @Override
    public List<String> files() {
        return List.of("bench.css", "bench.js");
    }

    @Override
    public boolean isSimulation() {
        return true;
    }

    @Override
    public Optional<String> faceOf(String meter) {
        return Optional.of(meter).filter(meters::containsKey).map(known -> Links.to("/bench", "meter", known));
    }

    private View page(PageRequest visit) {
        Meter meter = house(visit).meter;
        String number = meter.profile().number();
        boolean hasTill = neighbourhood.shop().isEmpty();
        return View.page(TEMPLATES, "bench", visit.t.of("tab.bench"))
                .with("t", visit.t.with(Workbench.class, "messages"))
                .with("number", number)
                .with(
                        "numbers",
                        Stream.concat(meters.keySet().stream().limit(MOST_OFFERED), Stream.of(number))
                                .distinct()
                                .toList())
                .with("hasTill", hasTill)
                .with(
                        "guided",
                        hasTill
                                && visit.may(Access.SELLER)
                                && meter == neighbourhood.meters().get(0))
                .with("speeds", SPEEDS)
                .with("receipt", LatestReceipt.latest(neighbourhood.server(), number));
    }

    private View state(PageRequest visit) {
        return View.json(house(visit)
                .state(
                        visit.form.whole("seen", 0, Long.MAX_VALUE).orElse(0L),
                        neighbourhood.speed(),
                        visit.t.with(Workbench.class, "messages")));
    }

    private View act(PageRequest visit) {
        House house = house(visit);
        String keys = visit.form.typed("keys");
        if (!keys.matches("[0-9bei]{0,200}")) throw Form.notAChoice("keys");
        Optional<Switch> which = visit.form.choice("switch", Switch.values());
        visit.form.whole("speed", 0, Collections.max(SPEEDS)).ifPresent(neighbourhood::setSpeed);
        // The keypad forgets an entry after 30 s of the meter's time, which nobody could beat at speed.
        if (!keys.isEmpty() && neighbourhood.speed() != 0) neighbourhood.setSpeed(1);
        neighbourhood.between(() -> {
            which.ifPresent(each -> house.set(each, visit.form.typed("on").equals("true")));
            house.press(keys);
            return house;
        });
        return state(visit);
    }

    private View buy(PageRequest visit) {
        Meter meter = house(visit).meter;
        try {
            neighbourhood
                    .shop()
                    .orElseThrow(() -> Refusal.invalid("this bench sells through the console's till"))
                    .accept(meter, visit.form.positive("amount"));
        } catch (ServerException e) {
            throw Refusal.invalid(String.valueOf(e.getMessage()));
        }
        return View.to("/bench", "meter", meter.profile().number());
    }

    private House house(PageRequest visit) {
        Meter meter = visit.form
                .text("meter")
                .map(number -> Optional.ofNullable(meters.get(number))
                        .orElseThrow(() -> Refusal.notFound("simulated meter", number)))
                .orElse(neighbourhood.meters().get(0));
        return houses.computeIfAbsent(meter, House::new);
    }
}

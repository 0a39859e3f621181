package org.prepago.server.api.web.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.prepago.server.access.Caller;
import org.prepago.server.access.Person;
import org.prepago.server.access.Secrets;
import org.prepago.server.accounts.Language;
import org.prepago.server.api.http.Access;
import org.prepago.server.api.http.Origins;
import org.prepago.server.audit.keys.Sha256;
import org.prepago.server.store.Code;
import org.prepago.server.store.Database;
import org.prepago.server.store.Refusal;

/** One request, with whose it is and what they typed. */
public final class PageRequest {
    private static final int PATIENCE_SECONDS = 100;

    public final Phrases t;
    public final Form form;
    public final Optional<Person> person;
    private final HttpServerRequest request;
    private final String cookie;
    private final List<Section> sections;
    private final RandomGenerator random;
    private Optional<Problem> problem = Optional.empty();

    PageRequest(
            HttpServerRequest request,
            String cookie,
            Optional<Person> person,
            Form form,
            Phrases t,
            List<Section> sections,
            RandomGenerator random) {
        this.request = request;
        this.cookie = cookie;
        this.person = person;
        this.form = form;
        this.t = t;
        this.sections = sections;
        this.random = random;
    }

    /** Waits for an operation, and throws what it threw. */
    public static <T> T await(CompletableFuture<T> operation) {
        // A copy, since other visits may be waiting for the same future.
        return Database.await(operation.copy().orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS));
    }

    public Person who() {
        return person.orElseThrow(() -> new Refusal(Code.UNAUTHENTICATED, "sign in first"));
    }

    public Caller caller() {
        return who().caller();
    }

    public String actor() {
        return caller().id();
    }

    public boolean may(Access access) {
        return person.filter(access::admits).isPresent();
    }

    /** The cookie's secret, which is a session's once they have signed in. */
    public String session() {
        return cookie;
    }

    /** What each form sends back. Another site can't work it out, since it can't read the cookie. */
    public String csrf() {
        return Sha256.shortOf(("form " + cookie).getBytes(UTF_8));
    }

    /** The idempotency key for a form: the one that it was sent with, so that a second try is the same request. */
    public String key() {
        String sent = form.typed("key");
        return Form.isKey(sent) && !isAtFault("key") ? sent : newKey();
    }

    public String newKey() {
        return "web-" + Secrets.generate(random).substring(0, 22);
    }

    public String networkAddress() {
        return request.remoteAddress().hostAddress();
    }

    public String origin() {
        return Origins.of(request);
    }

    public Optional<Problem> problem() {
        return problem;
    }

    public void tell(Problem trouble) {
        problem = Optional.of(trouble);
    }

    public boolean isAtFault(String field) {
        return problem.filter(known -> known.field().equals(field)).isPresent();
    }

    /** What the last form did, as its redirect names it. */
    public Optional<String> notice() {
        return t.find("done." + form.typed("done"));
    }

    public List<Tab> tabs() {
        return person.stream()
                .flatMap(known -> sections.stream()
                        .flatMap(section -> section.tabs().stream())
                        .filter(tab -> tab.shownTo().test(known)))
                .toList();
    }

    public boolean isUnder(Tab tab) {
        return request.path().startsWith(tab.path());
    }

    /** Whether there are passwords here, which there are not where a simulation has a site to itself. */
    public boolean hasAccount() {
        return sections.stream()
                .flatMap(section -> section.routes().stream())
                .anyMatch(route -> route.path().equals("/account"));
    }

    public boolean isSimulation() {
        return sections.stream().anyMatch(Section::isSimulation);
    }

    /** Where this person can touch a meter, if it is a simulated one. */
    public Optional<String> simulatorPageOf(String meter) {
        return sections.stream()
                .filter(section ->
                        section.tabs().stream().anyMatch(tab -> tab.shownTo().test(who())))
                .flatMap(section -> section.simulatorPageOf(meter).stream())
                .findFirst();
    }

    /** This page in a language. What a form has led to can't be asked for again, so its section's first page stands in. */
    public String addressIn(Language language) {
        boolean repeatable = request.method().equals(HttpMethod.GET);
        String path = repeatable
                ? request.path()
                : tabs().stream()
                        .filter(this::isUnder)
                        .map(Tab::path)
                        .findFirst()
                        .orElse(Links.ROOT);
        Stream<String> query = repeatable && request.query() != null
                ? Stream.of(request.query().split("&", -1))
                : Stream.empty();
        return path
                + Stream.concat(query.filter(pair -> !pair.startsWith("lang=")), Stream.of("lang=" + language.word()))
                        .collect(Collectors.joining("&", "?", ""));
    }
}

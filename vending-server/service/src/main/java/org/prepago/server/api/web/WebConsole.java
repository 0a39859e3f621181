package org.prepago.server.api.web;

import io.vertx.ext.web.Router;
import java.time.ZoneId;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.prepago.server.access.Person;
import org.prepago.server.api.http.Bodies;
import org.prepago.server.api.web.pages.Pages;
import org.prepago.server.api.web.site.PageRequest;
import org.prepago.server.api.web.site.Section;
import org.prepago.server.api.web.site.Site;
import org.prepago.server.audit.keys.Sha256;
import org.prepago.server.installation.Operations;

/** The pages that people use. They call the same operations as the API, under its roles and its limit of requests. */
public final class WebConsole implements AutoCloseable {
    private final Operations operations;
    private final RandomGenerator random;
    private Optional<Site> site = Optional.empty();

    public WebConsole(Operations operations, RandomGenerator random) {
        this.operations = operations;
        this.random = random;
    }

    public void mount(Router router, Bodies bodies) {
        Site.Host host = new Site.Host() {
            @Override
            public Optional<Person> resume(String secret) {
                Optional<Person> person = PageRequest.await(operations.sessions.resume(secret));
                person.ifPresent(known -> operations.rateLimit.admit(known.caller()));
                return person;
            }

            @Override
            public ZoneId zone() {
                return PageRequest.await(operations.overview.zone());
            }
        };
        Site mounted = new Site(
                router,
                bodies,
                host,
                Sha256.shortOf(operations.module.publicKey()).substring(0, 8),
                random);
        Pages.of(operations).forEach(mounted::add);
        site = Optional.of(mounted);
    }

    /** Adds a simulation's pages. */
    public void add(Section section) {
        site.orElseThrow().add(section);
    }

    @Override
    public void close() {
        site.ifPresent(Site::close);
    }
}

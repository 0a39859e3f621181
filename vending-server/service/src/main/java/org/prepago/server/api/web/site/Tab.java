package org.prepago.server.api.web.site;

import java.util.function.Predicate;
import org.prepago.server.access.Person;

/** A place in the main menu. Its name is the phrase {@code tab.NAME}, and its icon has the same name. */
public record Tab(String name, String route, Predicate<Person> shownTo) {
    static Tab of(WebRoute route) {
        return new Tab(route.path().substring(1), route.path(), route.access().orElseThrow()::admits);
    }

    public String path() {
        return Links.to(route);
    }
}

package org.prepago.server.api.web.site;

import java.util.function.Predicate;
import org.prepago.server.access.Person;
import org.prepago.server.api.http.Access;

/** A place in the main menu. Its name is the phrase {@code tab.NAME}, and so are its icon's and its path's. */
public record Tab(String name, Predicate<Person> shownTo) {
    public static Tab of(String name, Access access) {
        return new Tab(name, access::admits);
    }

    public String path() {
        return Links.to("/" + name);
    }
}

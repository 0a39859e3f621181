package org.prepago.server.api.web.site;

import java.util.function.Predicate;
import org.prepago.server.access.Person;
import org.prepago.server.api.http.Access;

/** A place in the main menu. Its name is the phrase {@code tab.NAME}, and its icon has the same name. */
public record Tab(String name, String path, Predicate<Person> shownTo) {
    public static Tab of(String name, Access access) {
        return new Tab(name, Links.to("/" + name), access::admits);
    }
}

package org.prepago.server.api.web.site;

import java.util.List;
import java.util.Optional;

/** Pages that belong together. */
public interface Section {
    List<WebRoute> routes();

    default List<Tab> tabs() {
        return routes().stream().filter(WebRoute::isTab).map(Tab::of).toList();
    }

    /** Its own style sheets and scripts, which lie beside its class. */
    default List<String> files() {
        return List.of();
    }

    /** A simulation leads the menu, which makes it the first page of those who may see it. */
    default boolean isSimulation() {
        return false;
    }

    /** Where a meter can be seen and touched, if this section simulates it. */
    default Optional<String> simulatorPageOf(String meter) {
        return Optional.empty();
    }
}

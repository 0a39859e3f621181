package org.prepago.tools.lab.simulatorpage;

import java.util.Locale;

/** What can be switched in a house, and its power. */
public enum Switch {
    LAMP(9),
    FRIDGE(150),
    TELEVISION(120),
    KETTLE(1500),
    COOLER(1800),
    SHOWER(4500),
    MAINS(0),
    NETWORK(0),
    MAGNET(0);

    private final int watts;

    Switch(int watts) {
        this.watts = watts;
    }

    public int watts() {
        return watts;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}

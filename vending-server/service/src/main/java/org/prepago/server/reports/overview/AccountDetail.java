package org.prepago.server.reports.overview;

import java.util.Locale;

/** A detail by whose whole value accounts can be listed. */
public enum AccountDetail {
    TAX_ID,
    REFERENCE,
    FEEDER,
    MUNICIPALITY;

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}

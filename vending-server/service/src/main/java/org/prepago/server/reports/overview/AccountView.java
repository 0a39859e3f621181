package org.prepago.server.reports.overview;

import org.prepago.server.accounts.Meter;
import org.prepago.server.sales.Customers;

/**
 * An account, with its customer and its meter.
 *
 * @param meter the one that it has now, or had last
 */
public record AccountView(Customers.Details details, Meter meter) {}

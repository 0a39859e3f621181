package org.prepago.server.accounts;

import java.time.Instant;

/**
 * One customer at one service point. It owns months, invoices, credit and debt, and outlasts its meters.
 *
 * @param firstTariff the one that it was opened on; {@link TariffsInForce#of} gives that of a month
 * @param customer the id of its {@link Customer}
 * @param servicePoint the id of its {@link ServicePoint}
 */
public record Account(String id, String firstTariff, Instant openedAt, String customer, String servicePoint) {}

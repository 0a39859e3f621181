package org.prepago.server.accounts;

import org.prepago.pricing.money.Energy;

/**
 * A meter in service.
 *
 * @param number as printed on it
 * @param account whose it is
 * @param scheme the tokens that it takes
 * @param opening the credit that it had accepted before it was registered here
 */
public record Meter(String number, Account account, Scheme scheme, Energy opening) {}

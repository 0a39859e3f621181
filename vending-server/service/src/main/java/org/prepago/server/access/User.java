package org.prepago.server.access;

import org.prepago.pricing.money.Energy;

/**
 * A person or a system that is not a terminal.
 *
 * @param id stands in the audit log, so it should not be a full name
 * @param role never {@link Role#TERMINAL}
 * @param freeLimit how much free credit it may give in a calendar month
 */
public record User(String id, Role role, Energy freeLimit) {}

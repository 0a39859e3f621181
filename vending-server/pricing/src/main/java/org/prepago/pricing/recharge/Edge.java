package org.prepago.pricing.recharge;

import org.prepago.pricing.money.Money;

/**
 * A jump in the bill at which a tender stopped.
 *
 * @param nextStep the whole tender that would buy one more step
 */
public record Edge(String message, Money nextStep) {}

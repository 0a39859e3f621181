package org.prepago.server.sales;

import org.prepago.server.tokens.CreditTokens;

/**
 * A sale that is priced, and whose tokens are enciphered.
 *
 * @param request as its terminal may make it
 */
record ReadySale(PurchaseRequest request, PricedSale priced, CreditTokens tokens) {}

package org.prepago.server.sales;

import java.util.List;
import org.prepago.server.tokens.StoredToken;

/**
 * A sale that was made.
 *
 * @param id also that of its audit entry
 * @param invoice the invoice's number, as printed
 * @param figures what it bought and charged
 * @param tokens in typing order
 */
public record Purchase(String id, String invoice, Quote figures, List<StoredToken> tokens) {}

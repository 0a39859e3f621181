package org.prepago.server.tokens;

import java.util.List;
import org.prepago.protocol.token.Token;

/**
 * A plan's tokens, enciphered and not yet stored.
 *
 * @param tokens one for each of its parts
 */
public record CreditTokens(CreditPlan plan, List<Token> tokens) {}

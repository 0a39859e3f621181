package org.prepago.server.link;

import java.util.List;
import java.util.Optional;
import org.prepago.server.tokens.StoredToken;
import org.prepago.server.tokens.outbox.Delivery;

/**
 * An instruction that was taken.
 *
 * @param id the change that recorded it
 * @param kind the instruction's
 * @param tokens what to type, in order, if it issued any
 * @param delivery how far it has come, if it goes over the link
 * @param warning what to know before using its tokens
 */
public record CommandOutcome(
        String id, String kind, List<StoredToken> tokens, Optional<Delivery> delivery, Optional<String> warning) {}

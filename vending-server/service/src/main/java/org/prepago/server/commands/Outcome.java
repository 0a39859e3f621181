package org.prepago.server.commands;

import java.util.List;
import java.util.Optional;
import org.prepago.server.outbox.Delivery;
import org.prepago.server.tokens.StoredToken;

/**
 * An instruction that was taken.
 *
 * @param id the change that recorded it
 * @param kind the instruction's
 * @param tokens what to type, in order, if it issued any
 * @param delivery how far it has come, if it goes over the link
 * @param warning what to know before using its tokens
 */
public record Outcome(
        String id, String kind, List<StoredToken> tokens, Optional<Delivery> delivery, Optional<String> warning) {}

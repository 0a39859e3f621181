package org.prepago.meter.firmware;

import org.prepago.protocol.token.Token;
import org.prepago.protocol.wire.TokenEntry;

/** A token that was accepted, and so is worth nothing now. */
record PastToken(Token token, TokenEntry entry) {}

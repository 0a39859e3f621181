package org.prepago.protocol.link;

/** A packet that must change nothing. The message names the cause, and holds none of the packet's own text. */
public final class BadPacketException extends Exception {
    private static final long serialVersionUID = 1L;

    BadPacketException(String message) {
        super(message);
    }
}

package org.prepago.server.link;

/** Carries packets to meters. It may lose, repeat or reorder them. */
public interface Transport {
    /** Must not block. */
    void send(String meter, byte[] packet);
}

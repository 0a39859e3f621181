package org.prepago.tools.client.pos;

/** One protocol's way to the server. Each call is one attempt, and a failure is an {@link Answer} too. */
public interface Transport extends AutoCloseable {
    /** Proves that the server is there and takes the key. An approval names the {@code terminal}. */
    Answer signOn();

    Answer lookUp(String meter);

    Answer quote(Order order);

    /** A reference for a new sale, once the order is known to be one that this transport can carry. */
    String newReference(Order order);

    Answer purchase(Sale sale, boolean repeat);

    Answer confirm(Sale sale, boolean repeat);

    /** Approved too if the server has no such sale: it then never will. */
    Answer reverse(Sale sale, boolean repeat);

    @Override
    void close();
}

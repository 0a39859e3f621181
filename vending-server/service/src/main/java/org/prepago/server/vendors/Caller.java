package org.prepago.server.vendors;

/**
 * Who made a request.
 *
 * @param id the id of its key, which audit entries name
 * @param terminal the terminal that it sells as
 */
public record Caller(String id, Terminal terminal) {}

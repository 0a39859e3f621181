package org.prepago.server.vendors;

/** A point of sale, and the vendor that answers for its sales. */
public record Terminal(String id, String vendor) {}

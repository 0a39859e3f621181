package org.prepago.server.accounts;

import java.time.Instant;

/** Owns months, invoices and credit. It outlasts its meter. */
public record Account(String id, String tariff, Instant openedAt) {}

package org.prepago.server.lifecycle.imports;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.function.Function;
import org.prepago.server.lifecycle.Registered;
import org.prepago.server.lifecycle.Registrar;

/**
 * An import stores its rows and its results as the API has them, so that any server can go on with it.
 *
 * @param read refuses a row that is wrong
 * @param reply gives the record that the caller gets for one meter
 */
public record RowFormat(Function<JsonNode, Registrar.Request> read, Function<Registered, Record> reply) {}

package org.prepago.server.api.http;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a method to be a route. The server, the OpenAPI document and the operators' commands all read this.
 *
 * <p>The method takes the {@link Request}, and then, if there is a JSON body, the record that holds it: see {@link
 * Field}. It returns the reply's record, a {@code List} or {@code Page} of them, or a {@link Reply}; or a future of any
 * of these. A list is named by the last word of the path. The method must not block.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Route {
    /** Such as {@code GET /v1/purchases/{id}}. A star at the end stands for an id that may hold slashes. */
    String value();

    Access access();

    String summary();

    int status() default 200;

    /** The names of the query's parameters, with spaces between. A {@code Page} adds limit and after. */
    String query() default "";

    /** Whether any other parameter is refused, so that a misspelt filter can't give every row. Release 0.1.0 ignored them. */
    boolean exactQuery() default false;

    /** How a POST honours an idempotency key. */
    Key key() default Key.KEEPS_REPLY;

    /**
     * For an operation that knows its own repeats: where a key counts, such as {@code debts of {meter}}. No reply is
     * kept, and a repeat calls the method again.
     */
    String keyScope() default "";

    boolean needsKey() default false;

    /** The media types of a body that may be a whole file. */
    String[] uploads() default {};

    /** The media types of a {@link Reply} that is a file. */
    String[] downloads() default {};

    /** The record that a {@link Reply} holds, if it is JSON. */
    Class<?> reply() default Reply.class;

    /** The ways to honour {@code Idempotency-Key}. */
    enum Key {
        /** The method runs once, in the key's transaction, and a repeat gets the first reply. */
        KEEPS_REPLY,
        /** The method sees to the key, because part of its work must be outside that transaction. */
        BY_METHOD,
        /** The route changes nothing. */
        IGNORED
    }

    /** On a record that holds routes, and whose one component is the {@code Operations}: their heading. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.TYPE)
    @interface Section {
        String value();

        boolean sandboxOnly() default false;
    }
}

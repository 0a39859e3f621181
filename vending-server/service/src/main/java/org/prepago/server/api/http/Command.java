package org.prepago.server.api.http;

import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** An operator's command that makes this route's request. Its paging, uploads and idempotency key follow from the route. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@Repeatable(Command.Several.class)
public @interface Command {
    /** Its group and its name, such as {@code vendors add}. */
    String value();

    /** Its help, where the route's summary would not do. */
    String does() default "";

    /** More help. */
    String note() default "";

    /**
     * Its arguments, one to a line: each as a usage line writes it, then a colon and its help. One fills the field of its
     * own name, or the one after {@code >}. A leading dot keeps a field out of the path. The labels N, AMOUNT, yes|no,
     * NAME=VALUE, WORD, JSON_FILE and KEY_FILE, PEM_FILE, TARIFF_FILE are typed, and all others are text.
     */
    String takes() default "";

    /** A field with a fixed value, such as {@code kind=join}. */
    String sets() default "";

    /** The columns of its table, with spaces between. */
    String columns() default "";

    /** If the reply holds a secret, the help of {@code --out}, which saves it. */
    String secret() default "";

    /** The refusal without {@code --out}, for a secret that is not simply shown. */
    String needsFile() default "";

    /** The fields that a PUT leaves as they are unless they are given, with spaces between. */
    String keeps() default "";

    /** Whether a JSON reply is a file to keep. */
    boolean downloads() default false;

    /** The one field of the reply that is printed. */
    String prints() default "";

    /** A list or text in the reply that gives exit status 1, unless it is empty or absent. */
    String failsOn() default "";

    /** Java's holder for a repeated annotation. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.METHOD)
    @interface Several {
        Command[] value();
    }
}

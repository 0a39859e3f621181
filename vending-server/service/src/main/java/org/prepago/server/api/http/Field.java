package org.prepago.server.api.http;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.lang.annotation.Annotation;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.prepago.pricing.money.Energy;

/**
 * A field of a request or a reply, as a record's component declares it. Its name is in snake case. An {@code Optional}
 * may be left out, and in a reply a {@code Nullable} may be null. {@link Fields} has the types that a request may use.
 */
public final class Field {
    private static final ClassValue<List<Field>> OF_RECORD = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            return Stream.of(type.getRecordComponents()).map(Field::new).toList();
        }
    };

    final RecordComponent component;
    final String name;
    final boolean isOptional;
    /** Without its {@code Optional}. */
    final Type type;

    private Field(RecordComponent component) {
        this.component = component;
        JsonProperty renamed = component.getAccessor().getAnnotation(JsonProperty.class);
        name = renamed != null
                ? renamed.value()
                : PropertyNamingStrategies.SnakeCaseStrategy.INSTANCE.translate(component.getName());
        isOptional = component.getType() == Optional.class;
        type = isOptional ? content(component.getGenericType()) : component.getGenericType();
    }

    static List<Field> of(Class<?> record) {
        return OF_RECORD.get(record);
    }

    static Class<?> raw(Type type) {
        return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
    }

    /** What a list, a map, a future or the like holds. */
    static Type content(Type container) {
        Type[] arguments = ((ParameterizedType) container).getActualTypeArguments();
        return arguments[arguments.length - 1];
    }

    /** The names of a record's fields that are numbers, at any depth. */
    static Stream<String> numbers(Class<?> record) {
        return of(record).stream().flatMap(field -> {
            Type value = field.type;
            while (value instanceof ParameterizedType) value = content(value);
            if (value == Energy.class || Number.class.isAssignableFrom(raw(value))) return Stream.of(field.name);
            return raw(value).isRecord() ? numbers(raw(value)) : Stream.empty();
        });
    }

    boolean is(Class<? extends Annotation> mark) {
        return component.isAnnotationPresent(mark);
    }

    <A extends Annotation> Optional<A> mark(Class<A> mark) {
        return Optional.ofNullable(component.getAnnotation(mark));
    }

    /** Text that is stripped, and counts as absent if it is blank. */
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Words {}

    /** Text that is a file's content, and so has lines and may be long. What reads it must check it. */
    @Retention(RetentionPolicy.RUNTIME)
    public @interface WholeFile {}

    /** Text that may also be sent as a number. */
    @Retention(RetentionPolicy.RUNTIME)
    public @interface OrNumber {}

    /** A decimal above zero. */
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Positive {}

    /** A decimal that is zero or more. */
    @Retention(RetentionPolicy.RUNTIME)
    public @interface NotNegative {}

    /** The bounds that each whole number in a request must have. */
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Range {
        int least() default 0;

        int most();
    }

    /** For the document: the words that this may be, with spaces between. The route's method checks them. */
    @Retention(RetentionPolicy.RUNTIME)
    public @interface OneOf {
        String value();
    }

    /** For the document: a description. */
    @Retention(RetentionPolicy.RUNTIME)
    public @interface About {
        String value();
    }

    /** For the document: a schema in openapi-shared.yaml that says more than the type does. */
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Schema {
        String value();
    }

    /** On a request's record: an empty body stands for one with no fields. */
    @Retention(RetentionPolicy.RUNTIME)
    public @interface MayBeEmpty {}

    /** On a request's record whose fields depend on its kind: the route's method must call {@link Fields#only}. */
    @Retention(RetentionPolicy.RUNTIME)
    public @interface OfSeveralKinds {}
}

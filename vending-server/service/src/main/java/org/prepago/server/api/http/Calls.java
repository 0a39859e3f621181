package org.prepago.server.api.http;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** Calls by reflection, which let a refusal pass as it was thrown. */
final class Calls {
    private static final ClassValue<Constructor<?>> CONSTRUCTORS = new ClassValue<>() {
        @Override
        protected Constructor<?> computeValue(Class<?> record) {
            Class<?>[] types = Stream.of(record.getRecordComponents())
                    .map(RecordComponent::getType)
                    .toArray(Class<?>[]::new);
            Constructor<?> constructor = make(() -> record.getDeclaredConstructor(types));
            constructor.setAccessible(true);
            return constructor;
        }
    };

    private Calls() {}

    static <R> R construct(Class<R> record, Object... components) {
        return record.cast(make(() -> CONSTRUCTORS.get(record).newInstance(components)));
    }

    /** An enum in a request has a static {@code ofWord}, which words its own refusal. */
    static Object ofWord(Class<?> type, String word) {
        return make(() -> type.getMethod("ofWord", String.class).invoke(null, word));
    }

    static <T> T make(Callable<T> call) {
        try {
            return call.call();
        } catch (Exception e) {
            throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
        }
    }
}

package org.prepago.server.api.http;

import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.prepago.server.api.http.Route.Section;
import org.prepago.server.store.Page;

/** A method that is declared as a {@link Route}, with what follows from its signature. */
public final class Endpoint {
    private static final Pattern PARAMETER = Pattern.compile("\\{(\\w+)}");

    public final Route route;
    public final String method;
    /** As OpenAPI writes it: {@code /v1/purchases/{id}}. */
    public final String path;

    final Section section;
    /** What the method returns, without its future. */
    final Type result;

    private final Method handler;

    private Endpoint(Method handler) {
        this.handler = handler;
        handler.setAccessible(true);
        route = handler.getAnnotation(Route.class);
        section = handler.getDeclaringClass().getAnnotation(Section.class);
        method = route.value().substring(0, route.value().indexOf(' '));
        path = route.value().substring(method.length() + 1).replace("*", "{id}");
        Type returned = handler.getGenericReturnType();
        result = Field.raw(returned) == CompletableFuture.class ? Field.content(returned) : returned;
    }

    /** The routes that a class declares, in the order of their paths. */
    public static Stream<Endpoint> in(Class<?> holder) {
        return Stream.of(holder.getDeclaredMethods())
                .filter(handler -> handler.isAnnotationPresent(Route.class))
                .map(Endpoint::new)
                .sorted(Comparator.comparing(endpoint -> endpoint.path + " " + endpoint.method));
    }

    public List<Command> commands() {
        return List.of(handler.getAnnotationsByType(Command.class));
    }

    /** The record that holds the JSON body. */
    public Optional<Class<?>> body() {
        return handler.getParameterCount() == 2 ? Optional.of(handler.getParameterTypes()[1]) : Optional.empty();
    }

    public boolean takesKey() {
        return method.equals("POST") && route.key() != Route.Key.IGNORED;
    }

    public boolean isPaged() {
        return Field.raw(result) == Page.class;
    }

    public String listName() {
        return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('-')) + 1);
    }

    Set<String> numberFields() {
        return body().stream().flatMap(Field::numbers).collect(Collectors.toSet());
    }

    List<String> pathParameters() {
        return PARAMETER.matcher(path).results().map(found -> found.group(1)).toList();
    }

    List<String> queryParameters() {
        return Stream.of(((isPaged() ? "limit after " : "") + route.query()).split("\\s+", -1))
                .filter(name -> !name.isEmpty())
                .toList();
    }

    /** As Vert.x writes it: {@code /v1/purchases/:id}. */
    String routerPath() {
        return PARAMETER.matcher(route.value().substring(method.length() + 1)).replaceAll(":$1");
    }

    boolean isProbe() {
        return holder() == Probes.class;
    }

    Class<?> holder() {
        return handler.getDeclaringClass();
    }

    /** Answers a request, once for each idempotency key. */
    CompletableFuture<Reply> answer(Object holder, Request request) {
        request.checkQuery();
        Supplier<CompletableFuture<Reply>> call =
                () -> body().map(record -> call(holder, request, request.read(record)))
                        .orElseGet(() -> call(holder, request));
        if (!takesKey() || route.key() == Route.Key.BY_METHOD) return call.get();
        if (route.keyScope().isEmpty()) return request.keyed().once(request, call);
        String scope = PARAMETER
                .matcher(route.keyScope())
                .replaceAll(found -> Matcher.quoteReplacement(request.path(found.group(1))));
        return request.keyed().repeatable(request, scope, call);
    }

    CompletableFuture<Reply> call(Object holder, Object... arguments) {
        Object returned =
                Calls.make(() -> handler.invoke(holder, Arrays.copyOf(arguments, handler.getParameterCount())));
        return returned instanceof CompletableFuture<?> later
                ? later.thenApply(this::reply)
                : CompletableFuture.completedFuture(reply(returned));
    }

    private Reply reply(Object value) {
        if (value instanceof Reply reply) return reply;
        if (value instanceof List<?> items) return reply(new Page<>(items, Optional.empty()));
        if (!(value instanceof Page<?> page)) return Reply.json(route.status(), value);
        Map<String, @Nullable Object> list = new LinkedHashMap<>();
        list.put(listName(), page.items());
        list.put("next", page.next().orElse(null));
        return Reply.json(route.status(), list);
    }

    @Override
    public String toString() {
        return method + " " + path;
    }
}

package org.prepago.server.api.http;

import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Which methods an address takes. */
public final class Methods {
    private static final Pattern PARAMETER = Pattern.compile(":\\w+");

    private Methods() {}

    /** Adds a route. One for GET takes HEAD too. */
    public static Route route(Router router, HttpMethod method, String path) {
        Route route = router.route(method, path);
        return method.equals(HttpMethod.GET) ? route.method(HttpMethod.HEAD) : route;
    }

    /** The {@code Allow} header. A route that ends in a wildcard counts only where no other matches. */
    static String allowed(Router router, String path) {
        List<Route> matching = router.getRoutes().stream()
                .filter(route -> route.methods() != null && route.getPath() != null && matches(route, path))
                .toList();
        boolean exact = matching.stream().anyMatch(Route::isExactPath);
        return matching.stream()
                .filter(route -> route.isExactPath() == exact)
                .flatMap(route -> route.methods().stream())
                .map(HttpMethod::name)
                .distinct()
                .sorted()
                .collect(Collectors.joining(", "));
    }

    private static boolean matches(Route route, String path) {
        String pattern = PARAMETER
                .matcher(route.getPath().replaceFirst("/$", "").replace(".", "\\."))
                .replaceAll("[^/]+");
        return path.matches(pattern + (route.isExactPath() ? "/?" : "(/.*)?"));
    }
}

package org.prepago.server.api.web.site;

import io.vertx.core.http.HttpMethod;
import java.util.Optional;
import org.prepago.server.api.http.Access;
import org.prepago.server.api.http.Bodies;

/**
 * An address of the console. Its handler runs on a worker, and may wait.
 *
 * @param path after {@code /console}
 * @param access empty if it needs no session
 * @param form shows the form again, if the handler refuses what was typed
 */
public record WebRoute(
        HttpMethod method,
        String path,
        Optional<Access> access,
        int maxBody,
        Handler handler,
        Optional<Handler> form,
        boolean isTab) {

    /** Answers a visit. */
    public interface Handler {
        View apply(PageRequest visit);
    }

    public static WebRoute get(String path, Access access, Handler handler) {
        return new WebRoute(HttpMethod.GET, path, Optional.of(access), 0, handler, Optional.empty(), false);
    }

    /** A page that has a place in the main menu of those who may see it. */
    public static WebRoute tab(String path, Access access, Handler handler) {
        return new WebRoute(HttpMethod.GET, path, Optional.of(access), 0, handler, Optional.empty(), true);
    }

    public static WebRoute post(String path, Access access, Handler handler) {
        return new WebRoute(
                HttpMethod.POST, path, Optional.of(access), Bodies.MAX_BODY, handler, Optional.empty(), false);
    }

    public static WebRoute upload(String path, Access access, Handler handler) {
        return new WebRoute(
                HttpMethod.POST, path, Optional.of(access), Bodies.MAX_UPLOAD, handler, Optional.empty(), false);
    }

    public WebRoute withoutSession() {
        return new WebRoute(method, path, Optional.empty(), maxBody, handler, form, isTab);
    }

    public WebRoute backTo(Handler again) {
        return new WebRoute(method, path, access, maxBody, handler, Optional.of(again), isTab);
    }
}

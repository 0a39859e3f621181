package org.prepago.server.api.web.site;

import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.prepago.server.api.http.Resources;
import org.prepago.server.audit.keys.Sha256;

/** The style sheets, scripts and pictures that pages load, all from the jar. */
final class Assets {
    private static final Map<String, String> TYPES =
            Map.of("css", "text/css; charset=utf-8", "js", "text/javascript; charset=utf-8", "svg", "image/svg+xml");

    private final Map<String, Supplier<byte[]>> sources = new ConcurrentHashMap<>();
    private final Map<String, Loaded> loaded = new ConcurrentHashMap<>();

    private record Loaded(byte[] content, String tag) {}

    Assets() {
        add(Assets.class, List.of("console.css", "console.js", "charts.js", "icon.svg"));
        sources.put("htmx.js", () -> Resources.webJar("org.webjars.npm", "htmx.org", "dist/htmx.min.js"));
        sources.put("uplot.js", () -> Resources.webJar("org.webjars.npm", "uplot", "dist/uPlot.iife.min.js"));
        sources.put("uplot.css", () -> Resources.webJar("org.webjars.npm", "uplot", "dist/uPlot.min.css"));
    }

    void add(Class<?> owner, List<String> names) {
        for (String name : names) sources.put(name, () -> Resources.read(owner, name));
    }

    void serve(RoutingContext context) {
        String name = context.pathParam("name");
        Supplier<byte[]> source = sources.get(name);
        if (source == null) {
            context.next();
            return;
        }
        Loaded asset = loaded.computeIfAbsent(name, first -> {
            byte[] content = source.get();
            return new Loaded(content, '"' + Sha256.shortOf(content) + '"');
        });
        context.response()
                .putHeader("ETag", asset.tag())
                .putHeader("Cache-Control", "no-cache")
                .putHeader("X-Content-Type-Options", "nosniff")
                .putHeader("Content-Type", TYPES.get(name.substring(name.lastIndexOf('.') + 1)));
        if (asset.tag().equals(context.request().getHeader("If-None-Match")))
            context.response().setStatusCode(304).end();
        else context.response().end(Buffer.buffer(asset.content()));
    }
}

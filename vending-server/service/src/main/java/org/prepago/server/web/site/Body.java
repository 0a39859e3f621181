package org.prepago.server.web.site;

import io.vertx.core.Future;
import io.vertx.core.MultiMap;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import java.util.concurrent.atomic.AtomicLong;
import org.prepago.server.refusal.Code;
import org.prepago.server.refusal.Refusal;

/** A form's fields and its one file, which never touches the disk. */
record Body(MultiMap fields, byte[] file) {
    static Body none() {
        return new Body(MultiMap.caseInsensitiveMultiMap(), new byte[0]);
    }

    /** On the connection's thread. */
    static Future<Body> read(HttpServerRequest request, int limit) {
        if (!request.method().equals(HttpMethod.POST) || request.isEnded()) return Future.succeededFuture(none());
        try {
            request.setExpectMultipart(true);
        } catch (IllegalStateException | IllegalArgumentException e) {
            return Future.failedFuture(Refusal.invalid("the body must be a form"));
        }
        Promise<Body> whole = Promise.promise();
        Buffer file = Buffer.buffer();
        AtomicLong size = new AtomicLong();
        request.uploadHandler(upload -> upload.handler(chunk -> {
                    if (!whole.future().isComplete()) file.appendBuffer(chunk);
                }))
                .handler(chunk -> {
                    if (size.addAndGet(chunk.length()) <= limit) return;
                    whole.tryFail(new Refusal(Code.TOO_LARGE, "the form is over its limit of " + limit + " bytes"));
                    request.setExpectMultipart(false);
                })
                .endHandler(end -> {
                    if (!whole.future().isComplete())
                        whole.complete(new Body(request.formAttributes(), file.getBytes()));
                })
                .exceptionHandler(
                        failure -> whole.tryFail(Refusal.invalid("the form is malformed, too long or cut short")))
                .resume();
        return whole.future();
    }
}

package org.prepago.server.api.web.site;

import io.netty.buffer.Unpooled;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.http.DefaultHttpContent;
import io.netty.handler.codec.http.DefaultHttpRequest;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.handler.codec.http.multipart.DefaultHttpDataFactory;
import io.netty.handler.codec.http.multipart.FileUpload;
import io.netty.handler.codec.http.multipart.HttpData;
import io.netty.handler.codec.http.multipart.HttpPostRequestDecoder;
import io.netty.handler.codec.http.multipart.InterfaceHttpData;
import io.vertx.core.Future;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Pattern;
import org.prepago.server.api.http.IncomingBody;
import org.prepago.server.store.Refusal;

/** A form's fields and its one file, which never touches the disk. */
record Body(MultiMap fields, Optional<Upload> file) {
    private static final Pattern FORM_TYPE =
            Pattern.compile("(?i)(application/x-www-form-urlencoded|multipart/form-data)\\b.*");
    static final int PIECE_BYTES = 8192;
    private static final int MOST_FIELDS = 256;
    private static final int MOST_FIELD_BYTES = 8192;

    static Body none() {
        return new Body(MultiMap.caseInsensitiveMultiMap(), Optional.empty());
    }

    /** On the connection's thread. */
    static Future<Body> read(HttpServerRequest request, IncomingBody body) {
        if (!request.method().equals(HttpMethod.POST) || request.isEnded()) return Future.succeededFuture(none());
        String type = request.getHeader(HttpHeaderNames.CONTENT_TYPE);
        if (type == null || !FORM_TYPE.matcher(type).matches())
            return Future.failedFuture(Refusal.invalid("the body must be a form"));
        return body.read().map(bytes -> decode(type, bytes));
    }

    private static Body decode(String type, byte[] bytes) {
        HttpRequest head =
                new DefaultHttpRequest(HttpVersion.HTTP_1_1, io.netty.handler.codec.http.HttpMethod.POST, "/");
        head.headers().set(HttpHeaderNames.CONTENT_TYPE, type);
        try {
            HttpPostRequestDecoder decoder = new HttpPostRequestDecoder(
                    new DefaultHttpDataFactory(false), head, StandardCharsets.UTF_8, MOST_FIELDS, MOST_FIELD_BYTES);
            try {
                return partsOf(decoder, bytes);
            } finally {
                decoder.destroy();
            }
        } catch (DecoderException | IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw malformed();
        }
    }

    private static Body partsOf(HttpPostRequestDecoder decoder, byte[] bytes) throws IOException {
        offerInPieces(decoder, bytes);
        if (decoder.isMultipart() && decoder.currentPartialHttpData() != null) throw malformed();
        MultiMap fields = MultiMap.caseInsensitiveMultiMap();
        Optional<Upload> file = Optional.empty();
        for (InterfaceHttpData part : decoder.getBodyHttpDatas()) {
            if (part instanceof FileUpload upload) {
                if (!upload.getFilename().isEmpty()) file = Optional.of(new Upload(upload.getFilename(), upload.get()));
            } else if (part instanceof HttpData field && field.length() <= MOST_FIELD_BYTES) {
                fields.add(field.getName(), field.getString(field.getCharset()));
            } else {
                throw malformed();
            }
        }
        return new Body(fields, file);
    }

    // Netty limits only what it has left over from a piece. It adds a carriage return to a part whose closing line
    // break is split.
    private static void offerInPieces(HttpPostRequestDecoder decoder, byte[] bytes) {
        for (int from = 0, to; from < bytes.length; from = to) {
            to = Math.min(from + PIECE_BYTES, bytes.length);
            if (to < bytes.length && bytes[to] == '\n') to++;
            decoder.offer(new DefaultHttpContent(Unpooled.wrappedBuffer(bytes, from, to - from)));
        }
        decoder.offer(LastHttpContent.EMPTY_LAST_CONTENT);
    }

    private static Refusal malformed() {
        return Refusal.invalid("the form is malformed, too long or cut short");
    }
}

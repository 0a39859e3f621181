package org.prepago.server.api.routes;

import static org.prepago.server.api.http.Access.ADMIN;
import static org.prepago.server.api.http.Access.STAFF;

import com.google.protobuf.ByteString;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.prepago.protocol.image.Image;
import org.prepago.protocol.image.ImageFile;
import org.prepago.server.api.http.Command;
import org.prepago.server.api.http.Field.Words;
import org.prepago.server.api.http.Reply;
import org.prepago.server.api.http.Request;
import org.prepago.server.api.http.Route;
import org.prepago.server.api.http.Route.Key;
import org.prepago.server.api.http.Route.Section;
import org.prepago.server.installation.Operations;
import org.prepago.server.link.firmware.FirmwareImages;
import org.prepago.server.link.firmware.FirmwareKeys;
import org.prepago.server.link.firmware.StoredImage;

/** The firmware makers' public keys, and the images that they have signed. */
@Section("Firmware")
record FirmwareRoutes(Operations on) {
    @Route(
            value = "POST /v1/firmware-keys",
            access = ADMIN,
            status = 201,
            summary = "Trusts a firmware maker's public key, which new meters' profiles then carry.")
    @Command(value = "firmware trust", takes = "PUBLIC_KEY: The 64 hexadecimal digits that 'firmware key' printed.")
    CompletableFuture<FirmwareKeyReply> trust(Request request, NewFirmwareKey body) {
        return on.firmwareKeys.trust(request.actor(), body.publicKey()).thenApply(FirmwareKeyReply::of);
    }

    @Route(value = "GET /v1/firmware-keys", access = STAFF, summary = "Lists the firmware makers' public keys.")
    @Command(value = "firmware keys")
    CompletableFuture<List<FirmwareKeyReply>> keys(Request request) {
        return on.firmwareKeys
                .list()
                .thenApply(keys -> keys.stream().map(FirmwareKeyReply::of).toList());
    }

    @Route(
            value = "DELETE /v1/firmware-keys/{public_key}",
            access = ADMIN,
            summary = "Ends the trust in a key, and stops the rollouts of its images.")
    @Command(value = "firmware distrust", takes = "PUBLIC_KEY: As 'firmware keys' lists it.")
    CompletableFuture<FirmwareKeyReply> distrust(Request request) {
        return on.firmwareKeys
                .distrust(request.actor(), request.path("public_key"))
                .thenApply(FirmwareKeyReply::of);
    }

    @Route(
            value = "POST /v1/firmware-images",
            access = ADMIN,
            status = 201,
            key = Key.BY_METHOD,
            reply = ImageReply.class,
            uploads = "application/octet-stream",
            summary = "Uploads an image that a trusted key has signed.")
    @Command(value = "firmware upload", takes = "FILE: The image.")
    CompletableFuture<Reply> upload(Request request) {
        ImageFile file = new ImageFile(ByteString.copyFrom(request.body()));
        return request.keyed()
                .onceForText(
                        request,
                        HexFormat.of().formatHex(file.id().toByteArray()),
                        () -> on.firmwareImages
                                .upload(request.actor(), file)
                                .thenApply(image -> Reply.json(201, ImageReply.of(image))));
    }

    @Route(value = "GET /v1/firmware-images", access = STAFF, summary = "Lists the images, newest version first.")
    @Command(value = "firmware images", columns = "version bytes trusted uploaded_at faults settings")
    CompletableFuture<List<ImageReply>> images(Request request) {
        return on.firmwareImages
                .list()
                .thenApply(images -> images.stream().map(ImageReply::of).toList());
    }

    record NewFirmwareKey(@Words String publicKey) {}

    record FirmwareKeyReply(String publicKey, boolean trusted, boolean inProfiles, Instant since) {
        static FirmwareKeyReply of(FirmwareKeys.Key key) {
            return new FirmwareKeyReply(key.publicKey(), key.trusted(), key.inProfiles(), key.since());
        }
    }

    record ImageReply(
            String version,
            String sha256,
            int bytes,
            String signer,
            boolean trusted,
            Instant uploadedAt,
            Map<String, String> settings,
            List<String> faults) {
        static ImageReply of(FirmwareImages.Listed image) {
            StoredImage stored = image.stored();
            return new ImageReply(
                    stored.version().toString(),
                    stored.digest(),
                    stored.size(),
                    stored.signer(),
                    image.trusted(),
                    stored.at(),
                    image.content().settings(),
                    image.content().faults().stream()
                            .map(Image.Fault::word)
                            .sorted()
                            .toList());
        }
    }
}

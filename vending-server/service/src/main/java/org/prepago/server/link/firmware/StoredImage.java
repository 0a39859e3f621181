package org.prepago.server.link.firmware;

import com.google.protobuf.ByteString;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.prepago.protocol.image.BadImageException;
import org.prepago.protocol.image.Image;
import org.prepago.protocol.image.ImageFile;
import org.prepago.protocol.image.Version;
import org.prepago.protocol.wire.FirmwareBlock;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/**
 * An image that was uploaded, without its bytes.
 *
 * @param id that of the change that stored it
 * @param digest the SHA-256 of its file, in hexadecimal
 */
public record StoredImage(String id, Version version, String digest, String signer, int size, Instant at) {
    private static final String SELECT = "SELECT change_id, version, digest, signer, bytes, at FROM firmware_images";

    static Optional<StoredImage> find(Transaction tx, Version version) {
        return tx.first(SELECT + " WHERE version = ?", StoredImage::read, version.toString());
    }

    static List<StoredImage> newestFirst(Transaction tx) {
        return tx.list(SELECT, StoredImage::read).stream()
                .sorted(Comparator.comparing(StoredImage::version).reversed())
                .toList();
    }

    static FirmwareBlock block(Transaction tx, String id, int offset) {
        return tx.one(
                "SELECT digest, bytes, substr(body, CAST(? AS INTEGER), " + ImageFile.BLOCK_BYTES
                        + ") AS part FROM firmware_images WHERE change_id = ?",
                row -> FirmwareBlock.newBuilder()
                        .setImage(ByteString.fromHex(row.text("digest")))
                        .setSize(row.integer("bytes"))
                        .setOffset(offset)
                        .setData(ByteString.copyFrom(row.bytes("part")))
                        .build(),
                offset + 1,
                id);
    }

    Image content(Transaction tx) {
        byte[] body = tx.one("SELECT body FROM firmware_images WHERE change_id = ?", row -> row.bytes("body"), id);
        try {
            return new ImageFile(ByteString.copyFrom(body)).unverified();
        } catch (BadImageException e) {
            throw new IllegalStateException("the stored image of version " + version + " is damaged", e);
        }
    }

    private static StoredImage read(Row row) {
        return new StoredImage(
                row.text("change_id"),
                Version.parse(row.text("version")),
                row.text("digest"),
                row.text("signer"),
                row.integer("bytes"),
                row.instant("at"));
    }
}

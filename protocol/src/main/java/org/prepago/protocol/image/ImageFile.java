package org.prepago.protocol.image;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.math.ec.rfc8032.Ed25519;
import org.prepago.protocol.wire.FirmwareBlock;
import org.prepago.protocol.wire.ImageContent;
import org.prepago.protocol.wire.ImageSetting;
import org.prepago.protocol.wire.SignedImage;

/** The bytes of a firmware image, which may or may not be sound. image.proto has the format. */
public record ImageFile(ByteString bytes) {
    public static final int MAX_BYTES = 256 * 1024;
    public static final int BLOCK_BYTES = 1024;

    private static final ByteString MAGIC = ByteString.copyFromUtf8("PREPAGOI");
    private static final String DAMAGED = "damaged";

    /**
     * The same arguments always give the same bytes.
     *
     * @param filler how many bytes to add in place of code
     * @throws IllegalArgumentException if the file would be too large
     */
    public static ImageFile of(Image image, int filler, Optional<SigningKey> key) {
        ImageContent.Builder content = ImageContent.newBuilder()
                .setVersion(image.version().toString())
                .addAllFaults(
                        image.faults().stream().map(Image.Fault::word).sorted().toList())
                .setFiller(ByteString.copyFrom(new byte[Math.min(filler, MAX_BYTES)]));
        image.settings()
                .forEach((name, value) -> content.addSettings(
                        ImageSetting.newBuilder().setName(name).setValue(value)));
        ByteString encoded = content.build().toByteString();
        SignedImage.Builder signed =
                SignedImage.newBuilder().setContent(encoded).setDigest(sha256(encoded));
        key.ifPresent(signer -> signed.setSigner(ByteString.fromHex(signer.publicKey()))
                .setSignature(ByteString.copyFrom(
                        signer.sign(MAGIC.concat(signed.getDigest()).toByteArray()))));
        ByteString bytes = MAGIC.concat(signed.build().toByteString());
        if (bytes.size() > MAX_BYTES) {
            throw new IllegalArgumentException("an image can have at most " + MAX_BYTES + " bytes");
        }
        return new ImageFile(bytes);
    }

    /** The SHA-256 of the file, which names it on the link. */
    public ByteString id() {
        return sha256(bytes);
    }

    /** The blocks that a meter lacks, if it has the bytes before {@code received}. */
    public List<FirmwareBlock> blocksFrom(int received) {
        FirmwareBlock.Builder block = FirmwareBlock.newBuilder().setImage(id()).setSize(bytes.size());
        List<FirmwareBlock> blocks = new ArrayList<>();
        for (int offset = received; offset < bytes.size(); offset += BLOCK_BYTES) {
            ByteString data = bytes.substring(offset, Math.min(offset + BLOCK_BYTES, bytes.size()));
            blocks.add(block.setOffset(offset).setData(data).build());
        }
        return blocks;
    }

    /**
     * What it holds, if that key signed it.
     *
     * @param trustedKey a public key in lower-case hexadecimal
     */
    public Image verified(String trustedKey) throws BadImageException {
        Image image = unverified();
        String signer = signer().orElseThrow(() -> new BadImageException("unsigned", "the image is not signed"));
        if (!signer.equals(trustedKey)) {
            throw new BadImageException("untrusted", "the image was signed by a key that is not trusted: " + signer);
        }
        return image;
    }

    /** What it holds, whoever made it. */
    public Image unverified() throws BadImageException {
        try {
            ImageContent content = ImageContent.parseFrom(intact().getContent());
            return new Image(
                    Version.parse(content.getVersion()),
                    content.getSettingsList().stream()
                            .collect(Collectors.toMap(ImageSetting::getName, ImageSetting::getValue)),
                    content.getFaultsList().stream().map(Image.Fault::ofWord).collect(Collectors.toSet()));
        } catch (InvalidProtocolBufferException | IllegalArgumentException | IllegalStateException e) {
            throw new BadImageException(DAMAGED, "the image's version, settings or faults make no sense");
        }
    }

    /** The public key whose signature it bears, in hexadecimal, or nothing if it is unsigned. */
    public Optional<String> signer() throws BadImageException {
        SignedImage signed = intact();
        byte[] key = signed.getSigner().toByteArray();
        byte[] signature = signed.getSignature().toByteArray();
        if (key.length == 0 && signature.length == 0) {
            return Optional.empty();
        }
        byte[] message = MAGIC.concat(signed.getDigest()).toByteArray();
        if (key.length != Ed25519.PUBLIC_KEY_SIZE
                || signature.length != Ed25519.SIGNATURE_SIZE
                || !Ed25519.verify(signature, 0, key, 0, message, 0, message.length)) {
            throw new BadImageException(DAMAGED, "the image's signature does not match it");
        }
        return Optional.of(HexFormat.of().formatHex(key));
    }

    @Override
    public String toString() {
        return "ImageFile[" + bytes.size() + " bytes]";
    }

    private SignedImage intact() throws BadImageException {
        if (!bytes.startsWith(MAGIC) || bytes.size() > MAX_BYTES) {
            throw new BadImageException(DAMAGED, "it is not a firmware image of at most " + MAX_BYTES + " bytes");
        }
        try {
            SignedImage signed = SignedImage.parseFrom(bytes.substring(MAGIC.size()));
            if (sha256(signed.getContent()).equals(signed.getDigest())
                    && signed.getUnknownFields().asMap().isEmpty()) {
                return signed;
            }
            throw new BadImageException(DAMAGED, "the image fails its checksum");
        } catch (InvalidProtocolBufferException e) {
            throw new BadImageException(DAMAGED, "the image is cut short, or damaged");
        }
    }

    private static ByteString sha256(ByteString data) {
        SHA256Digest digest = new SHA256Digest();
        digest.update(data.toByteArray(), 0, data.size());
        byte[] hash = new byte[digest.getDigestSize()];
        digest.doFinal(hash, 0);
        return ByteString.copyFrom(hash);
    }
}

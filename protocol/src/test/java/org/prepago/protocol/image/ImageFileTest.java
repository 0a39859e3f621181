package org.prepago.protocol.image;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.protobuf.ByteString;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.prepago.protocol.wire.FirmwareBlock;

class ImageFileTest {
    // The first test vector of RFC 8032, section 7.1.
    private static final SigningKey MAKER =
            new SigningKey(HexFormat.of().parseHex("9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60"));
    private static final String TRUSTED = "d75a980182b10ab7d54bfed3c964073a0ee172f3daa62325af021a68f707511a";
    private static final Image IMAGE =
            new Image(Version.parse("2.1"), Map.of("low_credit_kwh", "20"), Set.of(Image.Fault.WIPES_CREDIT));

    @Test
    void onlyTheTrustedKeysImageIsVerified() throws BadImageException {
        assertEquals(IMAGE, ImageFile.of(IMAGE, 0, Optional.of(MAKER)).verified(TRUSTED));
        assertEquals("unsigned", refusal(ImageFile.of(IMAGE, 0, Optional.empty())));
        assertEquals("untrusted", refusal(ImageFile.of(IMAGE, 0, Optional.of(new SigningKey(new byte[32])))));
    }

    @Test
    void aChangeToAnyByteIsDamageAndSoIsAShortFile() {
        ByteString sound = ImageFile.of(IMAGE, 3, Optional.of(MAKER)).bytes();
        for (int at = 0; at < sound.size(); at++) {
            byte[] changed = sound.toByteArray();
            changed[at] ^= (byte) (1 << at % 8);
            assertEquals("damaged", refusal(new ImageFile(ByteString.copyFrom(changed))), "byte " + at);
            assertTrue(Set.of("damaged", "unsigned").contains(refusal(new ImageFile(sound.substring(0, at)))));
        }
    }

    @Test
    void theBlocksFromAnyOffsetMakeTheRestOfTheFile() {
        ImageFile file = ImageFile.of(IMAGE, 3000, Optional.of(MAKER));

        List<FirmwareBlock> blocks = file.blocksFrom(1024);

        assertEquals(
                List.of(1024, 2048, 3072),
                blocks.stream().map(FirmwareBlock::getOffset).toList());
        assertEquals(
                file.bytes().substring(1024),
                ByteString.copyFrom(blocks.stream().map(FirmwareBlock::getData).toList()));
    }

    @Test
    void versionsCompareByTheirNumbers() {
        assertTrue(Version.parse("1.10").compareTo(Version.parse("1.9.9")) > 0);
        assertEquals(Version.parse("2"), Version.parse("2.0.0"));
        assertThrows(IllegalArgumentException.class, () -> Version.parse("2.x"));
    }

    private static String refusal(ImageFile file) {
        return assertThrows(BadImageException.class, () -> file.verified(TRUSTED))
                .result();
    }
}

package org.prepago.tools.cli.firmware;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.tools.cli.counter.TestUtility.json;
import static org.prepago.tools.cli.counter.TestUtility.succeeded;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Base64;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.tools.cli.Run;

class MakersCommandsTest {
    // The first test vector of RFC 8032, behind the prefix that RFC 8410 gives it.
    private static final String SECRET =
            "302e020100300506032b657004220420" + "9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60";
    private static final String PUBLIC = "d75a980182b10ab7d54bfed3c964073a0ee172f3daa62325af021a68f707511a";

    @TempDir
    private Path folder;

    @BeforeEach
    void writeKeys() throws IOException {
        writeKey("rfc.pem", "PRIVATE KEY", SECRET);
        writeKey("short.pem", "PRIVATE KEY", SECRET.substring(0, 40));
        writeKey("locked.pem", "ENCRYPTED PRIVATE KEY", SECRET);
        writeKey("x25519.pem", "PRIVATE KEY", SECRET.replace("2b6570", "2b656e"));
    }

    @Test
    void aNewKeyIsPrivateIsInTheStandardFormAndIsNeverReplaced() throws IOException {
        String printed = succeeded(firmware("key --out @new.pem"));
        String stored = Files.readString(folder.resolve("new.pem"));

        assertEquals(
                "rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve("new.pem"))));
        assertEquals("MC4CAQAwBQYDK2VwBCIEI", stored.lines().toList().get(1).substring(0, 21));
        assertEquals(2, firmware("key --out @new.pem").status());
        assertEquals(printed, succeeded(firmware("key --key @new.pem")));
    }

    @Test
    void anImageShowsWhatItWasMadeFromUntilItIsDamaged() throws IOException {
        Run made = firmware("make 2.1 very_low_credit_kwh=20 --fault wipes-credit --key @rfc.pem --out @a.img --json");
        assertTrue(made.err().contains("default settings will refuse"), made.err());

        String shown = succeeded(firmware("show @a.img --json"));
        assertEquals(made.out(), shown);
        assertEquals(
                "2.1 " + PUBLIC + " 20 wipes-credit",
                String.join(
                        " ",
                        Stream.of("/version", "/signer", "/settings/very_low_credit_kwh", "/faults/0")
                                .map(field -> json(shown).at(field).asText())
                                .toList()));

        byte[] bytes = Files.readAllBytes(folder.resolve("a.img"));
        bytes[100] ^= 1;
        Files.write(folder.resolve("a.img"), bytes);
        assertTrue(firmware("show @a.img").err().contains("is damaged"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            two --key @rfc.pem                                    | a version is
            2 low_credt_kwh=5 --key @rfc.pem                      | unknown setting
            2 phases=3 --key @rfc.pem                             | cannot change the setting phases
            2 export=maybe --key @rfc.pem                         | export must be
            2 emergency_money=lots --key @rfc.pem                 | emergency_money must be
            2 low_credit_kwh=1 very_low_credit_kwh=2 --key @rfc.pem | must not be above
            2 export=netted export=ignored --key @rfc.pem         | given twice
            2 export --key @rfc.pem                               | NAME=VALUE
            2 --fault melts --key @rfc.pem                        | fails-to-start or wipes-credit
            2 --size 300000 --key @rfc.pem                        | at most 262144 bytes
            2 --key @short.pem                                    | damaged
            2 --key @locked.pem                                   | encrypted
            2 --key @x25519.pem                                   | other than an Ed25519
            """)
    void badInputIsNamedAndMakesNoFile(String arguments, String cause) {
        Run run = firmware("make " + arguments + " --out @a.img");

        assertEquals(2, run.status(), run.err());
        assertTrue(run.err().contains(cause), run.err());
        assertFalse(Files.exists(folder.resolve("a.img")));
    }

    private void writeKey(String name, String type, String hex) throws IOException {
        Files.writeString(
                folder.resolve(name),
                String.join(
                        "\r\n",
                        "-----BEGIN " + type + "-----",
                        Base64.getEncoder().encodeToString(HexFormat.of().parseHex(hex)),
                        "-----END " + type + "-----"));
    }

    private Run firmware(String line) {
        return Run.prepago(Stream.of(("firmware " + line).split(" ", -1))
                .map(word ->
                        word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
                .toArray(String[]::new));
    }
}

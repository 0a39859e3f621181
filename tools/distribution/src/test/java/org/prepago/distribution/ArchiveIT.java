package org.prepago.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchiveIT {
    @Test
    void itRunsTheDemoThroughALinkWithNoMavenAndWritesNothingInItsFolder() {
        String written = Unpacked.run("""
                set -e
                mkdir bin && ln -s "$PREPAGO" bin/prepago && touch before
                for tool in sh readlink dirname cksum ls cat; do ln -s "$(command -v $tool)" bin; done
                PATH=$PWD/bin PREPAGO_JAVA_OPTS=-XX:TieredStopAtLevel=1 prepago demo --once >&2
                find "${PREPAGO%/*}" -newer before
                """).succeeded();

        assertEquals("", written);
    }

    @Test
    void completionKnowsTheOperatorsCommandsAndTheirOptions() {
        String offered = Unpacked.run("""
                source "${PREPAGO%/*}/completion/prepago.bash"
                offer() {
                  COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMP_LINE="$*"
                  _complete_prepago
                  echo "${COMPREPLY[*]}"
                }
                offer prepago pri
                offer prepago vendors dep
                offer prepago vendors add --comm
                """).succeeded();

        assertEquals("price\ndeposit\n--commission-percent\n", offered);
    }

    @Test
    void composeFindsWhatItsImageCopiesInTheArchiveAndInACheckout() {
        for (Path home : List.of(Unpacked.HOME, Shell.ROOT)) {
            String copied = Shell.run(home.resolve("deploy"), Map.of(), """
                    set -e
                    shopt -s nullglob
                    sed -En 's/.*context: (.*), dockerfile: (.*)}/\\1 \\2/p' compose.yaml | sort -u | while read -r context file; do
                      cd "$context"
                      for source in $(sed -En 's/^COPY (.*) [^ ]+$/\\1/p' "$file"); do
                        test -f "$source" && grep -qxF "!$source" "$file.dockerignore" && basename "$source"
                      done
                    done
                    """).succeeded();

            assertEquals("prepago.jar\nj8583.jar\n", copied);
        }
    }

    @Test
    void mosquittoStartedAsTheManualSaysHoldsMoreConnectionsThanTheUsualLimitOfFiles() throws IOException {
        assumeTrue(Files.isExecutable(Path.of("/usr/sbin/mosquitto")), "Mosquitto is not installed");
        int port;
        try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = probe.getLocalPort();
        }

        // An MQTT CONNECT with no login, on the last connection, is answered by a CONNACK: 0x20.
        String answer = Unpacked.run("port=" + port + """

                set -e
                PATH=$PATH:/usr/sbin
                "$PREPAGO" broker-config --data data --out broker --port $port --user "$(id -un)" >&2
                ulimit -Sn 1024
                eval "$(grep -E '^(ulimit|mosquitto) ' "${PREPAGO%/*}/docs/operations/scale-out.md")" 2>log
                until grep -q running log; do sleep 0.1; done
                ulimit -Sn 2048
                for _ in $(seq 1100); do exec {last}<>/dev/tcp/127.0.0.1/$port; done
                printf '\\x10\\x0d\\x00\\x04MQTT\\x04\\x02\\x00\\x3c\\x00\\x01x' >&$last
                head -c 1 <&$last | od -An -tx1
                """).succeeded();

        assertEquals("20", answer.strip());
    }

    @Test
    void theLgplLibraryIsAJarOfItsOwn() throws IOException {
        String parser = "com/solab/iso8583/MessageFactory.class";
        try (ZipFile ours = new ZipFile(Unpacked.HOME.resolve("prepago.jar").toFile());
                ZipFile theirs =
                        new ZipFile(Unpacked.HOME.resolve("lib/j8583.jar").toFile())) {
            assertNull(ours.getEntry(parser));
            assertEquals(parser, theirs.getEntry(parser).getName());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "Apache License, LICENSE",
        "LESSER GENERAL PUBLIC, licenses/LGPL-3.0.txt",
        "net.sf.j8583:j8583, licenses/THIRD-PARTY.txt",
        "org.webjars.npm:uplot, licenses/THIRD-PARTY.txt",
        "Liberation, licenses/notices/pdfbox-*/META-INF/LICENSE",
        "Leon Sorokin, licenses/notices/uplot-*",
        "/opt/prepago/prepago, deploy/prepago.service"
    })
    void itHoldsItsLicencesAndDeployFiles(String words, String files) {
        Unpacked.run("cd \"${PREPAGO%/*}\" && grep -rqF '" + words + "' " + files)
                .succeeded();
    }

    @Test
    void theExampleRunsOnTheLibrariesJarsAlone() {
        // With each library's own dependencies, and not the server's or the command's.
        String libraries = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(
                        jar -> Path.of(jar)
                                .getFileName()
                                .toString()
                                .matches(
                                        "(prepago-(protocol|pricing|meter-sim)|protobuf-java|bcprov|jackson|snakeyaml|fastcsv|slf4j-api).*\\.jar"))
                .collect(Collectors.joining(File.pathSeparator));
        String printed =
                Shell.run(Shell.ROOT, Map.of("LIBRARIES", libraries), """
                "$JAVA_HOME/bin/java" -XX:TieredStopAtLevel=1 -cp "$LIBRARIES" \
                docs/examples/bill-and-token/src/main/java/example/BillAndToken.java
                """).succeeded();

        assertEquals("""
                168 kWh cost 22.94 USD
                The token carries 168.0 kWh
                The meter says accepted, and then used
                After 4 hours at 2 kW it has 160 kWh
                """, printed);
    }

    @ParameterizedTest
    @CsvSource({
        "protocol, protocol, protocol/sts/StsCodec, protocol/hmac/Hmac",
        "meter-sim, meter-sim, meter/virtual/VirtualMeter, meter/Meter",
        "vending-server/pricing, pricing, pricing/tariff/Tariff, pricing/text/Texts"
    })
    void aLibraryHasSourcesJavadocOfItsApiAloneAndAPomThatStandsAlone(
            String module, String name, String api, String internal) throws IOException {
        Path target = Shell.ROOT.resolve(module).resolve("target");
        String jar = target.resolve("prepago-" + name + "-" + Unpacked.VERSION).toString();
        try (ZipFile sources = new ZipFile(jar + "-sources.jar");
                ZipFile javadoc = new ZipFile(jar + "-javadoc.jar")) {
            assertTrue(sources.getEntry("org/prepago/" + api + ".java").getSize() > 0);
            assertTrue(javadoc.getEntry("org/prepago/" + api + ".html").getSize() > 0);
            assertNull(javadoc.getEntry("org/prepago/" + internal + ".html"));
        }
        String pom = Files.readString(target.resolve("library-pom.xml"));
        assertTrue(pom.contains("Apache-2.0") && !pom.matches("(?s).*(<parent>|<build>|>test<|\\$\\{).*"), pom);
    }
}

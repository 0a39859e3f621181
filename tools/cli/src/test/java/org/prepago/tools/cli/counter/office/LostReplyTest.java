package org.prepago.tools.cli.counter.office;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.prepago.tools.cli.counter.TestUtility.json;
import static org.prepago.tools.cli.counter.TestUtility.read;
import static org.prepago.tools.cli.counter.TestUtility.succeeded;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.protocol.sts.MeterNumber;
import org.prepago.tools.cli.Run;
import org.prepago.tools.cli.counter.TestUtility;
import org.prepago.tools.cli.counter.pos.FaultyProxy;
import org.prepago.tools.cli.counter.pos.FaultyProxy.Fate;

@ExtendWith(TestUtility.Shared.class)
class LostReplyTest {
    private final TestUtility utility;

    @TempDir
    Path folder;

    LostReplyTest(TestUtility utility) {
        this.utility = utility;
    }

    @Test
    void aRegistrationWhoseReplyIsLostTwiceSavesTheOneMetersProfile() throws IOException {
        String meter = MeterNumber.of("02", 1).digits();

        succeeded(losingTwoReplies(
                "meters add ec/residential --meter " + meter + " --out '" + folder.resolve("home.json") + "'"));

        assertEquals(
                meter,
                json(read(folder.resolve("home.json"))).at("/profile/meter").asText());
    }

    @Test
    void anImportSurvivesLostRepliesAndItsIdFetchesTheProfilesAgain() throws IOException {
        String meter = MeterNumber.of("02", 2).digits();
        Path list = Files.writeString(folder.resolve("list.csv"), "meter,tariff\n" + meter + ",ec/residential\n");
        String command = "meters import '" + list + "' --request-id march --profiles '" + folder;

        succeeded(losingTwoReplies(command + "/first'"));
        succeeded(utility.asAdmin(command + "/again'"));

        assertEquals(
                read(folder.resolve("first/" + meter + ".json")), read(folder.resolve("again/" + meter + ".json")));
    }

    private Run losingTwoReplies(String command) throws IOException {
        AtomicInteger requests = new AtomicInteger();
        try (FaultyProxy proxy = new FaultyProxy(
                utility.server.http(),
                Duration.ZERO,
                request -> requests.incrementAndGet() <= 2 ? Fate.HANG_UP_AFTER : Fate.PASS)) {
            return Run.prepago(TestUtility.words(
                    command + " --server " + proxy.address() + " --key-file '" + utility.server.adminKeyFile() + "'"));
        }
    }
}
